/**
 * OFFSET with arguments that depend on draws. The compiler reads the rectangle that the trials have been seen to
 * cover (see `discoveries.ts`). A single cell is then picked from it. A larger range becomes that rectangle with
 * blanks for the cells that a trial leaves out, which is all that SUM and its kin need.
 */
import { EXCEL_FUNCTIONS } from '../../library/index';
import { applyOnce } from '../../library/apply';
import { Recipe } from '../../program/builder';
import { pick } from '../../program/rules/lookups';
import { numerics, WHOLE, type Numeric } from '../../program/rules/shared';
import { isTerm, KERNEL, type Argument, type Exact, type Operand, type Term } from '../../program/term';
import { isError, Matrix, Reference, type Scalar, type Value } from '../../values/value';
import { keyOf } from '../discoveries';
import { UNTRACEABLE } from '../types';
import { asValue, longestLine, RandomRange, type Handler, type Tracer } from './tracer';

/** Along rows or columns: where a range starts, from the corner of what is covered, and how long it is. */
interface Extent {
  start: Numeric;
  length: Numeric;
}

class Offset extends RandomRange {
  private readonly covered?: Reference;
  private readonly extents: Extent[] = [];
  /** 1 in a trial that stays within what is covered, and else the error of OFFSET. */
  readonly check: Term;

  constructor(
    private readonly tracer: Tracer,
    anchor: Reference,
    private readonly args: Numeric[],
  ) {
    super();
    const { build, model } = tracer;
    const [cell, site] = [keyOf(tracer.cell), tracer.newKey().text];
    const area = model.discoveries.covered.get(site);
    const exact: Exact = {
      impure: true,
      run: (values) => {
        const range = applyOnce(EXCEL_FUNCTIONS.get('OFFSET')!, [anchor, ...values], build.caller);
        if (isError(range)) return range;
        const { top, left, bottom, right } = range as Reference;
        const isUsual =
          values.slice(2).every((length) => typeof length === 'number' && length >= 1) &&
          values.every((value) => typeof value === 'number');
        return model.discoveries.add(
          isUsual
            ? { kind: 'covers', cell, site, area: { top, left, bottom, right } }
            : { kind: 'each trial', cell },
        );
      },
    };
    if (!area) {
      this.check = build.finish(undefined, exact, args);
      return;
    }
    const covered = (this.covered = new Reference(
      anchor.sheet,
      area.top,
      area.left,
      area.bottom,
      area.right,
    ));
    const [down, across, height, width] = args.map((value) => build.call(WHOLE, [value]) as Numeric);
    this.extents = [
      { start: build.excel('+', down, anchor.top - covered.top) as Numeric, length: height },
      { start: build.excel('+', across, anchor.left - covered.left) as Numeric, length: width },
    ];
    const tests = this.extents.flatMap(({ start, length }, axis) => [
      build.step(KERNEL.above, start, -1),
      build.step(KERNEL.above, length, 0),
      build.step(
        KERNEL.above,
        (axis === 0 ? covered.rows : covered.columns) + 1,
        build.step(KERNEL.add, start, length),
      ),
    ]);
    this.check = build.finish(
      new Recipe(KERNEL.replace, [tests.reduce((all, test) => build.step(KERNEL.add, all, test)), 1]),
      exact,
      args,
    );
  }

  /** The value of the cell that lies some way from the range's corner. */
  cell(down = 0, across = 0): Operand {
    const { covered, check, extents, tracer } = this;
    if (!covered) return check;
    const { build } = tracer;
    const rowStart = build.excel('+', check, build.excel('*', extents[0].start, covered.columns));
    const corner = build.excel('+', rowStart, extents[1].start);
    const step = down * covered.columns + across;
    return pick(step === 0 ? corner : build.excel('+', corner, step), tracer.matrix(covered), build);
  }

  line(): Matrix | undefined {
    const [, , rows, columns] = this.args;
    if (isTerm(rows) || isTerm(columns) || Math.min(rows, columns) !== 1) return undefined;
    if (!Number.isInteger(rows * columns) || rows * columns > longestLine(this.tracer.build))
      return undefined;
    return Matrix.from(rows, columns, (down, across) => asValue(this.cell(down, across)));
  }

  entries(): Matrix {
    const { covered, check, extents, tracer } = this;
    const { build } = tracer;
    const entries = [build.choose(check, null, null)];
    const cells = covered && tracer.matrix(covered);
    const within = ({ start, length }: Extent, place: number, value: Operand): Operand => {
      const beforeEnd = build.choose(build.excel('<', place, build.excel('+', start, length)), value, null);
      return build.choose(build.excel('>=', place, start), beforeEnd, null);
    };
    cells?.values.forEach((value, place) => {
      if (value !== null)
        entries.push(
          within(
            extents[0],
            Math.floor(place / cells.columns),
            within(extents[1], place % cells.columns, value),
          ),
        );
    });
    return new Matrix(entries.length, 1, entries as Scalar[]);
  }
}

/** The range that starts some way from an anchor. Where it is one cell, the result is that cell's value. */
export function randomOffset(tracer: Tracer, anchor: Reference, args: Numeric[]): Value {
  const range = new Offset(tracer, anchor, args);
  if (args[2] !== 1 || args[3] !== 1) return range as unknown as Value;
  const value = range.cell();
  if (isTerm(value)) tracer.picked.set(value, () => undefined);
  return asValue(value);
}

export const offset: Handler = ([anchor, ...given], tracer) => {
  if (!given.some(isTerm)) return undefined;
  if (!(anchor instanceof Reference)) throw UNTRACEABLE;
  const [down, across, height = anchor.rows, width = anchor.columns] = given as Argument[];
  const args = numerics([down, across, height, width]);
  if (!args) throw UNTRACEABLE;
  return randomOffset(tracer, anchor, args);
};

/** One trial, calculated again with every cell on the way to the outputs. */
import { whole } from '../../checks';
import { replicateSize } from '../../simulation/random/sobol';
import type { Position } from '../book';
import { keyOf } from '../graph/discoveries';
import type { Graph } from '../graph/graph';
import { isCalculated, type Library } from '../graph/types';
import { isTerm, type Operand } from '../program/term';
import { Reference, type Scalar } from '../values/value';
import { formulaAt } from './draw-list';
import { cornerOf } from './layout/addresses';
import { filledCells } from './layout/copies';
import { WORKBOOK_LIMITS } from './limits';
import type { CompiledModel } from './model';
import { storable } from './notes';
import { BASE, modelOf } from './sampler';
import { prepare, sobolKeys } from './sampling';
import type { Replay, WorkbookRequest } from './types';

interface Shown {
  position: Position;
  anchor: Position;
  isDraw: boolean;
  operand: Operand;
}

/** The cells that are calculated anew, each after those that it reads. An array gives each of its cells. */
function calculatedCells(graph: Graph): Shown[] {
  return graph.cells.filter(isCalculated).flatMap(({ position: anchor, draws }) => {
    const { sheet, row, column } = anchor;
    const areas = [
      new Reference(sheet, row, column),
      graph.book.arrayAt(sheet, row, column),
      graph.discoveries.spills.get(keyOf(anchor)),
    ];
    const [bottom, right] = (['bottom', 'right'] as const).map((edge) =>
      Math.max(...areas.map((area) => area?.[edge] ?? 0)),
    );
    const cells: Shown[] = [];
    for (let down = row; down <= bottom; down++) {
      for (let across = column; across <= right; across++)
        cells.push({
          position: { sheet, row: down, column: across },
          anchor,
          isDraw: draws.length > 0,
          operand: graph.known(sheet, down, across) ?? null,
        });
    }
    return cells;
  });
}

/** The value of each calculated cell in a trial, which counts from 1. */
function valuesIn(model: CompiledModel, trial: number): (Shown & { value: Scalar })[] {
  let cells: (Shown & { value: Scalar })[] = [];
  model.run('cells', trial - 1, 1, ({ graph }) => {
    cells = calculatedCells(graph).map((cell) => ({ ...cell, value: cell.operand as Scalar }));
    const varying = cells.filter(({ operand }) => isTerm(operand));
    return {
      roots: () => varying.map(({ operand }) => operand),
      observe: (root, _, program) => void (varying[root].value = program.rootAt(root, 0) as Scalar),
    };
  });
  return cells;
}

/** Follows an output's error or text back through the cells that have the same, to the one where it arises. */
export function originOf(model: CompiledModel, output: Position, trial: number): Position {
  const values = new Map(valuesIn(model, trial).map(({ position, value }) => [keyOf(position), value]));
  const { graph } = model.compilation;
  const valueOf = (cell: Position): Operand | undefined =>
    values.has(keyOf(cell)) ? values.get(keyOf(cell)) : graph.known(cell.sheet, cell.row, cell.column);
  // Constant cells may read each other in a circle.
  const way = new Map([[keyOf(output), output]]);
  let origin = output;
  for (origin of way.values()) {
    const { sheet, row, column } = origin;
    const array = graph.arrayOver(sheet, row, column);
    const { reads = [] } = graph.cellAt(array ? { sheet, row: array.top, column: array.left } : origin) ?? {};
    const read = reads.flatMap((range) =>
      range.size === 1 ? cornerOf(range) : filledCells(model.book, range),
    );
    const next = read.find((cell) => valueOf(cell) === valueOf(output));
    if (next) way.set(keyOf(next), next);
  }
  return origin;
}

/** `request` is that of a result, with the book. */
export function replayTrial(request: WorkbookRequest, trial: number, library: Library): Replay {
  whole('The trial', trial, 1, request.trials);
  const model = modelOf(request, BASE, library);
  prepare(model, request);
  const { keys } = sobolKeys(model, request);
  model.random.useSobol(keys && { keys, replicateSize: replicateSize(request.trials) });
  const cells = valuesIn(model, trial);
  // Where there are too many, the draws and the cells nearest to the outputs are kept.
  const omitted = Math.max(cells.length - WORKBOOK_LIMITS.replayedCells, 0);
  const dropped = new Set(
    [...cells.filter(({ isDraw }) => !isDraw).slice(0, -1000), ...cells].slice(0, omitted),
  );
  const kept = cells.filter((cell) => !dropped.has(cell));
  return {
    trial,
    cells: kept.map(({ position, anchor, isDraw, value }) => ({
      ...model.labels.named(position),
      formula: formulaAt(model, anchor),
      isDraw,
      value: storable(value),
      stored: storable(model.book.stored(position.sheet, position.row, position.column)),
    })),
    omitted: cells.length - kept.length,
  };
}

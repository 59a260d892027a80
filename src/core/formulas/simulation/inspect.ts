/** What is known of a model before it runs: its draws, how far it can be trusted, and what stands in the way. */
import { isRefusal } from '../../errors';
import type { RunSettings } from '../../simulation/engine/settings';
import type { Book } from '../book';
import { StoredValues } from '../check';
import { isCalculated, ObstacleError, type Library } from '../graph/types';
import { isTerm } from '../program/term';
import { ERROR, type Scalar } from '../values/value';
import { addInsOf } from './add-in-report';
import { drawsOf, listedDraws } from './draw-list';
import { firstFigures } from './first-figures';
import { behindLinks, copiesAround, summarisedCopies, type Copies } from './layout/copies';
import { likelyTrialCell, suggestionOf, suggestions } from './layout/outputs';
import { CompiledModel } from './model';
import { changeNotes, describeValue, keptValueNotes, storable } from './notes';
import type { Inspection, Suggestion, WorkbookModel } from './types';
import { counted, listed } from '../../wording';

function compareWithStored({
  book,
  library,
  compilation,
}: CompiledModel): Pick<Inspection, 'checked' | 'unchecked' | 'differing'> {
  const stored = new StoredValues(book, library.addIns);
  const result: ReturnType<typeof compareWithStored> = { checked: 0, unchecked: 0, differing: [] };
  for (const { position, draws, readsClock } of compilation.graph.cells.filter(isCalculated)) {
    const isKnown =
      draws.length === 0 &&
      !readsClock &&
      book.stored(position.sheet, position.row, position.column) !== ERROR.name;
    const found = isKnown ? stored.compare(position) : undefined;
    if (found?.kind === 'differ')
      result.differing.push({
        cell: book.address(found.cell),
        stored: storable(found.stored),
        computed: storable(found.computed),
      });
    else result[found?.kind === 'agree' ? 'checked' : 'unchecked']++;
  }
  return result;
}

function checkOutputs(model: CompiledModel, notes: string[]): void {
  const { book, outputs, compilation, choices } = model;
  const fixed = outputs.filter((_, place) => !isTerm(compilation.values[place]));
  if (fixed.length === 0 || model.mayBeFixed) return;
  const cells = fixed.map(({ position }) => book.address(position));
  // Among the cells of a range, or those that the workbook marks, a fixed one does no harm.
  if (fixed.length < outputs.length && choices.outputs.length < outputs.length) {
    notes.push(`${listed(cells)} ${cells.length === 1 ? 'depends' : 'depend'} on no random draw.`);
    return;
  }
  const [cell] = cells;
  const value = describeValue(storable(compilation.values[outputs.indexOf(fixed[0])] as Scalar));
  const likely = choices.trialCell === undefined ? likelyTrialCell(book) : undefined;
  const trialCell = likely && book.address(likely);
  const cure = trialCell
    ? `A data table seems to count trials in ${trialCell}: if so, choose that as the trial cell.`
    : "Choose a cell that RAND, RANDBETWEEN, RANDARRAY or SIM.DRAW feeds, or name the cell that holds the trial's number.";
  const message = `${cell} depends on no random draw${choices.trialCell ? ', nor on the trial cell' : ''}: it is always ${value}. ${cure}`;
  throw new ObstacleError({ kind: 'no draw', cell, trialCell, message });
}

function copiesNotes({ range, odd }: Copies, { book }: CompiledModel, output: string): string[] {
  const cells = listed(odd.map((cell) => book.address(cell)));
  const line = range.columns === 1 ? 'row' : 'column';
  if (odd.length === 0) return [];
  return [
    `${book.address(range)} repeats one trial, but ${cells} ${odd.length === 1 ? 'differs' : 'differ'} from the other ${line}s. Only the ${line} of ${output} is simulated.`,
  ];
}

/** Throws what stands in the way, except for differences from the stored values: see `obstacle`. */
export function inspect(model: CompiledModel): Inspection {
  const { book, labels, outputs, choices } = model;
  const { graph, compiler } = model.compilation;
  const notes: string[] = [];
  checkOutputs(model, notes);
  const instead: Suggestion[] = [];
  // A single cell that was chosen stands for no others, so copies around it only lend it their name.
  const named = outputs.map(({ position, inputs = [], copies = copiesAround(graph, position, true) }) => {
    const own = labels.named(position);
    const cases = inputs.filter(({ sheet, row, column }) => book.stored(sheet, row, column) !== null);
    if (inputs.length > 1 && cases.length > 0)
      notes.push(
        `The data table of ${own.cell} tries other values in ${listed(cases.map((cell) => book.address(cell)))}. This run has only the present ones: compare others as scenarios.`,
      );
    if (copies) notes.push(...copiesNotes(copies, model, own.cell));
    for (const summarised of behindLinks(graph, position).flatMap((cell) => summarisedCopies(graph, cell))) {
      const offer = suggestionOf(summarised, labels, book);
      if (instead.some(({ cell }) => cell === offer.cell)) continue;
      instead.push(offer);
      notes.push(
        `${own.cell} summarises ${offer.range}. If those are the sheet's own trials, its spread is only their sampling error. For the spread of the result itself, choose ${offer.cell}.`,
      );
    }
    return copies
      ? { ...own, name: model.marks.nameOf(position) ?? suggestionOf(copies, labels, book).name }
      : own;
  });
  const held = [...compiler.held].map(([{ position }, name]) => ({ cell: book.address(position), name }));
  notes.push(...keptValueNotes(model), ...changeNotes(model), ...model.compilation.addIns.notes);

  const draws = drawsOf(graph);
  const inspection: Inspection = {
    outputs: named,
    draws: listedDraws(draws, model),
    drawCount: draws.length,
    formulas: graph.cells.filter(({ varies }) => varies).length,
    ...compareWithStored(model),
    held,
    addIns: addInsOf(model),
    instead,
    slowCells: graph.cells
      .filter(({ slow, eachTrial }) => slow || eachTrial)
      .map(({ position }) => book.address(position)),
    secondsPerTrial: model.cost / 1e9,
    notes,
  };
  const { differing } = inspection;
  if (differing.length === 0) return inspection;
  const cells = listed(differing.map(({ cell }) => cell));
  if (choices.trustFormulas)
    notes.unshift(`The formulas were trusted, though they do not give the stored values of ${cells}.`);
  else {
    const [{ cell, stored, computed }] = differing;
    const others =
      differing.length > 1 ? ` In all, ${counted(differing.length, 'cell')} differ: ${cells}.` : '';
    const message = `${cell} holds ${describeValue(stored)}, but its formula gives ${describeValue(computed)}.${others} Recalculate the workbook, or choose to trust the formulas.`;
    inspection.obstacle = { kind: 'differs', cell, message };
  }
  return inspection;
}

/** Never throws a refusal: that becomes the `obstacle`. `run` has the settings of a run that is about to start. */
export function inspectWorkbook(choices: WorkbookModel, library: Library, run?: RunSettings): Inspection {
  try {
    const model = new CompiledModel(choices, library, run?.seed);
    const measured = model.pilot(Infinity);
    const inspection = inspect(model);
    if (run && !inspection.obstacle) inspection.first = firstFigures(model, inspection.outputs[0], run);
    return inspection.slowCells.length > 0 && measured
      ? { ...inspection, secondsPerTrial: measured }
      : inspection;
  } catch (error) {
    if (!isRefusal(error)) throw error;
    const obstacle =
      error instanceof ObstacleError
        ? error.obstacle
        : ({ kind: 'refused', message: error.message } as const);
    const counts = { drawCount: 0, formulas: 0, checked: 0, unchecked: 0, secondsPerTrial: 0 };
    return {
      outputs: [],
      draws: [],
      differing: [],
      held: [],
      addIns: [],
      instead: [],
      slowCells: [],
      notes: [],
      ...counts,
      obstacle,
    };
  }
}

/** Cells to offer as outputs, the likeliest first. It reads every sheet. */
export function suggestOutputs(book: Book, library: Library): Suggestion[] {
  const model = new CompiledModel({ book, outputs: [] }, library);
  return suggestions(model.newGraph('all').graph, model.labels);
}

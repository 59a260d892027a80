/**
 * Chooses the draws that the sensitivity looks at, and for how many trials, so that it adds little to a run's
 * time and its memory is bounded. All draws are screened on the first trials. Those that lead are followed on.
 */
import { clamp } from '../../numerics/steps';
import type { Block } from '../../simulation/engine/job';
import { findingsOf, meanOf, responseOf, type Findings } from '../analysis/sensitivity';
import { nameOfDraw, nameOfGroup, type PlacedDraw } from './draw-list';
import type { CompiledModel } from './model';
import type { Shared } from './sampler';
import { titleOf, type OutputResult, type Sensitivity } from './types';
import { listed } from '../../wording';

/** The leaders are followed this far, which gives a share to about ±0.005. */
const MOST_TRIALS = 2 ** 18;
const LEADERS = 8;
/** A draw with fewer unusual trials is a rare event, which the screening cannot judge. So many are followed as well. */
const RARE_TRIALS = 10;
const MOST_RARE = 16;
/** Further draws are seen only in their groups. */
const MOST_WATCHED = 8192;
/** Values that the screening may hold, at 8 bytes each, and those that it takes however short the run is. */
const MOST_VALUES = 2 ** 23;
const LEAST_VALUES = 2 ** 21;
/** The share of the run's time that the screening may take, and its nanoseconds for each value. */
const TIME_SHARE = 0.04;
const VALUE_COST = 8;

interface Entry {
  members: PlacedDraw[];
  /** Whether a group stands for it in the grouped list. */
  isInGroup: boolean;
  /** Its values, task by task. They stay in the batches that brought them. */
  parts: Float64Array[];
  findings?: Findings;
}

export class Watch {
  /** The number of trials on which all draws are screened. */
  readonly screened: number;
  private readonly followed: number;
  private readonly entries: Entry[];
  private current: Entry[];
  private until: number;

  constructor(
    private readonly draws: readonly PlacedDraw[],
    trials: number,
    cost: number,
    taskSize: number,
  ) {
    const groups = new Map<string, PlacedDraw[]>();
    for (const draw of draws) if (!groups.get(draw.group)?.push(draw)) groups.set(draw.group, [draw]);
    const entryOf = (members: PlacedDraw[], isInGroup: boolean): Entry => ({
      members,
      isInGroup,
      parts: [],
    });
    this.entries = [
      ...draws.slice(0, MOST_WATCHED).map((draw) => entryOf([draw], groups.get(draw.group)!.length > 1)),
      ...[...groups.values()]
        .filter(({ length }) => length > 1)
        .slice(0, MOST_WATCHED)
        .map((members) => entryOf(members, false)),
    ];
    const count = this.entries.length;
    const inTasks = (wanted: number): number =>
      Math.min(Math.max(Math.floor(wanted / taskSize), 1) * taskSize, trials, MOST_TRIALS);
    const values = clamp(
      (TIME_SHARE * trials * cost) / VALUE_COST,
      Math.min(LEAST_VALUES, count * 2 ** 14),
      MOST_VALUES,
    );
    this.followed = count === 0 ? 0 : inTasks(MOST_TRIALS);
    this.screened = count <= LEADERS ? this.followed : inTasks(Math.max(values / count, 1024));
    this.until = this.screened;
    this.current = this.entries;
  }

  get order(): Shared['watch'] {
    const columns = this.current.map(({ members }) => members.map(({ key }) => key.text));
    return { name: columns.join(';'), until: this.until, columns };
  }

  collect({ start, size }: Block, watched: Float64Array): void {
    if (start < this.until)
      this.current.forEach(({ parts }, column) =>
        parts.push(watched.subarray(column * size, (column + 1) * size)),
      );
  }

  /** Analyses what has been collected, and goes on with the leaders if there are further trials for them. */
  analyse(outputs: readonly Float64Array[]): void {
    if (this.current.length === 0) return;
    const responses = outputs.map((values) => responseOf(values.subarray(0, this.until)));
    const column = new Float64Array(this.until);
    for (const entry of this.current) {
      entry.parts.reduce((start, part) => (column.set(part, start), start + part.length), 0);
      entry.findings = findingsOf(column, responses, this.entries.length);
    }
    const leaders = this.until < this.followed ? this.leaders() : [];
    // Copies let go of the batches.
    for (const entry of this.entries)
      entry.parts = leaders.includes(entry) ? entry.parts.map((part) => part.slice()) : [];
    this.current = leaders;
    this.until = leaders.length > 0 ? this.followed : 0;
  }

  /** A group is not among them, since it takes all its members. */
  private leaders(): Entry[] {
    const score = ({ findings }: Entry): number =>
      Math.max(
        ...findings!.effects.map((effect) => Math.max(effect.varianceShare, effect.rankCorrelation ** 2)),
      );
    const unusual = ({ findings }: Entry): number => findings!.unusualTrials;
    const single = this.entries
      .filter(({ members, findings }) => members.length === 1 && findings!.isEverNumber)
      .sort((first, second) => score(second) - score(first));
    const rare = single
      .slice(LEADERS)
      .filter((entry) => unusual(entry) < RARE_TRIALS)
      .sort((first, second) => unusual(first) - unusual(second));
    return [...single.slice(0, LEADERS), ...rare.slice(0, MOST_RARE)];
  }

  /** What the figures of the sensitivity do not cover. */
  notes(model: CompiledModel, outputs: readonly OutputResult[]): string[] {
    const notes: string[] = [];
    if (this.draws.length > MOST_WATCHED)
      notes.push(
        `Only the first ${MOST_WATCHED.toLocaleString('en-US')} draws have a sensitivity of their own. The others count in their groups of copies.`,
      );
    const unseen = this.entries.filter(
      ({ members, findings }) => members.length === 1 && !findings!.isEverNumber,
    );
    if (unseen.length > 0)
      notes.push(
        `The sensitivity cannot see a draw that gives text or an array, as in ${listed(unseen.map(({ members }) => nameOfDraw(members[0], model).cell))}. Put its RAND into a cell of its own.`,
      );
    for (const output of this.entries.length > 0 ? outputs : []) {
      const first = output.values.subarray(0, this.screened);
      if (first.length < output.values.length && 2 * meanOf(first, meanOf(first)) < (output.stdev ?? 0) ** 2)
        notes.push(
          `Most of the variance of ${titleOf(output)} comes from rare trials after the first ${this.screened.toLocaleString('en-US')}, on which the draws were screened. Its sensitivity may miss their cause, and overstate the other draws.`,
        );
    }
    return notes;
  }

  /** For each output. */
  results(
    model: CompiledModel,
  ): Pick<OutputResult, 'sensitivity' | 'groupedSensitivity' | 'sensitivityTrials'>[] {
    const names = this.entries.map(({ members }) =>
      members.length > 1 ? nameOfGroup(members, model) : nameOfDraw(members[0], model),
    );
    return model.outputs.map((_, output) => {
      const listOf = (includes: (entry: Entry) => boolean): Sensitivity[] =>
        this.entries
          .flatMap((entry, place) =>
            includes(entry)
              ? [{ ...names[place], ...entry.findings!.effects[output], copies: entry.members.length }]
              : [],
          )
          .sort((first, second) => second.varianceShare - first.varianceShare);
      return {
        sensitivity: listOf(({ members }) => members.length === 1),
        groupedSensitivity: listOf(({ isInGroup }) => !isInGroup),
        sensitivityTrials: this.followed,
      };
    });
  }
}

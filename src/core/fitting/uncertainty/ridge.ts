/**
 * A log-likelihood ℓ(ψ, λ), tabulated so that parameters can be drawn from it without further evaluations.
 * One coordinate ψ leads. Its profile is ℓ(ψ, λ̂(ψ)), where λ̂(ψ) maximises the other coordinates, and the
 * points (ψ, λ̂(ψ)) form the ridge of the likelihood. Along any line through a maximum, the signed root
 * r = ±√(2(max ℓ − ℓ)) is close to standard normal, however skewed ℓ is. So a table of r turns a normal
 * score into a parameter. The ridge gets one such table, and at each of its points every principal axis of λ.
 */
import { lazy } from '../../numerics/cache';
import { coordinateAxes, maximize, type Axis } from '../../numerics/maximize';
import { firstWhere } from '../../numerics/roots';
import { clamp } from '../../numerics/steps';
import { sumOver } from '../../numerics/sums';
import type { Surface } from '../likelihood/surface';

/** A function at ascending places on a line. */
export interface Trace {
  places: number[];
  values: number[];
  /** Whether the function's domain, or the longest way allowed, ended before it had fallen far. */
  cutShort: boolean;
}

export interface TraceSettings {
  firstStep: number;
  longestStep: number;
  /** The change of the signed root from one place to the next that is aimed at. */
  spacing: number;
}

/** The signed root at which a trace ends. One normal score in 15,000 lies beyond. */
const LAST_ROOT = 4;
/** Coordinates are mostly logarithms, so a law this far from the start has become its family's limit. */
const LONGEST_WAY = 12;
/** How often a step is shortened, in all, on meeting the end of the domain. */
const EDGE_TRIES = 5;

/** Follows a log-likelihood to both sides of a place at or near its maximum. */
export function traceFrom(start: number, f: (place: number) => number, settings: TraceSettings): Trace {
  const { firstStep, longestStep, spacing } = settings;
  const first = f(start);
  const trace: Trace = { places: [start], values: [first], cutShort: false };
  let top = first;
  const root = (value: number): number => Math.sqrt(2 * Math.max(top - value, 0));
  for (const side of [1, -1]) {
    let [place, value, step, tries] = [start, first, Math.min(firstStep, longestStep), 0];
    while (root(value) < LAST_ROOT && tries < EDGE_TRIES && Math.abs(place - start) < LONGEST_WAY) {
      const next = f(place + side * step);
      if (!Number.isFinite(next)) {
        [step, tries] = [step / 3, tries + 1];
        continue;
      }
      const change = next > top ? Math.sqrt(2 * (next - value)) : Math.abs(root(next) - root(value));
      if (change < 2.5 * spacing || step < 1e-6) {
        [place, value, top] = [place + side * step, next, Math.max(top, next)];
        trace.places[side > 0 ? 'push' : 'unshift'](place);
        trace.values[side > 0 ? 'push' : 'unshift'](value);
      }
      step = Math.min(step * clamp(spacing / change, 0.1, 2), longestStep);
    }
    trace.cutShort ||= root(value) < LAST_ROOT;
  }
  return trace;
}

/** The linear interpolant of ascending `xs`, constant beyond their ends. */
export function interpolate(xs: ArrayLike<number>, ys: ArrayLike<number>, x: number): number {
  const next = firstWhere(0, xs.length, (index) => xs[index] > x);
  if (next === 0 || next === xs.length) return ys[Math.max(next - 1, 0)];
  return ys[next - 1] + ((ys[next] - ys[next - 1]) * (x - xs[next - 1])) / (xs[next] - xs[next - 1]);
}

/**
 * The place at which the signed root equals a score. Scores that the likelihood never falls to get the end of
 * the trace: there the family has turned into its limit, which the data then allow with just that probability.
 */
export function inverseSignedRoot({ places, values }: Trace): (score: number) => number {
  const top = Math.max(...values);
  const peak = values.indexOf(top);
  const roots = values.map((value, index) => Math.sign(index - peak) * Math.sqrt(2 * (top - value)));
  for (let index = peak + 1; index < roots.length; index++)
    roots[index] = Math.max(roots[index], roots[index - 1]);
  for (let index = peak - 1; index >= 0; index--) roots[index] = Math.min(roots[index], roots[index + 1]);
  return (score) => interpolate(roots, places, score);
}

const moved = (point: number[], direction: number[], distance: number): number[] =>
  point.map((coordinate, index) => coordinate + distance * direction[index]);

/** A point of the ridge. */
interface Node {
  lead: number;
  /** The other coordinates at their maximum, their principal axes there, and the log-likelihood. */
  others: number[];
  axes: Axis[];
  value: number;
  /** The log-likelihood along each of the axes. */
  sections(): (Trace & { direction: number[]; distanceAt(score: number): number })[];
}

export class Ridge {
  /** By ascending leading coordinate. */
  private readonly nodes: Node[] = [];

  constructor(
    private readonly surface: Surface,
    private readonly leadIndex: number,
  ) {}

  /** The profile log-likelihood. */
  profile(lead: number): number {
    return this.visit(lead)?.value ?? -Infinity;
  }

  /** The likeliest point with this leading coordinate, if the data allow any. */
  summit(lead: number): number[] | undefined {
    const node = this.visit(lead);
    if (!node) return undefined;
    // A size taken a hundred times larger shortens the differences, which settles the last digits.
    const { logLikelihood, size } = this.surface;
    const height = (others: number[]): number => logLikelihood(this.joined(lead, others)) / size;
    return this.joined(lead, maximize(height, node.others, 100 * size).point);
  }

  /** The logarithm of the likelihood integrated over the other coordinates. */
  integrated(lead: number): number {
    const node = this.visit(lead);
    if (!node) return -Infinity;
    const logWidth = ({ places, values }: Trace): number => {
      const heights = values.map((value) => Math.exp(value - node.value));
      return Math.log(
        sumOver(places.slice(1), (place, at) => ((place - places[at]) * (heights[at] + heights[at + 1])) / 2),
      );
    };
    return node.value + sumOver(node.sections(), logWidth);
  }

  /** The point with this leading coordinate, and with normal scores for the others. It lies among those visited. */
  pointAt(lead: number, scores: number[]): number[] {
    const { nodes } = this;
    const next = this.placeAfter(lead);
    const [left, right] = [nodes[Math.max(next - 1, 0)], nodes[Math.min(next, nodes.length - 1)]];
    const share = left === right ? 0 : (lead - left.lead) / (right.lead - left.lead);
    const nearer = share < 0.5 ? left : right;
    const sections = nearer.sections();
    const scattered = (centre: number[]): number[] =>
      sections.reduce(
        (point, { direction, distanceAt }, axis) => moved(point, direction, distanceAt(scores[axis])),
        centre,
      );
    const centre = left.others.map((each, index) => each + share * (right.others[index] - each));
    const point = this.joined(left === right ? left.lead : lead, scattered(centre));
    // Beside the edge of the domain, a point between two nodes may fall outside it.
    const isInside =
      !sections.some(({ cutShort }) => cutShort) || this.surface.logLikelihood(point) > -Infinity;
    return isInside ? point : this.joined(nearer.lead, scattered(nearer.others));
  }

  /** The place of the first node beyond this leading coordinate. */
  private placeAfter(lead: number): number {
    return firstWhere(0, this.nodes.length, (index) => this.nodes[index].lead > lead);
  }

  private joined(lead: number, others: number[]): number[] {
    return [...others.slice(0, this.leadIndex), lead, ...others.slice(this.leadIndex)];
  }

  /** Maximises the other coordinates, from where the nearest nodes point to. Nothing outside the domain. */
  private visit(lead: number): Node | undefined {
    const { logLikelihood, point, size } = this.surface;
    const height = (others: number[]): number => logLikelihood(this.joined(lead, others));
    const distance = (node: Node): number => Math.abs(node.lead - lead);
    const [near, far]: (Node | undefined)[] = [...this.nodes].sort(
      (one, other) => distance(one) - distance(other),
    );
    if (near?.lead === lead) return near;
    const known = near?.others ?? point.filter((_, index) => index !== this.leadIndex);
    const slope = known.map((each, index) =>
      near && far ? (each - far.others[index]) / (near.lead - far.lead) : 0,
    );
    const around = coordinateAxes(known.length).flatMap(({ direction }) =>
      [0.5, -0.5, 3, -3].map((step) => moved(known, direction, step)),
    );
    const start = [moved(known, slope, lead - (near?.lead ?? lead)), known, ...around].find((each) =>
      Number.isFinite(height(each)),
    );
    if (!start) return undefined;
    const found =
      start.length > 0 ? maximize((each) => height(each) / size, start, size, near?.axes) : undefined;
    // On the very edge of the domain, the last step may cross it.
    const others = found && found.value > -Infinity ? found.point : (found?.path.at(-1)?.point ?? start);
    const axes = found?.axes ?? [];
    const sections = lazy(() =>
      axes.map(({ direction, curvature }) => {
        const firstStep = 0.8 / Math.sqrt(size * Math.min(Math.abs(curvature), 1e4));
        const along = (step: number): number => height(moved(others, direction, step));
        const trace = traceFrom(0, along, { firstStep, longestStep: 3, spacing: 0.8 });
        return { ...trace, direction, distanceAt: inverseSignedRoot(trace) };
      }),
    );
    const node = { lead, others, axes, value: height(others), sections };
    this.nodes.splice(this.placeAfter(lead), 0, node);
    return node;
  }
}

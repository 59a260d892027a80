/**
 * The correlation matrix nearest to a symmetric matrix A in the Frobenius norm. It is (A + diag y)₊, where ₊ sets the
 * negative eigenvalues to 0, and y minimises the smooth convex function ½‖(A + diag y)₊‖² − Σy. The gradient of that
 * is the diagonal of (A + diag y)₊ less 1, and a quasi-Newton method drives it to 0.
 *
 * The dual problem is as in H. Qi and D. Sun (2006), A quadratically convergent Newton method for computing the
 * nearest correlation matrix, SIAM Journal on Matrix Analysis and Applications 28, 360–385.
 */
import { demand, whole } from '../checks';
import { NoResultError } from '../errors';
import { clamp } from '../numerics/steps';
import { sumOver } from '../numerics/sums';
import { checkSymmetric } from './correlation';
import { cholesky, dot, positiveRoot, symmetric, withUnitDiagonal } from './matrices';

const MOST_REPAIRED_VARIABLES = 200;
const LARGEST_ENTRY = 100;
const TOLERANCE = 1e-12;
const MOST_ROUNDS = 1000;
const REMEMBERED_STEPS = 20;

/** The dual problem where `diagonal` stands in place of the matrix's own. */
interface Point {
  diagonal: number[];
  value: number;
  gradient: number[];
  root: number[][];
}

/** A past step: how far the diagonal moved, and how the gradient turned. */
interface Step {
  move: number[];
  turn: number[];
}

const plus = (first: number[], factor: number, second: number[]): number[] =>
  first.map((value, index) => value + factor * second[index]);

function pointAt(matrix: readonly (readonly number[])[], diagonal: number[]): Point {
  const shifted = symmetric(matrix.length, (row, column) =>
    row === column ? diagonal[row] : matrix[row][column],
  );
  const { eigenvalues, root } = positiveRoot(shifted);
  const rows = root.to2DArray();
  return {
    diagonal,
    value: sumOver(eigenvalues, (value, index) => Math.max(value, 0) ** 2 / 2 - diagonal[index]),
    gradient: rows.map((row) => dot(row, row) - 1),
    root: rows,
  };
}

/** The limited-memory BFGS step, to be subtracted. */
function quasiNewton(gradient: number[], steps: Step[], scale: number): number[] {
  if (steps.length === 0) return gradient.map((slope) => scale * slope);
  const { move, turn } = steps[steps.length - 1];
  const weight = dot(move, gradient) / dot(move, turn);
  const earlier = quasiNewton(plus(gradient, -weight, turn), steps.slice(0, -1), scale);
  return plus(earlier, weight - dot(turn, earlier) / dot(move, turn), move);
}

export function nearestCorrelation(matrix: readonly (readonly number[])[]): number[][] {
  checkSymmetric('matrix', matrix);
  const dimension = whole('The number of rows of matrix', matrix.length, 1, MOST_REPAIRED_VARIABLES);
  for (const value of matrix.flat())
    demand(Math.abs(value) <= LARGEST_ENTRY, 'Each entry of matrix', 'a correlation, such as 0.3', value);
  const given = symmetric(dimension, (row, column) => (row === column ? 1 : matrix[column][row]));
  const asRows = (rows: Float64Array[]): number[][] =>
    rows.map((row) => Array.from(row, (value) => clamp(value, -1, 1)));
  if (cholesky(given)) return asRows(given);

  let point = pointAt(matrix, new Array<number>(dimension).fill(1));
  const steps: Step[] = [];
  for (let round = 0, scale = 1; round < MOST_ROUNDS; round++) {
    const { diagonal, gradient, value, root } = point;
    const size = Math.max(...diagonal.map(Math.abs), 1);
    if (gradient.every((slope) => Math.abs(slope) < TOLERANCE * size)) {
      if (round === 0) return asRows(given);
      return asRows(withUnitDiagonal(symmetric(dimension, (row, column) => dot(root[row], root[column]))));
    }
    const step = quasiNewton(gradient, steps.slice(-REMEMBERED_STEPS), scale);
    const rounding = 1e-13 * dimension * dimension * size;
    for (let share = 1; share > 1e-9; share /= 2) {
      point = pointAt(matrix, plus(diagonal, -share, step));
      if (point.value <= value - 1e-4 * share * dot(step, gradient) + rounding) break;
    }
    const [move, turn] = [plus(point.diagonal, -1, diagonal), plus(point.gradient, -1, gradient)];
    if (!(dot(move, turn) > 0)) continue;
    steps.push({ move, turn });
    scale = dot(move, turn) / dot(turn, turn);
  }
  throw new NoResultError(
    'The search for the nearest correlation matrix has not converged. Check that the entries lie from -1 to 1.',
  );
}

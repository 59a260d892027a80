/**
 * Gaussian and t copulas. The latent values are X = R·Z, where Z is normal with the correlation matrix Σ, and the
 * radius R is 1, or √(ν/χ²_ν) for ν degrees of freedom. Given Xᵢ = x, the radius is √((ν + x²)/χ²_{ν+1}), and Z
 * is a free draw moved by Σ's column i times what Zᵢ lacks of x/R.
 *
 * A. McNeil, R. Frey and P. Embrechts (2015), Quantitative Risk Management, chapters 6 and 7.
 */
import type { Distribution } from '../../distributions/distribution';
import { GammaLaw } from '../../distributions/families/gamma';
import { normal } from '../../distributions/families/normal';
import { student } from '../../distributions/families/student';
import { kernels } from '../../kernels/kernels';
import { BoundedCache, lazy } from '../../numerics/cache';
import { NORMAL } from '../../simulation/random/draws';
import { InversionTable, type Inverter } from '../../simulation/random/inversion-table';
import { inverterOf, quantileAt } from '../../simulation/random/inverters';
import { fullMatrix, lowerFactor, type Correlation } from '../correlation';
import { ROWS, SMALLEST_TAIL, type Construction, type Given, type Source } from './construction';

const ONES = new Float64Array(ROWS).fill(1);

/** √(scale / χ²), for a chi-square variable with these degrees of freedom. */
function radiusTable(df: number, scale: number): Inverter {
  const chiSquare = quantileAt(new GammaLaw(df / 2, 2 / scale));
  return new InversionTable((tail) => chiSquare(tail) ** -0.5);
}

/** What depends on the degrees of freedom alone. */
interface Tables {
  margin: Distribution;
  /** The margin's tail, tabulated against 0.5/(1 + |x|), which shrinks as the tail does. */
  tails: Inverter;
  /** For a t copula: R, and R given a component x, without its factor √(ν + x²). */
  radius?: Inverter;
  givenRadius?: Inverter;
}

/** Filling the tables takes longer than a short run, so the last few serve the next. */
const keptTables = new BoundedCache<Tables>(4, () => 1);

function tablesFor(df?: number): Tables {
  const margin = df === undefined ? normal(0, 1) : student(df);
  const [radius, givenRadius] = df === undefined ? [] : [radiusTable(df, df), radiusTable(df + 1, 1)];
  const tails = new InversionTable((nearness) => margin.survival(0.5 / nearness - 1));
  return { margin, tails, radius, givenRadius };
}

/** The t copula, or without `df` the Gaussian one. */
export function elliptical(correlation: Correlation, dimension: number, df?: number): Construction {
  const { margin, tails, radius, givenRadius } = keptTables.get(String(df), () => tablesFor(df));
  const matrix = lazy(() => fullMatrix(correlation, dimension));
  const correlate =
    typeof correlation === 'number' && (correlation >= 0 || dimension === 1)
      ? oneFactor(Math.abs(correlation))
      : byMatrix(correlation, dimension);
  const nearness = new Float64Array(ROWS);
  /** Moves the normal columns to the given values, and changes the radii of those rows. */
  function condition(
    source: Source,
    columns: Float64Array[],
    radii: Float64Array,
    { variables, tails }: Given,
  ): void {
    const values = inverterOf(margin).invert(tails).slice();
    const scales = givenRadius && source('given radius', givenRadius);
    const shifts = values.map((value, row) => {
      if (variables[row] < 0) return 0;
      if (scales) radii[row] = scales[row] * Math.hypot(Math.sqrt(df as number), value);
      return value / radii[row] - columns[variables[row]][row];
    });
    const places = variables.map((variable) => Math.max(variable, 0));
    columns.forEach((column, component) => {
      const correlations = matrix()[component];
      for (let row = 0; row < ROWS; row++) column[row] += correlations[places[row]] * shifts[row];
    });
  }

  return {
    latents: (source, components, columns, given) => {
      correlate(source, components, columns);
      const radii = radius ? source('radius', radius).slice() : ONES;
      if (given) condition(source, columns, radii, given);
      if (radius)
        for (const column of columns) for (let row = 0; row < ROWS; row++) column[row] *= radii[row];
    },
    toTails: (latents) => {
      const { length } = latents;
      for (let row = 0; row < length; row++) nearness[row] = 0.5 / (1 + Math.abs(latents[row]));
      for (let row = 0; row < length; row++) if (nearness[row] < SMALLEST_TAIL) nearness[row] = 0.25;
      const beyond = tails.invert(nearness.subarray(0, length));
      for (let row = 0; row < length; row++) {
        const size = Math.abs(latents[row]);
        const tail = size < 1e18 ? beyond[row] : margin.survival(size);
        latents[row] =
          (1 - 2 * Number(latents[row] < 0)) *
          (tail < SMALLEST_TAIL ? SMALLEST_TAIL : tail > 0.5 ? 0.5 : tail);
      }
    },
  };
}

function oneFactor(correlation: number): Construction['latents'] {
  const [shared, own] = [Math.sqrt(correlation), Math.sqrt(1 - correlation)];
  const common = new Float64Array(ROWS);
  return (source, components, columns) => {
    common.set(source('common', NORMAL));
    components.forEach((component, index) => {
      const [column, noise] = [columns[index], source(component, NORMAL)];
      for (let row = 0; row < ROWS; row++) column[row] = shared * common[row] + own * noise[row];
    });
  };
}

function byMatrix(correlation: Correlation, dimension: number): Construction['latents'] {
  const factor = lowerFactor(correlation, dimension);
  return (source, components, columns) => {
    const { routines, work, output } = kernels();
    const needed = Math.max(...components) + 1;
    for (let index = 0; index < needed; index++) work.set(source(index, NORMAL), index * ROWS);
    components.forEach((component, index) => {
      work.set(factor[component], needed * ROWS);
      routines.combine(
        work.byteOffset + 8 * needed * ROWS,
        work.byteOffset,
        output.byteOffset,
        component + 1,
        ROWS,
      );
      columns[index].set(output.subarray(0, ROWS));
    });
  };
}

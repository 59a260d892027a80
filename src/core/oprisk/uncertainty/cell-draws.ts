import type { Model } from '../../distributions/family';
import { drawSeverities, modelsOf, withCounts } from '../../fitting/uncertainty/annual';
import { drawShapes, drawSharedLeads, type Hypercube } from '../../fitting/uncertainty/draws';
import type { AnnualDraws } from '../../fitting/uncertainty/intervals';
import { distributionOf } from '../../models/build';
import { makeModel } from '../../models/text';
import { memoize } from '../../numerics/cache';
import { ascending, quantileIndex } from '../../numerics/sample-statistics';
import type { CellModels } from '../register';
import { stretched, type FittedSeverity } from '../severity';
import type { CommonShape } from '../shared-shape';

/**
 * A stretch factor rests on the median of n losses, the k-th of them. The level of that loss in the cell's true
 * severity follows Beta(k, n − k + 1), so each set is stretched until a level drawn from that law meets the loss.
 */
function drawStretched(
  pooled: (Model | undefined)[],
  losses: Float64Array,
  reporting: number,
  cube: Hypercube,
): (Model | undefined)[] {
  const rank = quantileIndex(losses.length, 0.5);
  const excess = ascending(losses)[rank] - reporting;
  const law = distributionOf(makeModel('Beta', { alpha: rank + 1, beta: losses.length - rank }));
  const levels = cube.levels('median');
  return modelsOf(cube.size, (set) => {
    const model = pooled[set];
    const quantile = model && distributionOf(model).quantile(law.quantile(levels[set]));
    return model && stretched(model, excess / (Number(quantile) - reporting), reporting);
  });
}

/**
 * The annual models that the losses allow, for each cell. What cells share is drawn once: a common shape, and the
 * severity of a pool. So set number i of all the cells together is one register that the database allows.
 */
export function cellDraws(
  cells: readonly CellModels[],
  cube: Hypercube,
  reporting = 0,
): (cell: number) => AnnualDraws {
  // The first cell that uses a shared part names its random numbers, whichever cell is asked for first.
  const shapesOf = memoize((common: CommonShape): Float64Array => {
    const first = cells.findIndex(({ fitted }) => fitted.source.common === common);
    const draw = cells[first].fitted.source.isGpd ? drawShapes : drawSharedLeads;
    return draw(common.sources, cube.part(first).part('common'));
  });
  const severitiesOf = memoize((fitted: FittedSeverity): (Model | undefined)[] => {
    const { parts, isGpd, common } = fitted.source;
    const own = cube.part(cells.findIndex((cell) => cell.fitted === fitted));
    if (common) return drawSeverities(fitted.source, own, shapesOf(common));
    return drawSeverities(fitted.source, own, isGpd ? drawShapes([parts[0]], own) : undefined);
  });
  return (cell) => {
    const { fitted, stretch, counted, recorded } = cells[cell];
    const own = cube.part(cell);
    const severities = stretch
      ? drawStretched(severitiesOf(fitted), counted.losses, reporting, own)
      : severitiesOf(fitted);
    return withCounts(severities, counted, recorded, own);
  };
}

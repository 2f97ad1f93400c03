import { studentMixture } from '../../forecast/mixtures.ts';
import type { ClosedForms } from '../../forecast/regression.ts';
import type { Draw } from '../../inference/chains/draws.ts';
import { BreakFilter } from '../../inference/exact/filter.ts';
import { range, thinTo } from '../../math/summary.ts';
import { once } from '../fixed-breaks/layouts.ts';
import { nextRegressors } from '../regression/moving-parameters.ts';
import type { Hierarchy } from './hierarchy.ts';
import { regimeUnder } from './joint.ts';

const recentRows = 8;
const mostDraws = 250;
const negligibleChance = 1e-9;

/**
 * The next value's density by (10), given each draw's shared parameters and its earlier breaks. A surprise is explained
 * by a new or very young regime, which few draws hold; summing over those takes most of the noise out of a log score.
 */
export function nextDensity(hierarchy: Hierarchy, draws: Draw[]): ClosedForms['nextLogDensity'] {
  const { design, durations } = hierarchy;
  const { rows } = design;
  const regressors = nextRegressors(design);
  if (!regressors || design.target) return undefined;
  const firstRecent = Math.max(1, rows - recentRows);

  const mixture = once(() => {
    const [filter, under] = [new BreakFilter(), regimeUnder(hierarchy)];
    const parts = thinTo(draws, mostDraws).flatMap(({ starts, shared }) => {
      const [regime, prior] = [under(shared.coefficients, shared.precisions), durations[0].decode(shared.durations)];
      const points = [starts.findLast((start) => start < firstRecent) ?? 0, ...range(firstRecent, rows + 1)];
      filter.run(regime, prior, { points });
      let breaking = 0;
      const staying = points.slice(0, -1).flatMap((start, point) => {
        const chance = filter.beganAt(0, point, points.length - 1);
        if (chance < negligibleChance) return [];
        const hazard = prior.hazard(0, start, rows);
        breaking += chance * hazard;
        return [{ ...regime.predictive(start, rows, regressors), weight: chance * (1 - hazard) }];
      });
      return [...staying, { ...regime.predictive(0, 0, regressors), weight: breaking }];
    });
    return studentMixture(parts);
  });
  return (value) => mixture().logDensity(value);
}

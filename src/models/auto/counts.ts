import { roughFit } from '../../inference/rough-fit.ts';
import { mean } from '../../math/summary.ts';
import type { Season } from '../../series/season.ts';
import type { Series } from '../../series/series.ts';
import { presentValues } from '../../series/values.ts';
import { countRegime, countSpikes, scoredCounts, type CountForm } from '../common/count-likelihood.ts';
import { lastingLength } from '../common/regression-priors.ts';
import { featureCost, patternCost, spikeCost } from './costs.ts';

/** How far the variance may exceed the mean, as multiples of it. */
const excesses = [0.25, 0.4, 0.6, 1, 1.6, 2.5, 4, 6, 10, 16, 25, 40, 100];

export function chooseCounts(series: Series, season: Season | undefined) {
  const best = <Tried extends { score: number }>(tried: Tried[]) =>
    tried.reduce((one, other) => (other.score > one.score ? other : one));
  const bestWith = (pattern: Season | undefined, setAside: number[]) => {
    const counts = scoredCounts(series, setAside);
    const average = mean(presentValues(counts)) || 1;
    const tried = [0, ...excesses].map((excess) => {
      const form: CountForm = { dispersion: Number((excess / average).toPrecision(2)), season: pattern };
      const { regime } = countRegime(counts, { shape: 2, rate: 2 / average }, form);
      const { logEvidence } = roughFit(regime, counts.length, lastingLength({ rows: counts.length }));
      const score = logEvidence - featureCost * Number(excess > 0) - (spikeCost + featureCost) * setAside.length;
      return {
        score,
        form: { dispersion: form.dispersion, seasonal: Boolean(pattern), outliers: setAside.length > 0 },
      };
    });
    return best(tried);
  };

  const spikes = countSpikes(series.values);
  const bestOf = (pattern?: Season) =>
    best((spikes.length ? [[], spikes] : [[]]).map((rows) => bestWith(pattern, rows)));
  const plain = bestOf();
  if (!season) return plain;
  const seasonal = bestOf(season);
  return best([plain, { ...seasonal, score: seasonal.score - patternCost(seasonal.score - plain.score, season) }]);
}

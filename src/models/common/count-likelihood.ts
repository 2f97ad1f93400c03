import { countFuture } from '../../forecast/counts.ts';
import { PoissonRegime } from '../../regimes/poisson.ts';
import type { GammaPrior } from '../../regimes/regime.ts';
import type { Series } from '../../series/series.ts';
import { requireCounts } from '../../series/values.ts';
import type { Likelihood } from './conjugate-fit.ts';

export function countLikelihood(series: Series, prior: GammaPrior): Likelihood {
  requireCounts(series);
  const counts = series.values.map((count, row) => (series.unscored?.[row] ? NaN : count));
  const regime = new PoissonRegime(counts, prior);
  return {
    frame: {
      firstRow: 0,
      rows: series.values.length,
      observed: Uint8Array.from(counts, (count) => Number(!Number.isNaN(count))),
      isCounts: true,
      quantities: [{ id: 'level', label: 'Rate', help: 'The expected count each period.', inSeriesUnits: true }],
      measure: (_start, _end, rate) => rate,
    },
    regime,
    logJacobian: 0,
    average(start, end) {
      const { shape, rate } = regime.posterior(start, end);
      return [shape / rate];
    },
    future: ({ endings }) => countFuture(regime, endings),
  };
}

import { countFuture } from '../../forecast/counts.ts';
import { PoissonRegime, NegativeBinomialRegime, type CountRegime } from '../../regimes/counts.ts';
import type { GammaPrior } from '../../regimes/regime.ts';
import { seasonalFactors, type Season } from '../../series/season.ts';
import type { Series } from '../../series/series.ts';
import { spikesOf } from '../../series/spikes.ts';
import type { Likelihood } from '../conjugate-fit.ts';

export interface CountForm {
  /** The variance is μ + dispersion × μ²; 0 is Poisson. */
  dispersion: number;
  season?: Season;
}

/** Judged by their square roots, whose Poisson noise is the same at every rate. */
export function countSpikes(counts: Float64Array): number[] {
  const spikes = spikesOf(
    counts.map((count) => 2 * Math.sqrt(count + 3 / 8)),
    Math.SQRT2,
  );
  return [...spikes.keys()].filter((row) => spikes[row] !== 0);
}

/** The counts that enter the likelihood; NaN elsewhere. */
export function scoredCounts({ values, unscored }: Series, setAside: number[]): Float64Array {
  const counts = values.map((count, row) => (unscored?.[row] ? NaN : count));
  for (const row of setAside) counts[row] = NaN;
  return counts;
}

function countRegime(counts: Float64Array, prior: GammaPrior, { dispersion, season }: CountForm) {
  const factors = season ? seasonalFactors(counts, season) : [];
  const exposureAt = (row: number) => (season ? factors[season.phases[row]] : 1);
  const regime: CountRegime = dispersion
    ? new NegativeBinomialRegime(counts, prior, 1 / dispersion, exposureAt)
    : new PoissonRegime(counts, prior, exposureAt);
  return { regime, factors, exposureAt };
}

export function countLikelihood(counts: Float64Array, prior: GammaPrior, form: CountForm): Likelihood {
  const { regime, exposureAt } = countRegime(counts, prior, form);
  return {
    frame: {
      firstRow: 0,
      rows: counts.length,
      observed: Uint8Array.from(counts, (count) => Number(!Number.isNaN(count))),
      isCounts: true,
      quantities: [{ id: 'level', label: 'Rate', help: 'The expected count each period.', inSeriesUnits: true }],
      measure: (_start, _end, rate) => rate,
      expectedCount: (row, [rate]) => ({ mean: rate * exposureAt(row), scatter: form.dispersion * rate }),
      shockAt(row, [rate]) {
        const expected = rate * exposureAt(row);
        return (counts[row] - expected) / Math.sqrt(expected * (1 + form.dispersion * rate));
      },
    },
    regime,
    logJacobian: 0,
    average: (start, end) => [regime.meanRate(start, end)],
    future: ({ lastRegimes }) => countFuture(regime, lastRegimes, exposureAt),
  };
}

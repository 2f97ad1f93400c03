import incompleteBeta from '@stdlib/math-base-special-betainc';
import { survivalAhead } from '../durations/prior.ts';
import type { Ending } from '../inference/exact.ts';
import { dot, zeros } from '../math/matrix.ts';
import { logGamma } from '../math/special.ts';
import { range, sum } from '../math/summary.ts';
import type { PoissonRegime } from '../regimes/poisson.ts';
import type { GammaPrior } from '../regimes/regime.ts';
import { quantilesBy, type Forecasts, type Prediction } from './prediction.ts';

const mostGridPoints = 200;

function remembered(compute: (count: number) => number[]): (count: number) => number[] {
  const known = new Map<number, number[]>();
  return (count) => {
    const values = known.get(count) ?? compute(count);
    known.set(count, values);
    return values;
  };
}

/** Predicts from any weighting of the same negative binomials, each a Poisson mixed over a Gamma rate. */
function negativeBinomials(rates: GammaPrior[]): (weights: number[], breakChance: number) => Prediction {
  const means = rates.map(({ shape, rate }) => shape / rate);
  const atMost = remembered((count) =>
    rates.map(({ shape, rate }) => incompleteBeta(rate / (rate + 1), shape, count + 1)),
  );
  const exactly = remembered((count) =>
    rates.map(({ shape, rate }) => {
      const logWays = logGamma(shape + count) - logGamma(shape) - logGamma(count + 1);
      return Math.exp(logWays - shape * Math.log1p(1 / rate) - count * Math.log1p(rate));
    }),
  );
  return (weights, breakChance) => {
    const quantile = (probability: number) => {
      const reaches = (count: number) => dot(weights, atMost(count)) >= probability;
      let high = 1;
      while (!reaches(high - 1) && high < Number.MAX_SAFE_INTEGER / 2) high *= 2;
      let low = high >= 2 ? high / 2 : 0;
      for (high--; low < high;) {
        const middle = Math.floor((low + high) / 2);
        if (reaches(middle)) high = middle;
        else low = middle + 1;
      }
      return high;
    };
    const start = quantile(0.001);
    const span = quantile(0.999) - start + 1;
    const step = Math.ceil(span / mostGridPoints);
    const values = range(0, Math.ceil(span / step)).map((i) => dot(weights, exactly(start + i * step)));
    const density = { start, step, values };
    return { mean: dot(weights, means), meanIsReliable: true, ...quantilesBy(quantile), breakChance, density };
  };
}

/**
 * The exact predictive of counts: Koop and Potter (2004), appendix. Each possible last regime gives a negative
 * binomial while it lasts, and after any new break the rate is a fresh draw from its prior.
 */
export function forecastCounts(regime: PoissonRegime, endings: Ending[], horizon: number): Forecasts {
  const { rows } = endings[0].prior;
  const total = sum(endings.map(({ weight }) => weight));
  const starts = [...new Set(endings.map(({ start }) => start))];
  const columnOf = new Map(starts.map((start, column) => [start, column]));
  const predict = negativeBinomials([...starts.map((start) => regime.posterior(start, rows)), regime.posterior(0, 0)]);

  const now = zeros(starts.length + 1);
  const ahead = range(0, horizon).map(() => zeros(starts.length + 1));
  for (const ending of endings) {
    const column = columnOf.get(ending.start) ?? 0;
    const weight = ending.weight / total;
    now[column] += weight;
    survivalAhead(ending, horizon).forEach((survival, step) => {
      ahead[step][column] += weight * survival;
      ahead[step][starts.length] += weight * (1 - survival);
    });
  }
  const continuing = predict(now, 0);
  const withoutBreaks = ahead.map(() => continuing);
  if (ahead[horizon - 1][starts.length] === 0) return { steps: withoutBreaks };
  return { steps: ahead.map((weights) => predict(weights, Math.min(1, weights[starts.length]))), withoutBreaks };
}

import { expect, test } from 'vitest';
import { normalCdf, probit } from '../math/special.ts';
import { poolForecasts } from './pooling.ts';
import { scoreForecast, totalScores } from './scores.ts';

const normal = (mean) => ({
  mean,
  meanError: 0,
  quantile: (probability) => mean + probit(probability),
  below: (value) => normalCdf(value - mean),
  logDensity: (value) => -((value - mean) ** 2 + Math.log(2 * Math.PI)) / 2,
});
// A standard normal's 90% interval ends at 1.645, and its 95% interval at 1.960.
const outcomes = [0, 1.8, -1.8, 2.1];
const forecasts = outcomes.map((outcome) => scoreForecast(normal(0), outcome));

test('the 90% and 95% intervals each have their own coverage and width', () => {
  expect(totalScores(forecasts, outcomes, 1)).toMatchObject({
    coverage: 0.25,
    width: expect.closeTo(3.2897, 3),
    coverage95: 0.75,
    width95: expect.closeTo(3.9199, 3),
  });
});

test('forecasts that were kept without a 95% interval are given no coverage for it', () => {
  const kept = forecasts.map((own) => ({ ...own, lower95: undefined, upper95: undefined }));
  expect(totalScores(kept, outcomes, 1)).not.toHaveProperty('coverage95');
});

test('the pool’s 95% interval is that of the mixture', () => {
  const apart = [-10, 10].map((mean) => scoreForecast(normal(mean), 0));
  const [{ forecast }] = poolForecasts([{ forecasts: apart, outcome: 0 }], 1);
  // Each tail of 2.5% is 5% of one model.
  expect([forecast.lower95, forecast.upper95]).toEqual([expect.closeTo(-11.645, 2), expect.closeTo(11.645, 2)]);
});

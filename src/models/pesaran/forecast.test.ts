import { expect, test } from 'vitest';
import { quickPosterior } from '../../analysis/run/quick-posterior.ts';
import { completeSpec } from '../../analysis/spec/validate.ts';
import { createRandom } from '../../math/random.ts';
import { mean, range } from '../../math/summary.ts';
import { expectWithinError } from '../../testing/monte-carlo.ts';
import { demoSeries } from '../../testing/series.ts';
import { build } from './build.ts';

const [horizon, pathCount] = [60, 4000];

async function fiveYearsFrom(to, given) {
  const series = await demoSeries('us-tbill', { column: 'tbill', to });
  const fit = build(series, completeSpec({ model: 'pesaran-pettenuzzo-timmermann', options: given }).options);
  const { posterior } = quickPosterior(fit, 1, { chains: 2, iterations: 200 }, 0);
  const [forecast] = posterior.future.distributions([horizon], true, pathCount, createRandom(1));
  return { values: series.values, rows: fit.frame.rows, draws: posterior.draws, forecast };
}

/** One future of the restricted AR(1) under the paper's priors, from the equations and none of the forecast's code. */
function simulate({ starts, regimes, shared }, rows, latest, random) {
  const [a, b] = shared.staying.map(Math.exp);
  const [shape, rate] = shared.precisions.map(Math.exp);
  // B₀⁻¹ = L L′, and a draw holds the logs of L's diagonal and the ratio L₁₀ / L₀₀.
  const [centre0, centre1, log00, ratio10, log11] = shared.law;
  const drawHazard = (stays) => 1 / (1 + random.gamma(a + stays, 1) / random.gamma(b, 1));
  function drawRegime() {
    const variance = 1 / random.gamma(shape, rate);
    if (random.uniform() < 0.3) return [0, 1, variance];
    for (;;) {
      const gap = random.normal() / Math.exp(log11);
      const intercept = centre0 + random.normal() / Math.exp(log00) - ratio10 * gap;
      if (centre1 + gap >= 0 && centre1 + gap <= 1) return [intercept, centre1 + gap, variance];
    }
  }
  let [regime, hazard, value] = [regimes.at(-1), drawHazard(rows - starts.at(-1) - 1), latest];
  for (let step = 0; step < horizon; step++) {
    if (random.uniform() < hazard) [regime, hazard] = [drawRegime(), drawHazard(0)];
    value = regime[0] + regime[1] * value + Math.sqrt(regime[2]) * random.normal();
  }
  return value;
}

test('under the paper’s priors the five-year interval is very wide, as a plain simulation finds too', async () => {
  const options = { priors: 'paper', form: 'restricted', staying: 'learned', breaks: 6 };
  const { values, rows, draws, forecast } = await fiveYearsFrom('1985-12', options);
  const random = createRandom(2);
  const futures = range(0, pathCount).map((i) => simulate(draws[i % draws.length], rows, values.at(-1), random));
  for (const chance of [0.05, 0.25, 0.5, 0.75, 0.95]) {
    const edge = forecast.quantile(chance);
    const se = Math.sqrt((2 * chance * (1 - chance)) / pathCount);
    expectWithinError(mean(futures.map((value) => Number(value < edge))), chance, se, `${chance}`);
  }
  expect(forecast.quantile(0.95) - forecast.quantile(0.05)).toBeGreaterThan(50);
});

test.each(['1968-12', '1985-12'])(
  'under the default priors the five-year interval from %s is under twice the range of the rate so far',
  async (to) => {
    const { values, forecast } = await fiveYearsFrom(to, {});
    const [low, high] = [forecast.quantile(0.05), forecast.quantile(0.95)];
    expect(high - low).toBeLessThan(2 * (Math.max(...values) - Math.min(...values)));
    expect(low).toBeLessThan(values.at(-1));
    expect(high).toBeGreaterThan(values.at(-1));
  },
);

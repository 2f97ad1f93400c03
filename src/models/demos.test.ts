import { expect, test } from 'vitest';
import { variance } from '../math/summary.ts';
import { demoSeries, fit } from '../testing/series.ts';

const demos = [
  ['coal-mining', {}],
  ['us-tbill', {}],
  ['us-inflation', { column: 'inflation' }],
  ['us-real-gdp', { column: 'log_real_gdp' }],
  ['us-real-rate-quarterly', {}],
];
const models = [
  ['auto', {}],
  ['pesaran-pettenuzzo-timmermann', { breaks: 3 }],
  ['wang-zivot', { breaks: 2 }],
];

test.each(demos)('60 steps ahead, the forecasts of %s stay on the scale of the series', async (name, choices) => {
  const series = await demoSeries(name, choices);
  const spread = Math.sqrt(variance(series.values));
  for (const [model, options] of models) {
    const { forecast } = await fit(series, model, options, { horizon: 60, maxIterations: 200 });
    const { lower, median, upper } = forecast[59];
    expect(Math.abs(median - series.values.at(-1)), model).toBeLessThan(4 * spread);
    expect(upper - lower, model).toBeLessThan(20 * spread);
    expect(lower < median && median < upper, model).toBe(true);
  }
});

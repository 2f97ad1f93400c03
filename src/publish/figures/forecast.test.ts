import { expect, test } from 'vitest';
import { finalResult } from '../../analysis/fit/analyse.ts';
import { localRunner } from '../../analysis/run/tasks.ts';
import { readSeries } from '../../import/read.ts';
import { printPalette } from '../charts/palette.ts';
import { fanChart } from '../forecast-blocks.ts';

test('the fan of counts leaves out a mean that is unreliable', async () => {
  const { series } = await readSeries(new TextEncoder().encode('fires\n3\n1\n4\n1\n5\n2\n0\n6\n2\n3\n1\n2'), {});
  const fitted = await finalResult(localRunner, { model: 'koop-potter', horizon: 2 }, series);
  const [first, second] = fitted.forecast;
  const result = { ...fitted, forecast: [first, { ...second, mean: 6000, meanIsReliable: false }] };
  const { data } = fanChart({ result, caption: { units: 'Fires' } }).figure({ palette: printPalette, width: 600 });
  expect(data.find(({ name }) => name === 'Mean').y).toEqual([null, first.mean, null]);
});

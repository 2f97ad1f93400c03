import { expect, test } from 'vitest';
import { seriesOf, simulate } from '../../testing/series.ts';
import { completeSpec } from '../spec/validate.ts';
import { fitOf, releaseFit } from './job.ts';

test('a job’s set-up outlasts work on other jobs, until it is released', async () => {
  const [first, second] = ['first', 'second'].map((id, seed) => ({
    id,
    spec: completeSpec({ model: 'ar' }),
    series: seriesOf(simulate(seed, [{ length: 20 }])),
  }));
  const fit = await fitOf(first);
  expect(await fitOf(second)).not.toBe(fit);
  expect(await fitOf(first)).toBe(fit);
  releaseFit(first.id);
  expect(await fitOf(first)).not.toBe(fit);
});

import { expect, test } from 'vitest';
import { range } from '../../math/summary.ts';
import { DAY, utc } from '../../series/time.ts';
import { demoSeries, fit, seriesOf, simulate } from '../../testing/series.ts';

test('chains that disagree put the headline in doubt', async () => {
  const { headline, sampling } = await fit(
    await demoSeries('us-inflation', { column: 'inflation' }),
    'maheu-song',
    {},
    { maxIterations: 100 },
  );
  expect(sampling.converged).toBe(false);
  expect(headline).toMatch(/^This answer is unreliable, because the sampler’s chains .* Raise the limit/);
});

test('so do breaks that come back every year', async () => {
  const noise = simulate(1, [{ length: 1100 }]);
  const times = Float64Array.from(range(0, 1100), (row) => utc(2020) + row * DAY);
  const values = noise.map((value, row) => value + 8 * Number([6, 7].includes(new Date(times[row]).getUTCMonth())));
  const series = { ...seriesOf(values), frequency: 'daily', times };
  const exact = { lags: 0, hierarchical: false, hazard: 0.005 };
  expect((await fit(series, 'maheu-song', exact)).headline).toMatch(
    /^This answer is unreliable, because its breaks come back/,
  );
  expect((await fit(seriesOf(values), 'maheu-song', exact)).headline).not.toMatch(/unreliable/);
});

test('but not a price that is raised every January', async () => {
  const times = Float64Array.from(range(0, 84), (row) => utc(2015, row + 1));
  const prices = seriesOf(range(0, 84).map((row) => 10 + Math.floor(row / 12)));
  const { headline } = await fit({ ...prices, frequency: 'monthly', times }, 'auto');
  expect(headline).toMatch(/^The level rose .* the main one of six likely breaks/);
});

import { describe, expect, test } from 'vitest';
import { sum } from '../../math/summary.ts';
import { expectWithinError } from '../../testing/monte-carlo.ts';
import { demoSeries, fit, seriesOf, simulate } from '../../testing/series.ts';

const model = 'pesaran-pettenuzzo-timmermann';
const brief = { minIterations: 300, maxIterations: 300 };
const exhibit = ({ exhibits }, id) => exhibits.find((found) => found.id === id);

describe('on the bill rate to 2002', async () => {
  const series = await demoSeries('us-tbill', { column: 'tbill', to: '2002-12' });
  const run = (breaks, seed) => fit(series, model, { priors: 'paper', breaks }, { seed, minIterations: 1000 });

  test('two breaks have two modes, and every seed finds both', async () => {
    for (const seed of [1, 2]) {
      const { dates, breakProbability } = await run(2, seed);
      const inYears = (...years) => sum(breakProbability.filter((_, row) => years.includes(+dates[row].slice(0, 4))));
      expect(Math.min(inYears(1969, 1970), inYears(1985, 1986), inYears(1979, 1980), inYears(1982))).toBeGreaterThan(
        0.1,
      );
    }
  });

  test('six breaks fall on the same dates from different seeds', async () => {
    const [one, other] = [await run(6, 1), await run(6, 2)];
    const gaps = one.breakProbability.map((chance, row) => Math.abs(chance - other.breakProbability[row]));
    expect(Math.max(...gaps)).toBeLessThan(0.1);
  });
});

test('the average weighs each number of breaks by its own evidence, and warns when the most tried wins', async () => {
  const series = seriesOf(simulate(1, [{ length: 40 }, { length: 40, level: 5 }, { length: 40, volatility: 4 }]));
  const averaged = await fit(series, model, { lags: 0, maxBreaks: 2, minLength: 5 }, brief);
  const { rows } = exhibit(averaged, 'break-counts');
  const { logEvidence } = await fit(series, model, { lags: 0, breaks: 1, minLength: 5 }, { ...brief, seed: 2 });
  expectWithinError(rows[1][1], logEvidence.value, Math.hypot(rows[1][2], logEvidence.se));
  const total = sum(rows.map((row) => Math.exp(row[1])));
  expect(averaged.breakCount).toEqual(rows.map((row) => expect.closeTo(Math.exp(row[1]) / total, 10)));
  expect(averaged.logEvidence.value).toBeCloseTo(Math.log(total / 3), 10);
  expect(averaged.warnings.join()).toMatch(/most breaks tried, 2, is also the most probable/);
});

test.each(['scaled', 'paper'])(
  'the restricted form finds a negative mean and a unit root under %s priors',
  async (priors) => {
    const regimes = [
      { length: 120, level: -6, persistence: 0.4, volatility: 0.5 },
      { length: 120, persistence: 1, volatility: 2 },
    ];
    const result = await fit(seriesOf(simulate(1, regimes)), model, { priors, form: 'restricted', breaks: 1 }, brief);
    const { columns, rows } = exhibit(result, 'ordered-regimes');
    const cells = (label) => rows.map((row) => row[columns.findIndex((column) => column.label === label)]);
    expectWithinError(cells('Intercept')[0], -3.6, cells('Intercept, s.d.')[0]);
    expect(cells('Unit root')[0]).toBeLessThan(0.01);
    expect(cells('Unit root')[1]).toBeGreaterThan(0.5);
  },
);

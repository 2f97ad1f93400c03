import { expect, test } from 'vitest';
import { isRefusal } from '../../series/refusal.ts';
import { fit, seriesOf, simulate } from '../../testing/series.ts';
import { isNumericalFault, requireFinite } from './finite.ts';

test.each([NaN, Infinity, -Infinity])('%d anywhere in a result is a fault, and no refusal', async (bad) => {
  const result = { dates: ['1'], paths: [{ mean: Float64Array.of(1, bad) }] };
  const error = await (async () => requireFinite(result))().catch((thrown) => thrown);
  expect([isNumericalFault(error), isRefusal(error)]).toEqual([true, false]);
  expect(error.message).toContain('“paths”');
  expect(error.message).not.toMatch(/NaN|Infinity/);
});

const values = simulate(1, [{ length: 30 }]);
const fitTimes = (factor, ...settings) => fit(seriesOf(values.map((value) => factor * value)), ...settings);

test.each([300, -300])('units of 2 ^ %i scale the spread of a variance, and leave its diagnostics', async (power) => {
  const settings = ['ar-garch', {}, { maxIterations: 100 }];
  const [usual, scaled] = [await fitTimes(1, ...settings), await fitTimes(2 ** power, ...settings)];
  const factors = Object.entries(usual.parameters).map(([id, { mean, sd, mcse, ess }]) => {
    const own = scaled.parameters[id];
    const factor = own.mean / mean;
    for (const ratio of [own.sd / factor / sd, own.mcse / factor / mcse, own.ess / ess])
      expect(ratio, id).toBeCloseTo(1, 9);
    return Math.round(Math.log2(factor));
  });
  expect(factors).toContain(2 * power);
});

test('a target too far from the series to compute with is refused by name', async () => {
  await expect(fitTimes(1e-99, 'target', { value: 1e100 })).rejects.toMatchObject({
    name: 'Refusal',
    message: expect.stringContaining('Target (value)'),
  });
});

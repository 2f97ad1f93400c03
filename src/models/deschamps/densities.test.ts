import { expect, test } from 'vitest';
import { range } from '../../math/summary.ts';
import { designOf, skippedRow } from '../../testing/simulated-model.ts';
import { Densities } from './densities.ts';

test('the densities are normal ones to ten digits, far into the tails', () => {
  const values = range(0, 203).map((i) => 9 * Math.sin(i * i));
  const densities = new Densities(designOf(values, 1));
  const components = range(0, 5).map((i) => [i / 4, 0.5 - i / 5, 0.6 + i]);
  densities.fillAll(components);
  components.forEach(([intercept, slope, variance], slot) =>
    values.slice(1).forEach((value, row) => {
      if (row === skippedRow) return;
      const expected = -((value - intercept - slope * values[row]) ** 2 / variance + Math.log(variance)) / 2;
      expect(Math.log(densities.values[slot * densities.height + row])).toBeCloseTo(expected, 10);
    }),
  );
});

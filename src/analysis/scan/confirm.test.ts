import { expect, test } from 'vitest';
import { createRandom } from '../../math/random.ts';
import { mean, range } from '../../math/summary.ts';
import { recursion } from '../../testing/kinds/ingredients.ts';
import { confirm } from './confirm.ts';
import { redundantSeries } from './redundant.ts';

const rows = 100;
const dates = Int32Array.from(range(0, rows));

/** The belief in a break of eight series at the date where they step most, as a joint model would propose. */
function beliefIn(valueAt, random) {
  const panel = range(0, 8).map((i) => Float64Array.from(dates, (row) => valueAt(i, row) + random.normal()));
  const stepAt = (row) =>
    row * (rows - row) * mean(panel.map((values) => (mean(values.subarray(row)) - mean(values.subarray(0, row))) ** 2));
  const steps = range(5, rows - 5).map(stepAt);
  const date = 5 + steps.indexOf(Math.max(...steps));
  const plain = { dates, persistence: 0, hasSlopes: false, chance: 1, breaks: [], largeBreaks: [] };
  const proposal = { date, window: { from: date, to: date + 1 }, others: [], dateCount: rows };
  return confirm(
    panel.map((working) => ({ ...plain, working })),
    proposal,
  ).belief;
}

const shareBelieved = (draw) =>
  mean(range(0, 20).map((seed) => Number(beliefIn(draw(createRandom(1, seed)), createRandom(2, seed)) > 0.5)));

test('a shared step is believed, whichever way each series moves', () => {
  expect(shareBelieved(() => (i, row) => (row < 40 ? 0 : (-1) ** Number(i < 3)))).toBeGreaterThan(0.7);
});

test('a slow common factor is seldom taken for a step', () => {
  function draw(random) {
    const factor = recursion(rows, (previous) => 0.9 * previous + 0.4 * random.normal());
    return (_, row) => factor[row];
  }
  expect(shareBelieved(draw)).toBeLessThan(0.3);
});

test('one series’ step is not a common one', () => {
  expect(shareBelieved(() => (i, row) => (i === 0 && row >= 40 ? 30 : 0))).toBeLessThan(0.3);
});

test('a total is redundant, but series that share one huge step are not', () => {
  const random = createRandom(1);
  const parts = range(0, 3).map(() => Float64Array.from(dates, (row) => (row < 40 ? 0 : 1000) + random.normal()));
  const named = (panel) => panel.map((values, i) => ({ name: `s${i}`, values }));
  const total = parts[0].map((value, row) => value + parts[1][row] + parts[2][row]);
  expect([...redundantSeries(named(parts)).keys()]).toEqual([]);
  expect([...redundantSeries(named([total, ...parts])).keys()]).toEqual([0]);
});

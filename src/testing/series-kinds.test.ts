import { describe, expect, test } from 'vitest';
import { readSeries } from '../import/read.ts';
import { createRandom } from '../math/random.ts';
import type { Series } from '../series/series.ts';
import { DAY } from '../series/time.ts';
import { alwaysBreaking, seriesKinds } from './series-kinds.ts';

function csvOf({ name, frequency, times, values }: Series): Uint8Array {
  const length = times.every((time) => time % DAY === 0) ? 10 : 19;
  const stamp = (time: number) => new Date(time).toISOString().slice(0, length).replace('T', ' ');
  const lines =
    frequency === 'none'
      ? [name, ...values]
      : [`date,${name}`, ...[...times].map((at, row) => `${stamp(at)},${values[row]}`)];
  return new TextEncoder().encode(lines.join('\n'));
}

describe.each(Object.entries(seriesKinds))('%s', (name, simulate) => {
  test.each([14, 150, 2000])('is what the importer makes of its %i rows', async (rows) => {
    const { series } = simulate(rows, createRandom(rows), true);
    const read = await readSeries(csvOf(series), {});
    expect({ ...read.series, notes: [] }).toEqual(series);
  });

  test('varies, and has breaks only when asked, away from its ends', () => {
    for (let seed = 0; seed < 70; seed++) {
      const [rows, hasBreak] = [14 + (seed >> 1), seed % 2 === 1];
      const { series, breakRows } = simulate(rows, createRandom(seed), hasBreak);
      expect(series.values.filter(Number.isFinite)).toHaveLength(rows);
      expect(new Set(series.values).size).toBeGreaterThan(1);
      expect(breakRows.length > 0).toBe(hasBreak || alwaysBreaking.has(name));
      for (const row of breakRows) expect(Math.abs(row - rows / 2)).toBeLessThanOrEqual(0.35 * rows + 0.5);
    }
  });
});

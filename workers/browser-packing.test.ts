import { expect, test } from 'vitest';
import { pack, unpack } from './browser-packing.ts';

test('a long result travels packed, and arrives as it left', () => {
  const dates = Array.from({ length: 5000 }, (_, row) => String(row + 1));
  const values = dates.map((_, row) => (row % 7 ? Math.sin(row) : null));
  const summary = { result: { dates, values, exhibits: [{ x: dates, rows: [[1, 'a', null]] }], final: true } };
  const message = structuredClone(pack(summary));
  expect(message.result.values).toBeInstanceOf(Float64Array);
  const arrived = unpack(message);
  expect(arrived).toStrictEqual(summary);
  expect(arrived.result.exhibits[0].x).toBe(arrived.result.dates);
});

import { expect, test } from 'vitest';
import { range, sum } from '../../math/summary.ts';
import { RowProducts } from './row-products.ts';

test.each([1, 2, 3, 6, 7])('a component’s products are those of its rows, with %i columns', (columns) => {
  // Components of 0 to 5 rows, interleaved with rows that are not observed.
  const allocations = Int32Array.from([5, 4, -1, 3, 5, 2, 4, 1, 5, 3, 4, -1, 2, 5, 3, 4, 5]);
  const rows = range(0, allocations.length).map((row) => range(0, columns).map((i) => ((row * 7 + i * i) % 11) - 5));
  const products = new RowProducts({
    regressors: range(1, columns),
    rows: rows.length,
    table: Float64Array.from(rows.flat()),
  });
  const skipped = 3;
  const expected = range(0, 6).flatMap((own) => {
    const members = rows.filter((_, row) => allocations[row] === own && own !== skipped);
    return range(0, columns).flatMap((i) => range(0, i + 1).map((j) => sum(members.map((z) => z[i] * z[j]))));
  });
  const sums = new Float64Array(6 * products.size);
  products.addComponents(allocations, range(0, 6), skipped, sums);
  expect([...sums]).toEqual(expected);
});

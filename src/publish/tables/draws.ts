import type { DrawTable } from '../../analysis/fit/posterior-draws.ts';
import { uniqueNames } from '../formats/names.ts';
import type { CsvData } from './table-data.ts';

/** In the layout of R's `posterior::as_draws_df`, with names that R can read in any locale. */
export function drawsCsvData({ chains, columns }: DrawTable): CsvData {
  const draws = columns[0]?.values ?? [];
  const perChain = draws.length / chains;
  const names = columns.map(({ name }) => name.replace(/[^\w[\]]+/g, '_')).map(uniqueNames('_'));
  return {
    header: ['.chain', '.iteration', '.draw', ...names],
    rows: draws.map((_, draw) => [
      ...[Math.floor(draw / perChain) + 1, (draw % perChain) + 1, draw + 1],
      ...columns.map(({ values }) => values[draw]),
    ]),
  };
}

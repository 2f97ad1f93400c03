import { uniqueNames } from '../formats/plain.ts';
import type { CsvData } from '../tables/table-data.ts';
import { unescapeText, type Figure } from './figure.ts';
import { labelAt, type Position } from './time-axis.ts';

/** Everything that a chart draws: a row for each place along its horizontal axis, and a column for each curve. */
export function figureCsvData({ data, layout: { xaxis = {}, yaxis = {} } }: Figure): CsvData {
  const curves = data.filter(({ column }) => column !== null);
  const places = [...new Set(curves.flatMap(({ x }) => x as Position[]))];
  const order = new Map((xaxis.categoryarray as Position[] | undefined)?.map((place, index) => [place, index]));
  const rank = (place: Position) => order.get(place) ?? place;
  places.sort((one, other) => (rank(one) < rank(other) ? -1 : 1));

  const rows = new Map(
    places.map((place): [Position, CsvData['rows'][number]] => [
      place,
      [labelAt(xaxis, place), ...curves.map(() => null)],
    ]),
  );
  curves.forEach(({ x, y }, column) =>
    (y as (Position | null)[]).forEach((value, index) => {
      const row = rows.get((x as Position[])[index]);
      if (row && value !== null) row[column + 1] = labelAt(yaxis, value);
    }),
  );
  const names = curves.map(({ column, name = '' }) => column ?? unescapeText(name));
  return {
    header: [unescapeText(xaxis.title?.text ?? 'Date'), ...names].map(uniqueNames(' ')),
    rows: [...rows.values()],
  };
}

import { uniqueNames } from '../formats/names.ts';
import { exhibitTable } from '../tables/exhibit.ts';
import type { CsvData, TableData } from '../tables/table-data.ts';
import { unescapeText, type Figure } from './figure.ts';
import type { Axis } from './layout.ts';
import { monthFormat, quarterFormat, type Position } from './time-axis.ts';

/** The label that was placed here: the reverse of a time axis's `place`. */
function labelAt({ type, hoverformat }: Axis, position: Position): Position {
  if (typeof position === 'number') return position;
  if (type !== 'date') return unescapeText(position);
  if (hoverformat === quarterFormat) return `${position.slice(0, 4)}-Q${(Number(position.slice(5, 7)) + 2) / 3}`;
  return hoverformat === monthFormat ? position.slice(0, 7) : position;
}

/** Everything that a chart draws: a row for each place along its horizontal axis, and a column for each curve. */
export function figureCsvData({ data, layout: { xaxis = {}, yaxis = {} }, rowMap }: Figure): CsvData {
  if (rowMap) return rowMap.csvData();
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
  curves.forEach(({ x, y, columnValues }, column) =>
    ((columnValues ?? y) as (Position | null)[]).forEach((value, index) => {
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

/** CSV data, formatted for reading. Its first column holds labels, years among them, which take no thousands mark. */
export function formatCsvData({ header, rows }: CsvData): Pick<TableData, 'columns' | 'rows'> {
  const label = (value: unknown) => (typeof value === 'number' ? String(Number(value.toPrecision(7))) : String(value));
  return exhibitTable({
    title: '',
    help: '',
    columns: header.map((name, column) => ({ label: name, format: column === 0 ? 'text' : 'number' })),
    rows: rows.map((cells) => cells.map((cell, column) => (column === 0 ? label(cell) : (cell ?? null)))),
  });
}

// Finds the tables in JSON, wherever they lie in it, and lays each out as a sheet.
import { DAY } from '../../../series/time.ts';
import { plural } from '../../../series/words.ts';
import { anyDate } from '../../cells/cell-types.ts';
import { sampleEvenly } from '../../collections.ts';
import { hintsAtDates } from '../../dates/names.ts';
import { limits } from '../../limits.ts';
import { ReadingError, quote } from '../../problem.ts';
import { checkSize, isBlank, makeGrid, numberText, type Sheet } from '../grid.ts';
import { cleanCell } from '../text.ts';

type JsonObject = Record<string, unknown>;

interface Column {
  /** Absent where the rows are bare lists, whose first may be the heading. Empty for pandas' index. */
  name?: string;
  cells: unknown[];
}

const isList = (value: unknown): value is unknown[] => Array.isArray(value);
const isScalar = (value: unknown) => typeof value !== 'object' || value === null;
const isObject = (value: unknown): value is JsonObject => !isScalar(value) && !isList(value);
const isFlatList = (value: unknown): value is unknown[] => isList(value) && value.every(isScalar);
const isWhole = (key: unknown) => /^-?\d+$/.test(String(key));
const isRowNumbers = (keys: unknown[]) =>
  keys.every((key) => isWhole(key) && Math.abs(Number(key)) < 1e7) && keys.some((key) => Number(key) < 1000);

/** How surely keys label rows: 2 for dates, 1 for row numbers, 0 for names. */
function indexRank(keys: string[]): number {
  if (!keys.length || !sampleEvenly(keys, 50).every((key) => isWhole(key) || anyDate(key))) return 0;
  return isRowNumbers(keys) ? 1 : 2;
}

const indexColumn = (keys: unknown[]): Column[] => (isRowNumbers(keys) ? [] : [{ name: '', cells: keys }]);

/** Nested fields get dotted names, such as country.id. */
function columnsOfRecords(records: JsonObject[]): Column[] {
  const columns = new Map<string, unknown[]>();
  const add = (record: JsonObject, row: number, prefix: string) => {
    for (const [key, value] of Object.entries(record)) {
      if (isObject(value)) add(value, row, `${prefix}${key}.`);
      if (!isScalar(value)) continue;
      const cells = columns.get(prefix + key) ?? [];
      columns.set(prefix + key, cells);
      checkSize(columns.size * records.length, 'cell');
      cells[row] = value;
    }
  };
  records.forEach((record, row) => add(record, row, ''));
  const all = Array.from(columns, ([name, cells]) => ({ name, cells }));
  // Parsing moves keys such as 2001 to the front, ahead of the labels of their rows.
  return [...all.filter(({ name }) => !isWhole(name)), ...all.filter(({ name }) => isWhole(name))];
}

function columnsOfRows(rows: unknown[][], names?: unknown[]): Column[] {
  const width = rows.reduce((widest, row) => Math.max(widest, row.length), 0);
  checkSize(width * rows.length, 'cell');
  return Array.from({ length: width }, (_, column) => ({
    name: names && [names[column] ?? ''].flat().filter(isScalar).join(' '),
    cells: rows.map((row) => row[column]),
  }));
}

/** Whether the records only wrap longer lists, as when each holds one series. */
function wrapsTables(records: JsonObject[]): boolean {
  const longestList = (value: unknown): number =>
    isObject(value)
      ? Object.values(value).reduce((most: number, inner) => Math.max(most, longestList(inner)), 0)
      : Number(isList(value) && value.length);
  return records.every((record) => longestList(record) > Math.min(records.length, 12));
}

function tableOfList(list: unknown[]): Column[] | undefined {
  if (list.every(isScalar)) return [{ cells: list }];
  if (list.every(isFlatList)) return columnsOfRows(list);
  const records = list.map((item) => item ?? {});
  return records.every(isObject) && !wrapsTables(records) ? columnsOfRecords(records) : undefined;
}

/** pandas' "split" form, and others that give the names apart from the rows. */
function splitTable({ data, index, name, ...rest }: JsonObject): Column[] | undefined {
  const names = [rest.columns, rest.column_names].find(isList);
  if (!isList(data) || !(names || isList(index))) return undefined;
  const labels = isList(index) && index.length === data.length ? index : [];
  const labelColumns = labels.every(isList) ? columnsOfRows(labels, []) : indexColumn(labels);
  if (names && data.every(isFlatList)) return [...labelColumns, ...columnsOfRows(data, names)];
  return isFlatList(data)
    ? [...labelColumns, { name: typeof name === 'string' ? name : 'value', cells: data }]
    : undefined;
}

/** Values under their dates, and pandas' "index" and "columns" forms. */
function keyedTable(object: JsonObject): Column[] | undefined {
  const [keys, values] = [Object.keys(object), Object.values(object)];
  const outerRank = indexRank(keys);
  if (values.every(isScalar)) return outerRank ? [...indexColumn(keys), { name: 'value', cells: values }] : undefined;
  if (!values.every(isObject) || !values.every((inner) => Object.values(inner).every(isScalar))) return undefined;
  const innerKeys = [...new Set(values.flatMap((inner) => Object.keys(inner)))];
  const lead = outerRank - indexRank(innerKeys) || keys.length - innerKeys.length;
  if (lead > 0) return [...indexColumn(keys), ...columnsOfRecords(values)];
  checkSize(keys.length * innerKeys.length, 'cell');
  const columns = values.map((inner, column) => ({ name: keys[column], cells: innerKeys.map((key) => inner[key]) }));
  return [...indexColumn(innerKeys), ...columns];
}

/** Lists side by side, one for each column. Much shorter ones are notes. */
function parallelLists(object: JsonObject): Column[] {
  const lists = Object.entries(object).flatMap(([name, cells]) => (isFlatList(cells) ? [{ name, cells }] : []));
  const longest = lists.reduce((most, { cells }) => Math.max(most, cells.length), 0);
  return lists.filter(({ cells }) => cells.length > longest / 2);
}

/** pandas writes dates as milliseconds since 1970, which are negative before it and small near it. */
function holdsEpochTimes({ name, cells }: Column): boolean {
  const given = cells.filter((cell) => cell !== null);
  if (!given.every((cell) => isWhole(cell) && Math.abs(Number(cell)) < 1e13)) return false;
  const times = given.map(Number);
  // 202403160930 is a date and a time written without marks.
  if (times.every((time) => /^(19|20)\d\d[01]\d[0-3]\d[0-2]\d[0-5]\d$/.test(String(time)))) return false;
  const isNamed = name !== undefined && (/^(|index|level_\d|ds|ts|t)$/.test(name) || hintsAtDates(name));
  if (isNamed && times.some((time) => Math.abs(time) >= 1e11 || time < -1e10)) return true;
  return times.every((time) => time % DAY === 0) && new Set(times).size > (isNamed ? 1 : 2);
}

function cellText(cell: unknown): string {
  if (typeof cell === 'number') return numberText(cell);
  return typeof cell === 'string' || typeof cell === 'boolean' ? cleanCell(String(cell)) : '';
}

function sheetOf(name: string, given: Column[]): Sheet {
  // FRED stamps every row with the day of the request, which is not the row's date.
  const columns = given.filter(
    ({ name = '', cells }) => !/^realtime_(start|end)$/.test(name) || new Set(cells).size > 1,
  );
  columns.sort((one, other) => Number(other.name === 'date') - Number(one.name === 'date'));
  const height = columns.reduce((most, { cells }) => Math.max(most, cells.length), 0);
  checkSize(height, 'row');
  checkSize(columns.length, 'column');
  const isEpoch = columns.map(holdsEpochTimes);
  const texts = columns.map(({ cells }, column) => {
    if (!isEpoch[column]) return cells.map(cellText);
    const length = cells.every((cell) => Number(cell) % DAY === 0) ? 10 : undefined;
    return cells.map((cell) => (cell === null ? '' : new Date(Number(cell)).toISOString().slice(0, length)));
  });
  const rows = Array.from({ length: height }, (_, row) => texts.map((cells) => cells[row] ?? ''));
  // A blank row would be passed over, where a null keeps its place in the series.
  for (const cells of rows) if (isBlank(cells)) cells.fill('null');
  if (columns.some((column) => column.name !== undefined)) rows.unshift(columns.map((column) => cellText(column.name)));
  const notes = isEpoch.includes(true) ? ['Dates were read as milliseconds since 1970, in UTC.'] : [];
  const lines = rows.map((_, row) => row + 1);
  return { name, grid: makeGrid(rows, lines), notes };
}

function refuseUnevenLists([first, ...others]: Column[]): void {
  const uneven = others.find(({ cells }) => cells.length !== first.cells.length);
  if (!uneven) return;
  const describe = ({ name = '', cells }: Column) => `${quote(name)} has ${plural(cells.length, 'value')}`;
  throw new ReadingError(
    `In the JSON, ${describe(first)} but ${describe(uneven)}. Export it again with one of each for every row.`,
  );
}

/** `outerLists` are those of the objects around `value`. One of them may hold the dates for lists further in. */
function findTables(value: unknown, path: string, outerLists: Column[], found: Map<string, Column[]>): void {
  if (isScalar(value)) return;
  const add = (columns: Column[]) => {
    if (columns.some(({ cells }) => cells.length)) found.set(path || 'top level', columns);
    if (found.size <= limits.jsonLists) return;
    throw new ReadingError(
      `The JSON is past the limit of ${plural(limits.jsonLists, 'list')}. Export the table you need as CSV.`,
    );
  };
  const table = isList(value)
    ? tableOfList(value)
    : (splitTable(value as JsonObject) ?? keyedTable(value as JsonObject));
  if (table) return add(table);
  // The schema of pandas' "table" form only describes the data.
  const inside = Object.entries(value as object).filter(
    ([key, inner]) => key !== 'schema' && !isScalar(inner) && (isList(value) || !isFlatList(inner)),
  );
  const lists = isObject(value) ? parallelLists(value) : [];
  if (!inside.length) refuseUnevenLists(lists);
  const fits = ({ cells }: Column) => cells.length === lists[0].cells.length;
  if (lists.length && lists.every(fits)) add([...outerLists.filter(fits), ...lists]);
  const around = lists.length === 1 ? [...outerLists, ...lists] : outerLists;
  for (const [key, inner] of inside) findTables(inner, path ? `${path}.${key}` : key, around, found);
}

/** FRED and the World Bank answer in pages, and say how many rows there are in all. */
function pagingNotes(json: object): string[] {
  const { count, observations } = json as JsonObject;
  const [head, body] = isList(json) ? json : [];
  const [total, rows] = isObject(head) ? [head.total, body] : [count, observations];
  if (!isList(rows) || !(Number(total) > rows.length)) return [];
  return [
    `The file holds only ${rows.length} of the ${plural(Number(total), 'row')} that its source has. Ask the source for more rows a page.`,
  ];
}

export function sheetsOfJson(json: object): Sheet[] {
  if (
    isObject(json) &&
    (json.format === 'breakscope-project' || (isObject(json.spec) && isObject(json.data) && 'name' in json.data))
  ) {
    throw new ReadingError(
      'This is a Breakscope project file, not a table. Open it by itself, under a name that ends in .breakscope.json.',
    );
  }
  // These keep their values apart from their dates, so any table found in them would be the wrong one.
  const holds = (value: unknown, key: string) => isObject(value) && key in value;
  const isCube = (value: unknown) => holds(value, 'dataSets') || (holds(value, 'dimension') && holds(value, 'value'));
  if (isObject(json) && [json, ...Object.values(json)].some(isCube)) {
    throw new ReadingError(
      'This is JSON-stat or SDMX-JSON, which is not read. Ask its source for the same data as CSV.',
    );
  }
  const found = new Map<string, Column[]>();
  findTables(json, '', [], found);
  if (!found.size) {
    throw new ReadingError(
      'The JSON holds no table, such as a list of records. If a service sent it, it may be an error message: open it in a text editor.',
    );
  }
  let cells = 0;
  return Array.from(found, ([path, columns]) => {
    const sheet = sheetOf(found.size > 1 ? path : '', columns);
    checkSize((cells += sheet.grid.rows.length * sheet.grid.width), 'cell');
    return { ...sheet, notes: [...(sheet.notes ?? []), ...pagingNotes(json)] };
  });
}

// From a table and the user's choices to the cells of one series.
import { plural } from '../../series/words.ts';
import type { SeriesChoices } from '../choices.ts';
import { lastResultCache, unique } from '../collections.ts';
import { ignoreDates } from '../dates/stamps.ts';
import { readHeader, type Header } from '../layout/header.ts';
import { dateColumnsOf, type Table } from '../layout/table.ts';
import { ReadingError, listOf, maxFixes, quote } from '../problem.ts';
import type { Reading } from '../reading.ts';
import { placeOf } from '../source/grid.ts';
import {
  fieldsNamed,
  holdsFlags,
  holdsTruths,
  likeliestField,
  profileFields,
  requireField,
  sameText,
  unreadDates,
  type Field,
} from './fields.ts';
import {
  applyFilters,
  fieldKey,
  filterFixes,
  filterQuestion,
  seriesQuestion,
  findKeys,
  noMatchError,
  filterOptionsOf,
  distinguishingKey,
  type FilterKey,
} from './filters.ts';
import { isIdentifier } from './identifiers.ts';
import { hasScatteredTimes, nothingMeasuredError, tableTimes } from './logs.ts';
import {
  columnObservations,
  findPeriodGrids,
  gridObservations,
  type Observation,
  type PeriodGrid,
} from './observations.ts';

export interface Outline {
  header: Header;
  fields: Field[];
  keys: FilterKey[];
}

export interface Picked {
  name: string;
  /** More than one in a grid of periods, and none where rows are counted. */
  columns: number[];
  observations: Observation[];
  predictors: Field[];
  keepsRow: (row: number) => boolean;
}

const outlines = lastResultCache<Table, Outline>();

export function outline(table: Table, headerRow?: number): Outline {
  return outlines(table, [headerRow], () => {
    const header = readHeader(table, headerRow);
    const fields = profileFields(table, header, table.rows);
    return { header, fields, keys: findKeys(table, header, fields) };
  });
}

function checkDatesWereRead(table: Table, fields: Field[]): void {
  const field = unreadDates(fields);
  if (!field) return;
  const [cell] = field.sample;
  const row = table.rows.find((each) => table.grid.rows[each][field.column] === cell) ?? table.rows[0];
  const place = placeOf(table.grid, row, field.column);
  throw new ReadingError(
    `${quote(field.name)} seems to hold dates, but ${quote(cell)} (line ${place.line}) cannot be read as one. Write dates with their year, as in 2020-03-16, or do without them.`,
    { ...place, cell: cell.slice(0, 200), fixes: [ignoreDates] },
  );
}

function noNumbersError(fields: Field[]): ReadingError {
  const text = fields.filter(({ kind }) => kind === 'text');
  const found = text.length
    ? `${listOf(text, ({ name }) => quote(name))} ${text.length > 1 ? 'hold' : 'holds'} text`
    : 'the cells beside the dates are empty';
  return new ReadingError(
    `No column holds numbers: ${found}. Check that this is the right file, and how its columns are separated.`,
  );
}

/** Where dates run across, each row is a series in its own right, and none is the obvious one. */
function chooseRowError(keys: FilterKey[], numeric: Field[], choices: SeriesChoices): ReadingError {
  const labels = keys.filter(({ of }) => of === 'columns');
  const distinguishing = distinguishingKey(
    labels,
    numeric.map(({ column }) => column),
    () => 0,
  );
  const names = numeric.map(({ name }) => name);
  const message = `The table holds ${numeric.length.toLocaleString('en-US')} series, one to a row: ${listOf(names, quote)}. Choose one.`;
  if (distinguishing)
    return new ReadingError(message, {
      fixes: filterFixes(distinguishing.key.name, distinguishing.values, choices),
      settledBy: 'filter',
      question: filterQuestion(distinguishing.key, distinguishing.values, choices),
    });
  const fixes = names.slice(0, maxFixes).map((column) => ({ label: `Read ${quote(column)}`, choices: { column } }));
  const question = seriesQuestion(names, (column) => ({ column }), 'The file holds several series, one to a row.');
  return new ReadingError(message, { fixes, settledBy: 'column', question });
}

function chooseGrid(grids: PeriodGrid[], { column, frequency }: SeriesChoices): PeriodGrid | undefined {
  if (column !== undefined) return grids.find(({ name }) => sameText(name, column));
  return grids.find(({ precision }) => precision === frequency) ?? grids[0];
}

/** What the filters leave of a table. Records in `reading` what is on offer before anything can fail. */
export function filterTable(table: Table, choices: SeriesChoices, reading: Reading) {
  const { fields: allFields, keys } = outline(table, choices.headerRow);
  const isTransposed = Boolean(table.grid.transposed);
  // Where dates run across, what lies above them is a title.
  const isSeries = ({ column }: Field) => !isTransposed || column > Math.max(-1, ...dateColumnsOf(table));
  const numericOf = (fields: Field[]) => fields.filter((field) => field.kind === 'number' && isSeries(field));
  reading.columns = numericOf(allFields).map(({ name }) => name);
  reading.filters = keys.filter(({ values }) => values.length > 1).map(filterOptionsOf);
  if (!table.rowDates && choices.frequency !== 'none') checkDatesWereRead(table, allFields);

  const keyNamed = (name: string) => fieldsNamed(table, allFields, name).map((field) => fieldKey(table, field))[0];
  const { keepsRow, keepsColumn } = applyFilters(table, keys, keyNamed, choices);
  const kept =
    choices.frequency === 'none' ? [...table.rows, ...table.unreadable].sort((one, other) => one - other) : table.rows;
  const rows = kept.filter(keepsRow);
  const fields = allFields.filter((field) => keepsColumn(field.column) && isSeries(field));
  const numeric = numericOf(fields);
  if (!numeric.length && reading.columns.length) throw noMatchError();
  return { rows, keepsRow, fields, numeric };
}

/** `dateLike` are columns that hold further dates. */
export function pickSeries(table: Table, dateLike: number[], choices: SeriesChoices, reading: Reading): Picked {
  const { fields: allFields, keys } = outline(table, choices.headerRow);
  const isTransposed = Boolean(table.grid.transposed);
  const { rows, keepsRow, fields, numeric } = filterTable(table, choices, reading);
  if (choices.aggregateBy === 'count') {
    if (choices.predictors?.length)
      throw new ReadingError('A count of rows has no predictors. Leave them out.', {
        fixes: [{ label: 'Use no predictors', choices: { predictors: undefined } }],
      });
    if (choices.column !== undefined)
      reading.notes.push(`Every row was counted, whatever ${quote(choices.column)} holds.`);
    const observations = columnObservations(table, rows, dateColumnsOf(table)[0] ?? 0);
    return { name: 'Number of rows', columns: [], observations, predictors: [], keepsRow };
  }

  const grids = findPeriodGrids(table, rows, fields);
  const isSingle = ({ periods }: PeriodGrid) => unique(periods.map(({ number }) => number)).length === periods.length;
  const logical = isTransposed ? [] : fields.filter((field) => holdsTruths(field) && !holdsFlags(field, fields));
  reading.columns = [
    ...grids.filter(isSingle).map(({ name }) => name),
    ...reading.columns,
    ...logical.map(({ name }) => name),
  ];
  const grid = chooseGrid(grids, choices);
  if (grid && isSingle(grid)) {
    if (choices.predictors?.length)
      throw new ReadingError('A grid of periods is one series, so it has no predictors. Leave them out.', {
        settledBy: 'predictors',
      });
    reading.notes.push(
      `The ${grid.periods.length} ${isTransposed ? 'rows' : 'columns'} from ${quote(grid.periods[0].field.name)} on were read as the periods of one series.`,
    );
    const columns = grid.periods.map(({ field }) => field.column);
    return { name: grid.name, columns, observations: gridObservations(table, rows, grid), predictors: [], keepsRow };
  }

  let isScattered: boolean | undefined;
  const isLog = () => (isScattered ??= !isTransposed && hasScatteredTimes(tableTimes(table)));
  let field: Field;
  if (choices.column !== undefined) field = requireField(table, fields, choices.column, 'column');
  else if (!numeric.length && !logical.length)
    throw isLog() ? nothingMeasuredError(tableTimes(table), []) : noNumbersError(fields);
  else if (isTransposed && numeric.length > 1) throw chooseRowError(keys, numeric, choices);
  else {
    const labels = [...Object.keys(choices.filter ?? {}), ...keys.map(({ name }) => name)];
    const identifiers = numeric.filter((each) => isIdentifier(table, each, isLog));
    const others = numeric.filter((each) => !identifiers.includes(each));
    const measuresNothing = others.every(({ column }) => dateLike.includes(column)) && (!logical.length || isLog());
    if (identifiers.length && table.rowDates && measuresNothing)
      throw nothingMeasuredError(tableTimes(table), identifiers);
    const measures = others.length || logical.length ? others : numeric;
    const unfiltered = measures.filter(({ name }) => !labels.some((label) => sameText(label, name)));
    field = likeliestField(table, rows, unfiltered.length ? unfiltered : measures, dateLike, logical);
    if (identifiers.includes(field))
      reading.notes.push(`${quote(field.name)} seems to be an identifier, but nothing else holds numbers.`);
    if (logical.includes(field) && logical.length > 1)
      reading.notes.push(`Of ${plural(logical.length, 'column')} of yes and no, ${quote(field.name)} was read.`);
    else if (numeric.length > 1)
      reading.notes.push(`Of ${plural(numeric.length, 'numeric column')}, ${quote(field.name)} was read.`);
  }
  const predictors = unique(
    (choices.predictors ?? []).map((name) => requireField(table, allFields, name, 'predictors')),
  );
  if (predictors.includes(field)) {
    throw new ReadingError(`${quote(field.name)} cannot be its own predictor. Use lags for that.`, {
      settledBy: 'predictors',
    });
  }
  return {
    name: field.name,
    columns: [field.column],
    observations: columnObservations(table, rows, field.column),
    predictors,
    keepsRow,
  };
}

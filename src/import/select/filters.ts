// Picks one series out of several that are stacked in a table, or that lie under each other where dates run across.
import type { SeriesChoices } from '../choices.ts';
import { fractionWhere, unique } from '../collections.ts';
import type { Header } from '../layout/header.ts';
import { dateColumnsOf, type Table } from '../layout/table.ts';
import { ReadingError, listOf, maxFixes, quote, shorten } from '../problem.ts';
import type { FilterOptions, Question, SuggestedFix } from '../reading.ts';
import { cellAt, rowName } from '../source/grid.ts';
import { holdsFlags, sameText, type Field } from './fields.ts';

/** Labels that tell series apart: one for each row of the grid, or for each column. */
export interface FilterKey {
  name: string;
  of: 'rows' | 'columns';
  /** The column that holds the labels of rows. */
  column?: number;
  labelAt: (index: number) => string;
  values: string[];
  /** The labels are status flags. */
  isStatus?: boolean;
}

const maxKeys = 40;
const maxFilterValues = 2000;

/** A label written only where its series begins also holds for the rows under it. */
function rowLabels({ grid, rows, rowDates }: Table, column: number): FilterKey['labelAt'] {
  const own = (row: number) => cellAt(grid, row, column);
  if (!rowDates || !own(rows[0]) || rows.every(own)) return own;
  const time = (index: number) => rowDates.stamps[rows[index]]?.time ?? NaN;
  const direction = Math.sign(time(1) - time(0));
  const labelled = rows.flatMap((row, index) => (index && own(row) ? [index] : []));
  if (fractionWhere(labelled, (index) => Math.sign(time(index) - time(index - 1)) !== direction) < 0.5) return own;
  let latest = '';
  const filled = new Map(rows.map((row) => [row, (latest = own(row) || latest)]));
  return (row) => filled.get(row) ?? '';
}

export function fieldKey(table: Table, { name, column }: Field): FilterKey {
  const labelAt = rowLabels(table, column);
  return { name, of: 'rows', column, labelAt, values: unique(table.rows.map(labelAt)) };
}

function mostRowsPerDate(times: number[]): number {
  const sorted = new Float64Array(times).sort();
  let most = 1;
  for (let end = 1; end < sorted.length; end++) if (sorted[end] === sorted[end - most]) most++;
  return most;
}

/** The keys worth offering: labels and codes that recur. */
export function findKeys(table: Table, header: Header, fields: Field[]): FilterKey[] {
  const { grid, rows, rowDates } = table;
  const depth = rowDates ? mostRowsPerDate(rows.map((row) => rowDates.stamps[row]?.time ?? 0)) : 1;
  // Where dates run across, labels stand in the rows just above and below them.
  const isLabel = ({ kind, column }: Field) =>
    grid.transposed
      ? kind === 'text' && column <= Math.max(...dateColumnsOf(table)) + 2
      : kind === 'text' || (kind === 'number' && depth > 1);
  const candidates = fields.filter(isLabel);
  const ofRows = candidates.slice(0, maxKeys).flatMap((field) => {
    if (field.kind === 'number' && unique(field.sample).length > depth * 1.5) return [];
    const key = fieldKey(table, field);
    const most = field.kind === 'text' ? rows.length / 2 : Math.min(rows.length / 3, depth * 1.5);
    return key.values.length > 1 && key.values.length <= most ? [{ ...key, isStatus: holdsFlags(field, fields) }] : [];
  });
  if (!grid.transposed) return ofRows;
  const series = fields.filter(({ kind }) => kind === 'number');
  const ofColumns = header.rows.map((row, index): FilterKey => {
    const name =
      dateColumnsOf(table)
        .map((column) => cellAt(grid, row, column))
        .findLast(Boolean) ?? rowName(grid, row);
    const labelAt = (column: number) => header.cells[index][column];
    return { name, of: 'columns', labelAt, values: unique(series.map(({ column }) => labelAt(column))) };
  });
  return [...ofColumns, ...ofRows];
}

export const filterOptionsOf = ({ name, values }: FilterKey): FilterOptions => ({
  column: shorten(name, 200),
  values: values.slice(0, maxFilterValues).filter((value) => value.length <= 500),
  count: values.length,
});

const filterChoice = (name: string, choices: SeriesChoices) => (value: string) => ({
  filter: { ...choices.filter, [name]: value },
});

export function filterFixes(name: string, values: string[], choices: SeriesChoices): SuggestedFix[] {
  return values
    .filter((value) => value.length <= 500)
    .slice(0, maxFixes)
    .map((value) => ({ label: `Read ${quote(value)}`, choices: filterChoice(name, choices)(value) }));
}

export function seriesQuestion(labels: string[], choose: (label: string) => SeriesChoices, reason: string): Question {
  const offered = labels
    .filter((label) => label.length <= 500)
    .slice(0, maxFilterValues)
    .map((label) => ({ label: label || '(empty)', choices: choose(label) }));
  return { text: 'Which series do you want to analyse?', reason, series: { offered, count: labels.length } };
}

export function filterQuestion({ name }: FilterKey, values: string[], choices: SeriesChoices): Question {
  const reason = `The file holds several series, told apart by ${quote(name)}.`;
  return { ...seriesQuestion(values, filterChoice(name, choices), reason), labelColumn: name };
}

export interface Selection {
  keepsRow: (row: number) => boolean;
  keepsColumn: (column: number) => boolean;
}

/** `keyNamed` finds a column that is not among the keys on offer. */
export function applyFilters(
  table: Table,
  keys: FilterKey[],
  keyNamed: (name: string) => FilterKey | undefined,
  choices: SeriesChoices,
): Selection {
  const tests = Object.entries(choices.filter ?? {}).map(([name, wanted]) => {
    const key = keys.find((each) => sameText(each.name, name)) ?? keyNamed(name);
    if (!key) {
      const others = keys.length
        ? `Filter by ${listOf(keys, (each) => quote(each.name))}.`
        : 'This table needs no filter.';
      const fixes = [{ label: 'Use no filter', choices: { filter: undefined } }];
      throw new ReadingError(`No column is called ${quote(name)}. ${others}`, { fixes, settledBy: 'filter' });
    }
    const value =
      key.values.find((each) => each === wanted.trim().normalize()) ??
      key.values.find((each) => sameText(each, wanted));
    if (value !== undefined) return { key, value };
    const near = key.values.filter((each) => each.toLowerCase().includes(wanted.trim().normalize().toLowerCase()));
    const offered = near.length ? near : key.values;
    throw new ReadingError(
      `No row with numbers has ${quote(wanted)} under ${quote(key.name)}. Choose from ${listOf(offered, quote, 12)}.`,
      {
        fixes: filterFixes(name, offered, choices),
        settledBy: 'filter',
      },
    );
  });
  const keeps = (of: FilterKey['of']) => (index: number) =>
    tests.every(({ key, value }) => key.of !== of || key.labelAt(index) === value);
  const selection = { keepsRow: keeps('rows'), keepsColumn: keeps('columns') };
  if (!table.rows.some(selection.keepsRow)) throw noMatchError();
  return selection;
}

export const noMatchError = (): ReadingError =>
  new ReadingError('No row fits all the filters at once. Drop or change one of them.', { settledBy: 'filter' });

/** The key that best tells `items` apart, with its values among them. `groupOf` is what they already differ by. */
export function distinguishingKey(
  keys: FilterKey[],
  items: number[],
  groupOf: (position: number) => number,
): { key: FilterKey; values: string[] } | undefined {
  const groups = unique(items.map((_, position) => groupOf(position))).length;
  let found: { key: FilterKey; values: string[] } | undefined;
  let most = groups;
  for (const key of keys) {
    const pairs = unique(items.map((item, position) => `${groupOf(position)} ${key.labelAt(item)}`)).length;
    if (pairs > most) [found, most] = [{ key, values: unique(items.map(key.labelAt)) }, pairs];
  }
  return found;
}

// Sorts a table's columns into numbers and text, and finds the one that the user means or most likely wants.
import { fold } from '../../series/month-names.ts';
import { monthIndex, stepsBetween } from '../../series/time.ts';
import { anyDate, barePeriod } from '../cells/cell-types.ts';
import { isLogical } from '../cells/logical.ts';
import { isMissingMark } from '../cells/missing.ts';
import { isNumber } from '../cells/number.ts';
import { fractionWhere, sampleEvenly } from '../collections.ts';
import { hintsAtDates, partNamed, type DatePart } from '../dates/names.ts';
import type { Header } from '../layout/header.ts';
import { dateColumnsOf, type Table } from '../layout/table.ts';
import { ReadingError, listOf, maxFixes, quote } from '../problem.ts';
import { columnName } from '../source/grid.ts';

export interface Field {
  column: number;
  name: string;
  /** Every cell above it. */
  headings: string[];
  kind: 'number' | 'text' | 'empty';
  /** Some of its cells that are not missing, from all along it. */
  sample: string[];
}

const sampleSize = 40;

function kindOf(sample: string[]): Field['kind'] {
  if (!sample.length) return 'empty';
  // Bounds such as "<1" make a column numeric, so that they are asked about rather than passed over.
  const isFigure = (cell: string) =>
    isNumber(cell) || (isNumber(cell.replace(/^[<>≤≥~]=?/, ''), true) && !anyDate(cell));
  return fractionWhere(sample, isFigure) >= 0.4 ? 'number' : 'text';
}

/** The table's columns other than its dates, as they look on `rows`. */
export function profileFields(table: Table, header: Header, rows: number[]): Field[] {
  const samples = header.names.map((): string[] => []);
  const collect = (some: number[], enough: number) => {
    for (const row of some) {
      const cells = table.grid.rows[row];
      for (let column = 0; column < cells.length; column++) {
        if (samples[column].length < enough && !isMissingMark(cells[column])) samples[column].push(cells[column]);
      }
    }
  };
  collect(sampleEvenly(rows, sampleSize), sampleSize);
  // A sparse column shows itself only to a full pass.
  if (rows.length > sampleSize && samples.some((sample) => sample.length < 3)) collect(rows, 3);
  const dateColumns = dateColumnsOf(table);
  return samples.flatMap((sample, column) => {
    if (dateColumns.includes(column)) return [];
    const headings = header.cells.map((cells) => cells[column]).filter(Boolean);
    return [{ column, name: header.names[column], headings, kind: kindOf(sample), sample }];
  });
}

export const sameText = (one: string, other: string): boolean =>
  fold(one).replace(/\s+/g, ' ').trim() === fold(other).replace(/\s+/g, ' ').trim();

/** Yes and no may label rows as well as be a series, so such a field's kind is still text. */
export const holdsTruths = ({ kind, sample }: Field): boolean => kind === 'text' && isLogical(sample);

/** Whether a field holds status flags for the values on its left, under their heading or under none. */
export function holdsFlags({ column, headings, sample }: Field, fields: Field[]): boolean {
  const values = fields.find((field) => field.column === column - 1);
  if (values?.kind !== 'number' || !values.headings.length) return false;
  const isShared = headings.length > 0 && headings[0] === values.headings[0];
  if (!isShared && !headings.every((heading) => values.headings.includes(heading))) return false;
  // Two letters under no heading may be a country.
  return sample.every((cell) => (isShared ? /^\D{1,3}$/ : /^(\p{L}|[^\p{L}\d]+)$/u).test(cell));
}

/** The fields that answer to a name: by their own name first, then by any heading, then by position. */
export function fieldsNamed(table: Table, fields: Field[], name: string): Field[] {
  const tests = [
    (field: Field) => field.name === name.trim().normalize(),
    (field: Field) => sameText(field.name, name),
    (field: Field) => !/^\d+$/.test(name) && field.headings.some((heading) => sameText(heading, name)),
    (field: Field) => [name, `column ${name}`].some((each) => sameText(columnName(table.grid, field.column), each)),
  ];
  for (const test of tests) {
    const found = fields.filter(test);
    if (found.length) return found;
  }
  return [];
}

export function requireField(table: Table, fields: Field[], name: string, choice: 'column' | 'predictors'): Field {
  const found = fieldsNamed(table, fields, name);
  if (found.length === 1) return found[0];
  // A heading may span a column of values and one of flags.
  const numeric = found.filter(({ kind }) => kind === 'number');
  if (numeric.length === 1) return numeric[0];
  const offered = (found.length ? found : fields.filter(({ kind }) => kind === 'number')).map((field) => field.name);
  const fault = found.length ? `${quote(name)} fits several series` : `No series is called ${quote(name)}`;
  throw new ReadingError(
    `${fault}. ${offered.length ? `Choose from ${listOf(offered, quote, 12)}.` : 'None holds numbers.'}`,
    {
      fixes:
        choice === 'column'
          ? offered.slice(0, maxFixes).map((column) => ({ label: `Read ${quote(column)}`, choices: { column } }))
          : [],
      settledBy: choice,
    },
  );
}

const valueName = /^(obs.?)?(value|valeur|wert|valor|valore|waarde)$/i;
const codeName =
  /(^|[\s_.])(id|code|key|flags?|status|decimals|coordinate|mult|fips)$|^(unnamed: 0|rownames|obs|row|no\.?|nr\.?|#)$/i;

/** A count of periods, such as t, that stands in for dates. */
export const isPeriodCounter = ({ kind, name }: Field): boolean =>
  kind === 'number' && /^(t|time|period|step|\w?date)$/i.test(name);

function countsRows(table: Table, rows: number[], { column }: Field): boolean {
  const numbers = rows.slice(0, 200).map((row) => Number(table.grid.rows[row][column] || NaN));
  const isAtStart = numbers[0] === 0 || numbers[0] === 1 || numbers[numbers.length - 1] <= 1;
  const steps = stepsBetween(numbers);
  const isSteady = steps.length > 1 && steps.every((step) => step === steps[0] && Number.isInteger(step) && step);
  return isSteady && (column < (dateColumnsOf(table)[0] ?? 1) || (isAtStart && Math.abs(steps[0]) === 1));
}

/** Years such as 1959.04, under whatever name. */
function followsYears({ grid, rowDates }: Table, rows: number[], { column }: Field): boolean {
  const yearOf = (row: number) => monthIndex(rowDates?.stamps[row]?.time ?? NaN) / 12;
  const isNear = (row: number) => Math.abs(Number(grid.rows[row][column]?.replace(',', '.')) - yearOf(row)) < 1;
  return fractionWhere(sampleEvenly(rows, sampleSize), isNear) > 0.9;
}

const largestParts: Partial<Record<DatePart, number>> = { year: 2500, dayOfYear: 366, date: Infinity };

/**
 * Whether a field numbers the rows, holds a code, or gives more of the date. Its name alone is not enough, since MO may
 * be Missouri, and nor are its values, since sales may look like years.
 */
export function isBookkeeping(table: Table, rows: number[], field: Field, dateLike: number[]): boolean {
  const { name, column, sample } = field;
  if ((dateLike.includes(column) && hintsAtDates(name)) || followsYears(table, rows, field)) return true;
  if (!sample.every((cell) => /^\d+(\.0)?$/.test(cell))) return false;
  const part = partNamed(name);
  const isPart = part && sample.every((cell) => Number(cell) <= (largestParts[part] ?? 60));
  return isPart || isPeriodCounter(field) || codeName.test(name) || countsRows(table, rows, field);
}

/** The first numeric field that is not a row number, a code, a constant or more of the date. Failing that, one of yes and no. */
export function likeliestField(
  table: Table,
  rows: number[],
  numeric: Field[],
  dateLike: number[],
  logical: Field[] = [],
): Field {
  const isCalendar = (field: Field) =>
    dateLike.includes(field.column) ||
    isPeriodCounter(field) ||
    partNamed(field.name) ||
    partNamed(field.headings.join(' '));
  const isMeasure = (field: Field) =>
    !isCalendar(field) && !codeName.test(field.name) && !countsRows(table, rows, field);
  const varies = ({ column, sample }: Field) =>
    rows.some(
      (row) => table.grid.rows[row][column] !== sample[0] && !isMissingMark(table.grid.rows[row][column] ?? ''),
    );
  const isIndex = (field: Field) => isCalendar(field) || (countsRows(table, rows, field) && !/id$/i.test(field.name));
  return (
    numeric.find(({ name }) => valueName.test(name)) ??
    numeric.find((field) => isMeasure(field) && varies(field)) ??
    numeric.find(isMeasure) ??
    (numeric.every(isIndex) ? (logical.find(varies) ?? logical.at(0)) : undefined) ??
    numeric[numeric.length - 1]
  );
}

/** A field that is meant as dates, in a table where none could be read. */
export function unreadDates(fields: Field[]): Field | undefined {
  const looksDated = (cell: string) => barePeriod(cell) ?? anyDate(cell) ?? /^\d{1,4}[-/.]\d\d?([-/.]|$)/.test(cell);
  return fields.find(({ kind, name, sample }) => {
    if (kind === 'number' && partNamed(name) === 'year') return sample.every((cell) => /^\d{4}$/.test(cell));
    if (kind === 'number')
      return /date|datum|fecha/i.test(name) && hintsAtDates(name) && sample.every((cell) => /^\d{6,}$/.test(cell));
    return kind === 'text' && (Boolean(partNamed(name)) || fractionWhere(sample, looksDated) > 0.5);
  });
}

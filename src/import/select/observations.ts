// The cells of one series, each with its date: down a column, or along the rows of a year-by-month grid.
import { dayOfMonth, periodOfYear, type Precision, type Stamp } from '../../series/date-text.ts';
import type { Frequency } from '../../series/series.ts';
import { monthIndex, monthsPerPeriod, stepsBetween } from '../../series/time.ts';
import { barePeriod } from '../cells/cell-types.ts';
import { groupBy, monotonicity, fractionWhere, unique } from '../collections.ts';
import type { Table } from '../layout/table.ts';
import { ReadingError, quote } from '../problem.ts';
import type { Field } from './fields.ts';

export interface Observation {
  row: number;
  column: number;
  /** Absent in a table with no dates. */
  stamp?: Stamp;
}

/** Columns that are the periods within each row's year or month. */
export interface PeriodGrid {
  name: string;
  precision: Precision;
  periods: { field: Field; number: number }[];
}

const gridNames: Partial<Record<Precision, string>> = {
  daily: 'All days',
  weekly: 'All weeks',
  monthly: 'All months',
  quarterly: 'All quarters',
  semiannual: 'Both halves',
};

function namedPeriods(fields: Field[]): PeriodGrid[] {
  const named = fields.flatMap((field) => {
    const stamp = [field.name, ...field.headings].map(barePeriod).find(Boolean);
    const months = stamp && monthsPerPeriod[stamp.precision];
    return stamp && months
      ? [{ field, precision: stamp.precision, number: (monthIndex(stamp.time) % 12) / months + 1 }]
      : [];
  });
  return [...groupBy(named, ({ precision }) => precision)]
    .filter(([precision, periods]) => {
      // M1, M2 and M3 are measures of money, and a few months alone are separate series.
      const needed = precision === 'monthly' ? 7 : precision === 'quarterly' ? 4 : 2;
      return unique(periods.map(({ number }) => number)).length >= needed && (needed > 2 || fields.length <= 3);
    })
    .map(([precision, periods]) => ({ name: gridNames[precision] ?? '', precision, periods }))
    .sort((one, other) => other.periods.length - one.periods.length);
}

function numberedPeriods(fields: Field[], precision: Precision, counts: number[]): PeriodGrid[] {
  const periods = fields.flatMap((field) => {
    const digits = /^(?:d|day|w|wk|week)? ?(\d\d?)$/i.exec(field.name)?.[1];
    return digits ? [{ field, number: Number(digits) }] : [];
  });
  const isComplete = counts.includes(periods.length) && periods.every(({ number }, index) => number === index + 1);
  return isComplete ? [{ name: gridNames[precision] ?? '', precision, periods }] : [];
}

/** Twelve columns beside a year, with nothing to name them, are its months. */
function unnamedMonths(fields: Field[]): PeriodGrid[] {
  if (fields.length !== 12 || fields.some(({ name }) => !/^column \d+$/.test(name))) return [];
  const periods = fields.map((field, index) => ({ field, number: index + 1 }));
  return [{ name: gridNames.monthly ?? '', precision: 'monthly', periods }];
}

/** The grids that the fields form, finest first. */
export function findPeriodGrids(table: Table, rows: number[], fields: Field[]): PeriodGrid[] {
  const are = (precision: Frequency) =>
    fractionWhere(rows, (row) => table.rowDates?.stamps[row]?.precision === precision) === 1;
  const usable = fields.filter(({ kind }) => kind !== 'text');
  if (are('monthly')) return numberedPeriods(usable, 'daily', [31]);
  if (!are('annual')) return [];
  return [
    ...numberedPeriods(usable, 'weekly', [52, 53]),
    ...numberedPeriods(usable, 'monthly', [12]),
    ...namedPeriods(usable),
    ...unnamedMonths(usable.filter(({ kind }) => kind === 'number')),
  ];
}

export function gridObservations(table: Table, rows: number[], { periods, precision }: PeriodGrid): Observation[] {
  if (monotonicity(stepsBetween(periods.map(({ number }) => number))) < 1) {
    const [first, last] = [periods[0], periods[periods.length - 1]].map(({ field }) => quote(field.name));
    throw new ReadingError(
      `The periods run from ${first} to ${last}, out of the calendar's order, so it is not clear which year each belongs to. Put them in calendar years, or read a single one.`,
      { settledBy: 'column' },
    );
  }
  return rows.flatMap((row) => {
    const month = monthIndex(table.rowDates?.stamps[row]?.time ?? 0);
    const year = Math.floor(month / 12);
    return periods.flatMap(({ field, number }) => {
      const stamp =
        precision === 'daily' ? dayOfMonth(year, (month % 12) + 1, number) : periodOfYear(year, precision, number);
      return stamp ? [{ row, column: field.column, stamp }] : [];
    });
  });
}

export function columnObservations(table: Table, rows: number[], column: number): Observation[] {
  return rows.map((row) => ({ row, column, stamp: table.rowDates?.stamps[row] }));
}

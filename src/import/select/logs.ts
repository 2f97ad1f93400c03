// Tells a log, with a row for each event, from a series with a row for each period, and offers ways to read one.
import type { Frequency } from '../../series/series.ts';
import { DAY, HOUR, dayStart, stepsBetween } from '../../series/time.ts';
import type { SeriesChoices } from '../choices.ts';
import { fractionWhere, groupBy, unique } from '../collections.ts';
import { inferFrequency, sortedDistinct } from '../dates/spacing.ts';
import type { Table } from '../layout/table.ts';
import { fittingPeriod } from '../prepare/event-log.ts';
import { closedWeekdays, isFiner, periodName } from '../prepare/periods.ts';
import { ReadingError, listOf, quote } from '../problem.ts';
import type { SuggestedFix } from '../reading.ts';
import { cellAt } from '../source/grid.ts';
import type { Field } from './fields.ts';
import { distinguishingKey, type FilterKey } from './filters.ts';
import { hasIdentifierName } from './identifiers.ts';
import type { Timeline } from './timeline.ts';

/** Sorted, with a time for each row. */
export interface RowTimes {
  frequency: Frequency;
  times: Float64Array;
}

export const rowTimesOf = ({ frequency, times }: Timeline): RowTimes => ({
  frequency,
  times: Float64Array.from(times).sort(),
});

export function tableTimes({ rows, rowDates }: Table): RowTimes {
  const stamps = rows.flatMap((row) => rowDates?.stamps[row] ?? []);
  const times = Float64Array.from(stamps, ({ time }) => time).sort();
  return { times, frequency: stamps.length ? inferFrequency(sortedDistinct(times), stamps[0].precision) : 'none' };
}

/** Stacked series have about the same number of rows from one date to the next. A log does not. */
function rowsPerDate(times: Float64Array): 'one' | 'steady' | 'ragged' {
  if (!stepsBetween(times).includes(0)) return 'one';
  const counts = [...groupBy(times, (time) => time).values()].map(({ length }) => length);
  if (counts.length >= 5 && fractionWhere(stepsBetween(counts), Boolean) > 0.3) return 'ragged';
  return fractionWhere(counts, (count) => count > 1) > 0.5 ? 'steady' : 'one';
}

export function hasScatteredTimes({ frequency, times }: RowTimes): boolean {
  const rows = rowsPerDate(times);
  return rows === 'ragged' || (rows === 'one' && frequency === 'irregular');
}

/** One row a day at most, but at any hour, or with many open days left out and none written as zero. */
function hasQuietDays({ grid }: Table, { observations }: Timeline, { frequency, times }: RowTimes): boolean {
  if (frequency !== 'daily' || rowsPerDate(times) !== 'one') return false;
  const clocks = observations.map(({ stamp }) => (stamp ? stamp.time - dayStart(stamp.time) : 0));
  if (unique(clocks.map((clock) => Math.floor(clock / HOUR))).length > 4) return true;
  const openDays = (((times[times.length - 1] - times[0]) / DAY + 1) * (7 - closedWeekdays(times).length)) / 7;
  const isZero = (cell: string) => /^0([.,]0*)?$/.test(cell);
  return (
    times.length < (openDays * 5) / 6 && !observations.some(({ row, column }) => isZero(cellAt(grid, row, column)))
  );
}

/** A label that leaves one row for each date marks stacked series, unless each row also has a number of its own. */
function isStacked({ observations, times }: Timeline, fields: Field[], keys: FilterKey[]): boolean {
  const namesRows = (field: Field) => hasIdentifierName(field) && !keys.some(({ column }) => column === field.column);
  if (fields.some(namesRows)) return false;
  const rows = observations.map(({ row }) => row);
  const key = distinguishingKey(keys, rows, (position) => times[position])?.key;
  return Boolean(key && unique(rows.map((row, at) => `${times[at]} ${key.labelAt(row)}`)).length === rows.length);
}

export function isLog(
  table: Table,
  timeline: Timeline,
  { fields, keys }: { fields: Field[]; keys: FilterKey[] },
  { repeats }: SeriesChoices,
): boolean {
  const rowTimes = rowTimesOf(timeline);
  if (!hasScatteredTimes(rowTimes)) return hasQuietDays(table, timeline, rowTimes);
  return Boolean(repeats) || rowsPerDate(rowTimes.times) === 'one' || !isStacked(timeline, fields, keys);
}

/** Counts of the rows, and sums of the column if one is named, by a fitting period. */
export function logFixes({ frequency, times }: RowTimes, column?: string): SuggestedFix[] {
  const fitting = fittingPeriod(times, frequency);
  const count = (aggregate: typeof fitting): SuggestedFix => ({
    label: `Count the rows in each ${periodName(aggregate)}`,
    choices: { aggregate, aggregateBy: 'count' },
  });
  if (column !== undefined) {
    const label = `Add up ${quote(column)} for each ${periodName(fitting)}`;
    return [{ label, choices: { aggregate: fitting, aggregateBy: 'sum' } }, count(fitting)];
  }
  const days = (times[times.length - 1] - times[0]) / DAY;
  const longer = (['weekly', 'monthly'] as const).filter(
    (period) => isFiner(fitting, period) && days >= (period === 'weekly' ? 84 : 365),
  );
  return [fitting, ...longer].map(count);
}

export function nothingMeasuredError(rowTimes: RowTimes, identifiers: Field[]): ReadingError {
  const names = listOf(identifiers, ({ name }) => quote(name));
  const found = identifiers.length
    ? `The only numbers, in ${names}, seem to be identifiers`
    : 'No column holds numbers';
  const named = identifiers
    .slice(0, 2)
    .map(({ name }) => ({ label: `Read ${quote(name)} as the series`, choices: { column: name } }));
  return new ReadingError(`${found}. If each row is an event, count the rows.`, {
    fixes: [...logFixes(rowTimes), ...named],
    question: { text: 'Do you want to count the rows?', reason: `${found}, and each row looks like one event.` },
  });
}

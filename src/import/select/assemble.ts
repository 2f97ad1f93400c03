// Reads the picked cells and lays them on their calendar.
import type { Series } from '../../series/series.ts';
import { DAY, stepsBetween } from '../../series/time.ts';
import { plural } from '../../series/words.ts';
import { readValues } from '../cells/column-values.ts';
import { isNumber } from '../cells/number.ts';
import type { SeriesChoices } from '../choices.ts';
import { lastResultCache, sampleEvenly } from '../collections.ts';
import { fillCalendar, sortedDistinct } from '../dates/spacing.ts';
import type { Table } from '../layout/table.ts';
import { carryingOffers } from '../prepare/carry-forward.ts';
import type { Origin } from '../prepare/prepare.ts';
import { describePlace } from '../problem.ts';
import type { Reading, SuggestedFix } from '../reading.ts';
import { placeOf } from '../source/grid.ts';
import { checkChangingLabels } from './changing-labels.ts';
import { accountForRows, checkOrder, checkRowLengths, checkRowNumbers } from './checks.ts';
import { cutToWindow, dateObservations } from './dating.ts';
import { checkEdgeRows } from './edge-rows.ts';
import { logFixes, rowTimesOf } from './logs.ts';
import { outline, type Picked } from './pick.ts';
import {
  checkNotStacked,
  checkRepeatsAgree,
  findRepeats,
  noteRepeats,
  noteUnknownSums,
  onCalendar,
} from './repeats.ts';
import { labellerOf } from './timeline.ts';
import { cellsWithUnits } from './unit-column.ts';

/** The same for each of a table's series. */
const rowLengthNotes = lastResultCache<Table, string[]>();

function noteSpacing({ frequency, times }: Series, rowCount: number): string[] {
  if (times.length > rowCount)
    return [`The file has no row for ${plural(times.length - rowCount, 'period')}, taken as missing.`];
  if (frequency === 'irregular')
    return ['The dates follow no regular frequency. The rows are analysed in order, as if evenly spaced.'];
  const steps = stepsBetween(times);
  if (frequency === 'daily') {
    const longest = steps.reduce((most, step) => Math.max(most, step), DAY) / DAY - 1;
    const gap = longest > 4 ? ` The longest gap is ${longest} days.` : '';
    return longest
      ? [`Days with no row, such as weekends and holidays, are passed over and do not count as missing.${gap}`]
      : [];
  }
  const hasGaps = (frequency === 'hourly' || frequency === 'intraday') && steps.some((step) => step !== steps[0]);
  return hasGaps ? ['Times with no row, such as nights, are passed over and do not count as missing.'] : [];
}

function offerOtherReadings(
  series: Series,
  waysToGather: SuggestedFix[],
  rowTimes: Float64Array,
  { aggregate, aggregateBy, repeats, gaps, frequency }: SeriesChoices,
  { notes, offers }: Reading,
): void {
  // Changes that take effect on the first of a month look monthly, with many months missing.
  const isScattered = series.frequency === 'irregular' || series.times.length > 1.5 * rowTimes.length;
  if (aggregate ? aggregateBy === 'sum' : repeats === 'sum') {
    const skipsDays = series.frequency === 'daily' && stepsBetween(rowTimes).some((step) => step > DAY);
    if (!gaps && (skipsDays || series.times.length > rowTimes.length))
      offers.push({ label: 'Take a period with no row as zero', choices: { gaps: 'zero' } });
  } else if (!aggregate && !frequency && isScattered) {
    const carrying = carryingOffers(series);
    if (carrying.length)
      notes.push('If the file lists only the dates of changes, carry each value forward to a regular calendar.');
    offers.push(...(carrying.length ? carrying : waysToGather));
  }
}

export function assemble(table: Table, picked: Picked, choices: SeriesChoices, reading: Reading): [Series, Origin] {
  const { grid } = table;
  const { notes } = reading;
  const { header, fields, keys } = outline(table, choices.headerRow);
  const rowKeys = keys.filter(({ of, column = -1 }) => of === 'rows' && !picked.columns.includes(column));
  const counts = choices.aggregateBy === 'count';
  if (choices.headerRow !== 0)
    notes.push(...rowLengthNotes(table, [choices.headerRow], () => checkRowLengths(table, header)));
  notes.push(...accountForRows(table, picked, choices));
  if (!counts) notes.push(...checkEdgeRows(table, header, picked, choices));

  const { timeline: whole, isEvents, ...origin } = dateObservations(table, picked, choices, reading);
  const { log } = origin;
  const { frequency } = whole;
  reading.effectiveChoices.frequency = frequency;
  const timeline = cutToWindow(whole, choices, origin.localTime);
  if (counts) {
    notes.push(...checkOrder(table, timeline, choices));
    const { times } = rowTimesOf(timeline);
    return [{ name: picked.name, frequency, times, values: times.map(() => 1), predictors: [], notes }, origin];
  }

  // Events that share a time are all kept, for the period's sum or mean.
  const keepsEveryRow = isEvents && Boolean(choices.aggregate) && !choices.repeats;
  const distinct = sortedDistinct(timeline.times);
  const repeats = keepsEveryRow ? [] : findRepeats(timeline, distinct.length);
  const waysToGather = isEvents && !log ? logFixes(rowTimesOf(timeline), picked.name) : [];
  if (!table.rowDates && !choices.frequency) checkRowNumbers(table, fields, rowKeys, timeline, choices);
  checkNotStacked(grid, timeline, repeats, rowKeys, choices, waysToGather);
  notes.push(...checkChangingLabels(grid, rowKeys, timeline, choices), ...checkOrder(table, timeline, choices));

  const order =
    keepsEveryRow && [...timeline.times.keys()].sort((one, other) => timeline.times[one] - timeline.times[other]);
  const leavesGaps =
    Boolean(choices.carryForward) || (Boolean(log) && (frequency !== 'intraday' || Boolean(choices.aggregate)));
  const times = order ? rowTimesOf(timeline).times : leavesGaps ? distinct : fillCalendar(distinct, frequency);
  const otherCells = () => sampleEvenly(fields, 200).flatMap(({ sample }) => sample.filter((cell) => isNumber(cell)));
  const markOfDates = table.rowDates?.source.anchor.notation.decimal;
  const read = (name: string, otherColumn?: number) => {
    const places =
      otherColumn === undefined
        ? timeline.observations
        : timeline.observations.map(({ row }) => ({ row, column: otherColumn }));
    const cells = cellsWithUnits(grid, fields, places, choices);
    const locate = (index: number) => {
      const { row, column } = timeline.observations[index];
      const place = placeOf(grid, row, otherColumn ?? column);
      const date = timeline.frequency === 'none' ? '' : `, ${labellerOf(timeline)(timeline.times[index])}`;
      return { place, words: describePlace(place) + date };
    };
    const found = readValues({ name, cells, locate, otherCells, separator: grid.separator, markOfDates }, choices);
    if (!choices.repeats) checkRepeatsAgree(grid, timeline, repeats, found.values, waysToGather);
    reading.effectiveChoices.decimal ??= found.decimal;
    notes.push(...found.notes);
    if (choices.repeats === 'sum') notes.push(...noteUnknownSums(name, repeats, found.values));
    const values = order
      ? Float64Array.from(order, (position) => found.values[position])
      : onCalendar(times, timeline, repeats, found.values, choices.repeats);
    return { name, values, ...(found.units && otherColumn === undefined && { units: found.units }) };
  };
  const main = read(picked.name);
  const predictors = picked.predictors.map(({ name, column }) => read(name, column));
  const series = { ...main, frequency, times, predictors, notes };
  notes.push(...noteRepeats(repeats, choices.repeats));
  if (!leavesGaps) notes.push(...noteSpacing(series, distinct.length));
  if (!leavesGaps) offerOtherReadings(series, waysToGather, distinct, choices, reading);
  return [series, origin];
}

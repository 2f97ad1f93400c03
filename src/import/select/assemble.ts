// Reads the picked cells and lays them on their calendar.
import type { Series } from '../../series/series.ts';
import { DAY, stepsBetween } from '../../series/time.ts';
import { readValues } from '../cells/column-values.ts';
import { isMissingMark } from '../cells/missing.ts';
import { isNumber } from '../cells/number.ts';
import type { SeriesChoices } from '../choices.ts';
import { sampleEvenly } from '../collections.ts';
import { fillCalendar, sortedDistinct } from '../dates/spacing.ts';
import type { Table } from '../layout/table.ts';
import { windowOf } from '../prepare/prepare.ts';
import { describePlace, plural } from '../problem.ts';
import type { Reading } from '../reading.ts';
import { cellAt, placeOf } from '../source/grid.ts';
import { checkChangingLabels } from './changing-labels.ts';
import { accountForRows, checkOrder, checkRowLengths, checkRowNumbers } from './checks.ts';
import { checkEdgeRows } from './edge-rows.ts';
import type { Observation } from './observations.ts';
import { outline, type Picked } from './pick.ts';
import { checkNotStacked, checkRepeatsAgree, findRepeats, noteRepeats, onCalendar } from './repeats.ts';
import { buildTimeline, labellerOf, type Timeline } from './timeline.ts';
import { cellsWithUnits } from './unit-column.ts';

/** Cutting comes before the numbers are read, so that a stray word outside the window does no harm. */
function cutToWindow(timeline: Timeline, choices: SeriesChoices): Timeline {
  const isInside = windowOf(timeline, choices);
  if (!isInside) return timeline;
  const observations = timeline.observations.filter((_, index) => isInside(timeline.times[index]));
  return { ...timeline, observations, times: timeline.times.filter(isInside) };
}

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

export function assemble(table: Table, picked: Picked, choices: SeriesChoices, reading: Reading): Series {
  const { grid } = table;
  const { notes } = reading;
  const { header, fields, keys } = outline(table, choices.headerRow);
  const rowKeys = keys.filter(({ of, column = -1 }) => of === 'rows' && !picked.columns.includes(column));
  if (choices.headerRow !== 0) notes.push(...checkRowLengths(table, header));
  notes.push(...accountForRows(table, picked, choices), ...checkEdgeRows(table, header, picked, choices));

  const hasValue = ({ row, column }: Observation) => !isMissingMark(cellAt(grid, row, column));
  const whole = buildTimeline(picked.observations, hasValue, choices.frequency, reading);
  reading.effectiveChoices.frequency = whole.frequency;
  const timeline = cutToWindow(whole, choices);
  const distinct = sortedDistinct(timeline.times);
  const repeats = findRepeats(timeline, distinct.length);
  if (!table.rowDates && !choices.frequency) checkRowNumbers(table, fields, rowKeys, timeline, choices);
  checkNotStacked(grid, timeline, repeats, rowKeys, choices);
  notes.push(...checkChangingLabels(grid, rowKeys, timeline, choices), ...checkOrder(table, timeline, choices));

  const times = fillCalendar(distinct, timeline.frequency);
  const otherCells = () => sampleEvenly(fields, 200).flatMap(({ sample }) => sample.filter((cell) => isNumber(cell)));
  const markOfDates = table.rowDates?.source.anchor.notation.decimal;
  const read = (name: string, otherColumn?: number) => {
    const places =
      otherColumn === undefined
        ? timeline.observations
        : timeline.observations.map(({ row }) => ({ row, column: otherColumn }));
    const cells = cellsWithUnits(grid, fields, places);
    const locate = (index: number) => {
      const { row, column } = timeline.observations[index];
      const place = placeOf(grid, row, otherColumn ?? column);
      const date = timeline.frequency === 'none' ? '' : `, ${labellerOf(timeline)(timeline.times[index])}`;
      return { place, words: describePlace(place) + date };
    };
    const found = readValues({ name, cells, locate, otherCells, separator: grid.separator, markOfDates }, choices);
    if (!choices.repeats) checkRepeatsAgree(grid, timeline, repeats, found.values);
    reading.effectiveChoices.decimal ??= found.decimal;
    notes.push(...found.notes);
    const values = onCalendar(times, timeline, repeats, found.values, choices.repeats);
    return { name, values, ...(found.units && otherColumn === undefined && { units: found.units }) };
  };
  const main = read(picked.name);
  const predictors = picked.predictors.map(({ name, column }) => read(name, column));
  const series = { ...main, frequency: timeline.frequency, times, predictors, notes };
  notes.push(...noteRepeats(repeats, choices.repeats), ...noteSpacing(series, distinct.length));
  return series;
}

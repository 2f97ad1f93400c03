// Several rows for one date: stacked series, a slip, or values that the user wants combined.
import { combinerLabels, keysOf, type Combiner } from '../choice-labels.ts';
import type { SeriesChoices } from '../choices.ts';
import { combine } from '../prepare/combine.ts';
import { ReadingError, listOf, plural, quote, shorten } from '../problem.ts';
import { cellAt, placeOf, rowName, type Grid } from '../source/grid.ts';
import { filterWaysOut, tellingKey, type Key } from './filters.ts';
import { labellerOf, type Timeline } from './timeline.ts';

/** The positions of the observations at each time, in the file's order. */
export type Slots = Map<number, number[]>;

function describeClash(grid: Grid, timeline: Timeline, positions: number[]) {
  const clashing = positions.map((position) => timeline.observations[position]);
  const date = labellerOf(timeline)(timeline.times[positions[0]]);
  const entries = listOf(
    clashing,
    ({ row, column }) => `${quote(cellAt(grid, row, column))} on ${rowName(grid, row)}`,
    4,
  );
  const { row, column } = clashing[1];
  const details = { ...placeOf(grid, row, column), cell: shorten(cellAt(grid, row, column), 200) };
  return { words: `${date} appears ${positions.length} times, with ${entries}`, details };
}

const combiningWays = keysOf(combinerLabels).map((repeats) => ({
  label: `Take ${combinerLabels[repeats].toLowerCase()} for each date`,
  choices: { repeats },
}));

export function checkNotStacked(
  grid: Grid,
  timeline: Timeline,
  slots: Slots,
  keys: Key[],
  choices: SeriesChoices,
): void {
  if (slots.size === timeline.times.length || choices.repeats) return;
  const rows = timeline.observations.map(({ row }) => row);
  const telling = tellingKey(keys, rows, (position) => timeline.times[position]);
  const clash = [...slots.values()].find(({ length }) => length > 1);
  if (!telling || !clash) return;
  const { key, values } = telling;
  const { words, details } = describeClash(grid, timeline, clash);
  const isRare = timeline.times.length < slots.size * 1.2;
  throw new ReadingError(
    `The table holds several series, told apart by ${quote(key.name)}: ${listOf(values, quote)}. ${words}. Choose one.`,
    {
      ...details,
      waysOut: [...filterWaysOut(key.name, values, choices), ...(isRare ? combiningWays : [])],
      settledBy: 'filter',
    },
  );
}

export function checkRepeatsAgree(grid: Grid, timeline: Timeline, slots: Slots, values: Float64Array): void {
  for (const positions of slots.values()) {
    if (positions.every((position) => Object.is(values[position], values[positions[0]]))) continue;
    const { words, details } = describeClash(grid, timeline, positions);
    throw new ReadingError(`The date ${words}. Say which value to keep.`, { ...details, waysOut: combiningWays });
  }
}

export function noteRepeats(timeline: Timeline, slots: Slots, how?: Combiner): string[] {
  if (slots.size === timeline.times.length) return [];
  const count = plural([...slots.values()].filter(({ length }) => length > 1).length, 'repeated date');
  return [
    how
      ? `${combinerLabels[how]} was taken for ${count}.`
      : `Rows that only copy another were read once, for ${count}.`,
  ];
}

/** One value for each of the calendar's times. */
export function onCalendar(
  calendar: Float64Array,
  slots: Slots,
  values: Float64Array,
  how: Combiner = 'first',
): Float64Array {
  return calendar.map((time) => {
    const positions = slots.get(time) ?? [];
    return positions.length === 1
      ? values[positions[0]]
      : combine(
          positions.map((position) => values[position]),
          how,
        );
  });
}

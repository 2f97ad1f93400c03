// Several rows for one date: stacked series, a slip, or values that the user wants combined.
import { plural } from '../../series/words.ts';
import { combinerLabels, keysOf, type Combiner } from '../choice-labels.ts';
import type { SeriesChoices } from '../choices.ts';
import { groupBy } from '../collections.ts';
import { combine } from '../prepare/aggregate.ts';
import { ReadingError, listOf, quote, shorten } from '../problem.ts';
import type { SuggestedFix } from '../reading.ts';
import { cellAt, placeOf, rowName, type Grid } from '../source/grid.ts';
import { filterFixes, filterQuestion, distinguishingKey, type FilterKey } from './filters.ts';
import { labellerOf, type Timeline } from './timeline.ts';

/** For each time that repeats, the positions of its observations in the file's order. */
type Repeats = number[][];

export function findRepeats({ times }: Timeline, distinctCount: number): Repeats {
  if (distinctCount === times.length) return [];
  return [...groupBy(times.keys(), (position) => times[position]).values()].filter(({ length }) => length > 1);
}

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

const combiningFixes = keysOf(combinerLabels).map((repeats) => ({
  label: `Take ${combinerLabels[repeats].toLowerCase()} for each date`,
  choices: { repeats },
}));

export function checkNotStacked(
  grid: Grid,
  timeline: Timeline,
  repeats: Repeats,
  keys: FilterKey[],
  choices: SeriesChoices,
  waysToGather: SuggestedFix[],
): void {
  if (!repeats.length || choices.repeats) return;
  const rows = timeline.observations.map(({ row }) => row);
  const distinguishing = distinguishingKey(keys, rows, (position) => timeline.times[position]);
  if (!distinguishing) return;
  const { key, values } = distinguishing;
  const { words, details } = describeClash(grid, timeline, repeats[0]);
  if (waysToGather.length)
    throw new ReadingError(`The date ${words}. If each row is an event, gather the rows into periods.`, {
      ...details,
      fixes: [...waysToGather, ...filterFixes(key.name, values, choices), ...combiningFixes],
      question: { text: 'What do you want to analyse?', reason: 'Each row looks like one event.' },
    });
  const isRare = repeats.flat().length < rows.length / 3;
  throw new ReadingError(
    `The table holds several series, told apart by ${quote(key.name)}: ${listOf(values, quote)}. ${words}. Choose one.`,
    {
      ...details,
      fixes: [...filterFixes(key.name, values, choices), ...(isRare ? combiningFixes : [])],
      settledBy: 'filter',
      // Where few dates repeat, the clash may be a slip, and is worth reading about.
      question: { ...filterQuestion(key, values, choices), ...(isRare && { reason: undefined }) },
    },
  );
}

export function checkRepeatsAgree(
  grid: Grid,
  timeline: Timeline,
  repeats: Repeats,
  values: Float64Array,
  waysToGather: SuggestedFix[],
): void {
  for (const positions of repeats) {
    if (positions.every((position) => Object.is(values[position], values[positions[0]]))) continue;
    const { words, details } = describeClash(grid, timeline, positions);
    throw new ReadingError(`The date ${words}. Say which value to keep.`, {
      ...details,
      fixes: [...waysToGather, ...combiningFixes],
      question: { text: 'Which value stands for a repeated date?' },
    });
  }
}

export function noteRepeats(repeats: Repeats, how?: Combiner): string[] {
  if (!repeats.length) return [];
  const count = plural(repeats.length, 'repeated date');
  return [
    how
      ? `${combinerLabels[how]} was taken for ${count}.`
      : `Rows that only copy another were read once, for ${count}.`,
  ];
}

export function noteUnknownSums(name: string, repeats: Repeats, values: Float64Array): string[] {
  const { length } = repeats.filter((positions) => positions.some((position) => Number.isNaN(values[position])));
  return length ? [`The sum of ${quote(name)} is missing for ${plural(length, 'date')} with a missing value.`] : [];
}

/** One value for each of the calendar's times, from one for each observation. */
export function onCalendar(
  calendar: Float64Array,
  { times }: Timeline,
  repeats: Repeats,
  values: Float64Array,
  how: Combiner = 'first',
): Float64Array {
  const rowOf = (time: number) => {
    let [low, high] = [0, calendar.length - 1];
    while (low < high) {
      const middle = (low + high) >> 1;
      if (calendar[middle] < time) low = middle + 1;
      else high = middle;
    }
    return low;
  };
  const laidOut = new Float64Array(calendar.length).fill(NaN);
  times.forEach((time, position) => (laidOut[rowOf(time)] = values[position]));
  for (const positions of repeats)
    laidOut[rowOf(times[positions[0]])] = combine(
      positions.map((position) => values[position]),
      how,
    );
  return laidOut;
}

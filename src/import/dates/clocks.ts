// What only a whole column of times shows: that "-01:00" ends a period, or that the clocks changed for the summer.
import type { Stamp } from '../../series/date-text.ts';
import { DAY, MINUTE, dayStart, stepsBetween } from '../../series/time.ts';
import { fractionWhere, groupBy, sampleEvenly, unique } from '../collections.ts';
import { isWord, numberColumns } from '../layout/table.ts';
import type { Grid } from '../source/grid.ts';
import type { DateSource } from './find.ts';

/** In "00:00-01:00", the second time is an offset from UTC unless it moves with the first. */
export function withoutEndClocks(texts: string[]): string[] {
  const pattern = /(?<=[ T]\d\d?:\d\d)-(\d\d:\d\d)$/;
  const ends = [...texts.slice(0, 100), ...sampleEvenly(texts, 100)].flatMap((text) => pattern.exec(text)?.[1] ?? []);
  return unique(ends).length > 7 ? texts.map((text) => text.replace(pattern, '')) : texts;
}

/** The names of winter and of summer time, and a place that keeps them. */
const zones = [
  ['CET|MEZ', 'CEST|MESZ', 'Europe/Berlin'],
  ['EET', 'EEST', 'Europe/Helsinki'],
  ['WET', 'WEST|BST', 'Europe/London'],
  ['EST', 'EDT', 'America/New_York'],
  ['CST', 'CDT', 'America/Chicago'],
  ['MST', 'MDT', 'America/Denver'],
  ['PST', 'PDT', 'America/Los_Angeles'],
  ['AEST', 'AEDT', 'Australia/Sydney'],
].map(([winter, summer, place]) => ({
  names: new RegExp(`\\b(?:(${summer})|${winter})\\b|${place}`),
  place,
}));

/** The offsets from UTC under which a zone's clocks show a time: none in the hour that is skipped, two in that which is repeated. */
function offsetsIn(timeZone: string): (clock: number) => number[] {
  const { format } = new Intl.DateTimeFormat('en-US', { timeZone, timeZoneName: 'longOffset' });
  const known = new Map<number, number>();
  const offsetAt = (time: number) => {
    if (!known.has(time)) {
      const [, sign = '+', hours = 0, minutes = 0] = /([+-])(\d\d):(\d\d)/.exec(format(time)) ?? [];
      known.set(time, Number(`${sign}1`) * (60 * +hours + +minutes) * MINUTE);
    }
    return known.get(time) ?? 0;
  };
  return (clock) => {
    const near = unique([offsetAt(dayStart(clock) - DAY), offsetAt(dayStart(clock) + 2 * DAY)]);
    return near.length === 1 ? near : near.filter((offset) => offsetAt(clock - offset) === offset);
  };
}

/**
 * Gives the stamps their offsets, where the heading or the cells name a zone and the rows show its clocks changing.
 * Plain times that only skip an hour can stay as they are written. Returns what it assumed.
 */
export function followClockChanges(
  grid: Grid,
  source: DateSource,
  stamps: (Stamp | undefined)[],
  isRange: boolean,
): string[] {
  const { texts, anchor, columns } = source;
  if (!stamps.some((stamp) => stamp?.precision === 'intraday') || stamps.some((stamp) => stamp?.offset !== undefined))
    return [];
  const labels = [...anchor.headings, ...texts.filter((text) => /[A-Z]{3}|\]$/.test(text))].join('\n');
  const named = zones.filter(({ names }) => names.test(labels));
  if (named.length !== 1) return [];
  const [{ names, place }] = named;
  const offsetsOf = offsetsIn(place);
  const timed = stamps.flatMap((stamp, row) => (stamp ? [{ row, stamp, offsets: offsetsOf(stamp.time) }] : []));
  const skipped = timed.filter(({ offsets }) => !offsets.length);
  const twice = timed.filter(({ offsets }) => offsets.length > 1);
  // Stacked series each pass through the repeated hour.
  const repeats = [
    ...groupBy(twice, ({ row, stamp }) =>
      [stamp.time, ...grid.rows[row].filter((cell, column) => !columns.includes(column) && isWord(cell))].join(),
    ).values(),
  ];
  const isRepeated = repeats.some(({ length }) => length > 1);
  const keepsWinterTime =
    (twice.length > 0 && !isRepeated) || skipped.some(({ row }) => numberColumns(grid.rows[row], columns).length);
  const changes = unique(timed.flatMap(({ offsets }) => offsets)).length > 1;
  if (keepsWinterTime || !changes || !(isRepeated || isRange || /[)\]]$/.test(texts[anchor.firstRow]))) return [];

  for (const { row, stamp, offsets } of timed)
    stamps[row] = offsets.length ? { ...stamp, offset: offsets[0] } : undefined;
  const isNewestFirst = fractionWhere(stepsBetween(timed.map(({ stamp }) => stamp.time)), (step) => step < 0) > 0.5;
  for (const group of repeats) {
    // A name tells the two hours apart only if it differs between them. It is the first that belongs to the start.
    const inSummer = group.map(({ row }) => Boolean(names.exec(texts[row])?.[1]));
    group.forEach(({ row, stamp, offsets }, index) => {
      const isFirst = unique(inSummer).length > 1 ? inSummer[index] : (index % 2 === 0) !== isNewestFirst;
      stamps[row] = { ...stamp, offset: offsets[isFirst ? 0 : 1] };
    });
  }
  return [
    `The times were taken to follow the clocks of ${place}, which skip an hour in spring and repeat one in autumn.`,
  ];
}

// Moves timestamps to the clock of a time zone, and notices local midnights that were written in UTC.
import { DAY, HOUR, MINUTE, dayStart, stepsBetween, weekday } from '../../series/time.ts';
import type { SeriesChoices } from '../choices.ts';
import { sampleEvenly, unique } from '../collections.ts';
import { sortedDistinct } from '../dates/spacing.ts';
import type { Table } from '../layout/table.ts';
import { ReadingError, describePlace, quote } from '../problem.ts';
import type { Reading } from '../reading.ts';
import { cellAt, placeOf } from '../source/grid.ts';
import type { Observation } from './observations.ts';

/** Milliseconds ahead of UTC at an instant. */
type Zone = (instant: number) => number;

/** East of Greenwich, one for each set of rules that many people live by. */
const likelyZones = [
  ...['London', 'Berlin', 'Athens', 'Moscow', 'Istanbul'].map((city) => `Europe/${city}`),
  ...['Sydney', 'Adelaide'].map((city) => `Australia/${city}`),
  ...['Jerusalem', 'Beirut', 'Tehran'].map((city) => `Asia/${city}`),
  ...['Pacific/Auckland', 'Africa/Cairo', 'Africa/Casablanca'],
];

function namedZone(timeZone: string): Zone {
  const format = new Intl.DateTimeFormat('en-US', { timeZone, timeZoneName: 'longOffset' });
  const lookUp = (instant: number) => {
    const [, sign, hours = 0, minutes = 0] = /GMT(?:([+−-])(\d+):(\d+))?/.exec(format.format(instant)) ?? [];
    return (sign === '+' ? 1 : -1) * (Number(hours) * HOUR + Number(minutes) * MINUTE) || 0;
  };
  // Intl is slow, so it is asked about an instant only on a day when the clocks change.
  const known = new Map<number, number>();
  const atStart = (day: number) => known.get(day) ?? known.set(day, lookUp(day)).get(day) ?? 0;
  return (instant) => {
    const day = dayStart(instant);
    return atStart(day) === atStart(day + DAY) ? atStart(day) : lookUp(instant);
  };
}

function zoneNamed(name: string): Zone {
  const [, sign, hours, minutes = '0'] = /^(?:utc|gmt)? ?([+−-])(\d\d?)(?::?([0-5]\d))?$/i.exec(name.trim()) ?? [];
  if (sign && Number(hours) <= 14)
    return () => (sign === '+' ? 1 : -1) * (Number(hours) * HOUR + Number(minutes) * MINUTE);
  try {
    return namedZone(name.trim());
  } catch {
    throw new ReadingError(
      `There is no time zone ${quote(name)}. Give a name such as Europe/Berlin, or an offset such as +01:00.`,
      { fixes: [{ label: 'Use no time zone', choices: { timeZone: undefined } }], settledBy: 'timeZone' },
    );
  }
}

const offsetText = (offset: number) =>
  `${offset < 0 ? '-' : '+'}${new Date(Math.abs(offset)).toISOString().slice(11, 16)}`;
const clockOf = (time: number) => time - dayStart(time);
const instantOf = ({ stamp }: Observation) => (stamp ? stamp.time - (stamp.offset ?? 0) : NaN);
const hasClock = ({ stamp }: Observation) => stamp?.precision === 'intraday';

function saysUtc({ grid, rowDates }: Table, { row, stamp }: Observation): boolean {
  if (!rowDates || stamp?.offset === 0) return true;
  const { anchor, columns } = rowDates.source;
  const texts = [
    ...columns.map((column) => cellAt(grid, row, column)),
    ...anchor.headings,
    anchor.notation.description,
  ];
  return texts.some((text = '') => /\dz$|(?<![a-z])(utc|gmt|unix)(?![a-z])/i.test(text));
}

/** A zone east of Greenwich in which every instant is midnight. West of it, midnight in UTC is on the right day. */
function zoneOfMidnights(instants: Float64Array, clocks: number[]): string | undefined {
  if (clocks.length === 1) return clocks[0] ? offsetText(DAY - clocks[0]) : undefined;
  const changes = [...instants].filter((time, at) => clockOf(time) !== clockOf(instants[at - 1]));
  const tried = [...changes, ...sampleEvenly([...instants], 400)];
  return likelyZones.find((name) => {
    const zone = namedZone(name);
    return tried.every((time) => clockOf(time + zone(time)) === 0);
  });
}

/** Stops where the dates as written would probably be a day early. */
export function checkLocalMidnights(table: Table, observations: Observation[], reading: Reading): void {
  const couldBeMidnight = ({ stamp }: Observation) => {
    const clock = clockOf(stamp?.time ?? NaN);
    return !stamp?.offset && (clock === 0 || (clock >= 10.5 * HOUR && clock % (15 * MINUTE) === 0));
  };
  const early = observations.every(couldBeMidnight) && observations.find((each) => clockOf(instantOf(each)) > 0);
  if (!early) return;
  const instants = sortedDistinct(observations.map(instantOf));
  if (instants.length < 2 || stepsBetween(instants).some((step) => step < 22 * HOUR)) return;
  const clocks = unique(instants.map(clockOf));
  const timeZone = clocks.length <= 3 ? zoneOfMidnights(instants, clocks) : undefined;
  const shifts = clocks.length > 1;
  const isDayOfMonth = (day: number, ahead: number) =>
    instants.every((time) => new Date(time + ahead).getUTCDate() === day);
  if (!timeZone || !(shifts || saysUtc(table, early))) return;
  // The first of each month, and Monday to Friday, are right as they stand.
  const days = unique(instants.map(weekday));
  if (!shifts && (isDayOfMonth(1, 0) || (instants.length > 7 && days.length === 5 && Math.max(...days) === 4))) return;

  const column = table.rowDates?.source.anchor.column ?? 0;
  const place = placeOf(table.grid, early.row, column);
  const cell = cellAt(table.grid, early.row, column);
  const where = shifts ? timeZone : `UTC${timeZone}`;
  const local = { label: `Use the dates in ${where}`, choices: { timeZone } };
  const finding = `Every time, such as ${quote(cell)} (${describePlace(place)}), is midnight in ${where} if it is written in UTC.`;
  // Readings at noon are far commoner than midnights in the Pacific.
  if (!shifts && clocks[0] <= 12 * HOUR && !isDayOfMonth(1, DAY)) {
    reading.notes.push(`${finding} The dates were taken as written, which is a day early for that time zone.`);
    return void reading.offers.push(local);
  }
  throw new ReadingError(`${finding} Taken as written, such dates would be a day early. Give the time zone.`, {
    ...place,
    cell,
    fixes: [local, { label: 'Keep the dates as written', choices: { timeZone: 'UTC' } }],
    settledBy: 'timeZone',
    question: { text: 'Which time zone are the dates in?' },
  });
}

export interface Zoned {
  observations: Observation[];
  /** Where the rows are kept on standard time, gives the time that the zone's clocks showed. */
  localTime?: (time: number) => number;
  note?: string;
}

/** A time with no offset of its own is taken to be in UTC. */
export function inTimeZone(observations: Observation[], { timeZone, aggregate }: SeriesChoices): Zoned {
  if (timeZone === undefined) return { observations };
  const zone = zoneNamed(timeZone);
  if (!observations.some(hasClock))
    return { observations, note: 'The dates have no time of day, so the time zone changes nothing.' };
  const instants = sortedDistinct(observations.map(instantOf));
  const offsets = instants.map(zone);
  // On the local clock, rows that run through a change would skip an hour or repeat one.
  const runsThroughChange = offsets.some(
    (offset, at) =>
      at > 0 && offset !== offsets[at - 1] && (aggregate === 'hourly' || instants[at] - instants[at - 1] < 3 * HOUR),
  );
  const standard = offsets.reduce((least, offset) => Math.min(least, offset));
  const moved = observations.map((each): Observation => {
    // Midnight is often written as a bare date.
    if (!hasClock(each) && each.stamp?.precision !== 'daily') return each;
    const instant = instantOf(each);
    return {
      ...each,
      stamp: { time: instant + (runsThroughChange ? standard : zone(instant)), precision: 'intraday' },
    };
  });
  const note = `The times were converted to ${timeZone}, taking any with no offset to be in UTC.`;
  if (!runsThroughChange) return { observations: moved, note };
  return {
    observations: moved,
    localTime: (time) => time - standard + zone(time - standard),
    note: `${note} Hours stay at UTC${offsetText(standard)} all year, so that none repeats; days follow the local clock.`,
  };
}

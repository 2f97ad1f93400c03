// Makes one panel of series that were read one by one.
import type { Panel, PanelSeries } from '../../series/panel.ts';
import type { Series } from '../../series/series.ts';
import { typicalStep, weekday } from '../../series/time.ts';
import { plural } from '../../series/words.ts';
import { groupBy, mostCommon, unique } from '../collections.ts';
import { listOf, quote } from '../problem.ts';

type Member = Panel['series'][number];

const mostOwnNotes = 8;
/** With fewer rows, a series' frequency is a guess. */
const fewestToTell = 3;
const weekdays = ['Monday', 'Tuesday', 'Wednesday', 'Thursday', 'Friday', 'Saturday', 'Sunday'];

/** Series can share dates only if they agree in this. */
function calendarOf({ frequency, times }: Series): string {
  if (frequency === 'weekly') return `weekly, on ${weekdays[mostCommon(times.map(weekday)) ?? 0]}s`;
  if (frequency === 'intraday') return `observed every ${plural(typicalStep(times) / 1000, 'second')}`;
  return frequency === 'none' ? 'without dates' : frequency;
}

export function distinctNames(names: string[]): string[] {
  const taken = new Set(names);
  const latestCopy = new Map<string, number>();
  return names.map((name) => {
    let copy = (latestCopy.get(name) ?? 0) + 1;
    while (copy > 1 && taken.has(`${name} (${copy})`)) copy++;
    latestCopy.set(name, copy);
    return copy > 1 ? `${name} (${copy})` : name;
  });
}

export const renamed = (series: PanelSeries, name: string): PanelSeries =>
  name === series.name ? series : { quantity: series.name, ...series, name };

/** Each note once, with the series that it concerns unless it concerns them all or names its own. */
function sharedNotes(series: Series[]): string[] {
  const pairs = series.flatMap(({ name, notes }) => unique(notes).map((note) => ({ name, note })));
  const groups = [...groupBy(pairs, ({ note }) => note)];
  const own = groups
    .filter(([, { length }]) => length < series.length)
    .sort((one, other) => other[1].length - one[1].length)
    .map(([note, group]) =>
      note.includes(quote(group[0].name)) ? note : `${listOf(group, ({ name }) => quote(name), 3)}: ${note}`,
    );
  const unsaid = own.length - mostOwnNotes;
  return [
    ...groups.filter(([, { length }]) => length === series.length).map(([note]) => note),
    ...own.slice(0, mostOwnNotes),
    ...(unsaid > 0 ? [`Read a series alone for its own notes, of which ${plural(unsaid, 'other')} went unsaid.`] : []),
  ];
}

/** The commonest calendar is the panel's. A series on another is refused. */
export function gatherPanel(members: Member[], notes: string[]): Panel {
  const calendars = members.map((member) => ('refusal' in member ? undefined : calendarOf(member)));
  const isTelling = (member: Member) => 'times' in member && member.times.length >= fewestToTell;
  const common =
    mostCommon(calendars.filter((_, index) => isTelling(members[index]))) ?? mostCommon(calendars.filter(Boolean));
  const series = members.map((member, index): Member => {
    if ('refusal' in member || calendars[index] === common) return member;
    const { name } = member;
    if (!isTelling(member))
      return { name, refusal: `${quote(name)} has only ${plural(member.times.length, 'row')}. Check how it is spelt.` };
    const refusal = `${quote(name)} is ${calendars[index]}, but the scan is ${common}. Aggregate the series to one frequency, or analyse this one apart.`;
    return { name, refusal };
  });
  const read = series.filter((member): member is Series => !('refusal' in member));
  return { series, notes: unique([...notes, ...sharedNotes(read)]) };
}

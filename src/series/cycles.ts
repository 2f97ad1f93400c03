import { range } from '../math/summary.ts';
import type { Calendar } from './calendar.ts';
import { periodLength } from './clock.ts';
import { DAY, MINUTE, monthIndex, monthsPerPeriod, monthStart, WEEK, weekday, weekStart, YEAR } from './time.ts';

/** Something that repeats, as the phase in which each row falls. */
export interface Cycle {
  /** As the `seasons` option names it: `day`, `weekend`, `week`, `month`, `year`, or a length in periods. */
  id: string;
  /** Such as “a weekly pattern”. */
  name: string;
  /** One for each phase. */
  labels: string[];
  /** By row. A row outside the cycle, as a weekday is for `weekend`, has the phase after the last. */
  phases: Int32Array;
  /** The waves that its pattern may hold, by how often each repeats within the cycle. */
  harmonics: number[];
  /** In periods. */
  length: number;
  /** How many times the sample goes through it. */
  repeats: number;
}

const months = 'Jan Feb Mar Apr May Jun Jul Aug Sep Oct Nov Dec'.split(' ');
const days = 'Mon Tue Wed Thu Fri Sat Sun'.split(' ');

export const dayOfYearLabel = (time: number): string =>
  `${new Date(time).getUTCDate()} ${months[new Date(time).getUTCMonth()]}`;
export const monthLabel = (time: number): string => months[monthIndex(time) % 12];
export const weekdayLabel = (time: number): string => days[weekday(time)];
const hourLabel = (time: number) => new Date(time).toISOString().slice(11, 16);

interface Layout {
  id: string;
  name: string;
  duration: number;
  phaseCount: number;
  phaseOf(time: number): number;
  label(phase: number): string;
  mostHarmonics: number;
  /** Whether phases that never come up, such as weekends or nights, are cut out of the cycle. */
  skipsClosed?: boolean;
}

function yearLayout({ frequency }: Calendar, step: number): Layout {
  const common = { id: 'year', name: 'a yearly pattern', duration: YEAR };
  const size = monthsPerPeriod[frequency];
  if (size) {
    const label = (phase: number) => (size === 1 ? months[phase] : `${size === 3 ? 'Q' : 'H'}${phase + 1}`);
    const phaseOf = (time: number) => Math.floor((monthIndex(time) % 12) / size);
    return { ...common, phaseCount: 12 / size, phaseOf, label, mostHarmonics: 6 };
  }
  const phaseOf = (time: number) => {
    const january = monthIndex(time) - (monthIndex(time) % 12);
    return Math.floor((365 * (time - monthStart(january))) / (monthStart(january + 12) - monthStart(january)));
  };
  const label = (phase: number) => dayOfYearLabel(phase * DAY);
  return { ...common, phaseCount: 365, phaseOf, label, mostHarmonics: step >= WEEK ? 26 : 16 };
}

/** Phases are a period wide and centred on the first row, so that a stamp a little early or late keeps its own. */
function evenPhases(duration: number, step: number, most: number, first: number) {
  const phaseCount = Math.min(most, Math.round(duration / step));
  const width = duration / phaseCount;
  const origin = weekStart(first) + ((Math.round((first - weekStart(first)) / MINUTE) * MINUTE) % width);
  const phaseOf = (time: number) => Math.round((time - origin) / width) % phaseCount;
  return { duration, phaseCount, phaseOf, timeOf: (phase: number) => origin + phase * width };
}

function layoutsOf(calendar: Calendar, step: number): Layout[] {
  const [first] = calendar.times;
  const week = { id: 'week', name: 'a weekly pattern', skipsClosed: true };
  if (step > 0.7 * DAY) {
    const byDay = { duration: WEEK, phaseCount: 7, phaseOf: weekday, label: (phase: number) => days[phase] };
    const month: Layout = {
      id: 'month',
      name: 'a pattern within the month',
      duration: YEAR / 12,
      phaseCount: 31,
      phaseOf(time) {
        const [start, end] = [monthStart(monthIndex(time)), monthStart(monthIndex(time) + 1)];
        return Math.round((30 * Math.floor((time - start) / DAY)) / ((end - start) / DAY - 1));
      },
      label: (phase) => `Day ${phase + 1}`,
      mostHarmonics: 15,
    };
    return [...(step < 3.5 * DAY ? [{ ...week, ...byDay, mostHarmonics: 3 }, month] : []), yearLayout(calendar, step)];
  }
  const [ofDay, ofWeek] = [evenPhases(DAY, step, 1440, first), evenPhases(WEEK, step, 2016, first)];
  const day = { ...ofDay, label: (phase: number) => hourLabel(ofDay.timeOf(phase)), mostHarmonics: 48 };
  const onWeekend = (time: number) => (weekday(time + Math.min(step / 4, MINUTE)) >= 5 ? ofDay.phaseOf(time) : NaN);
  const inWeek = (phase: number) => `${weekdayLabel(ofWeek.timeOf(phase))} ${hourLabel(ofWeek.timeOf(phase))}`;
  return [
    { ...day, id: 'day', name: 'a daily pattern', skipsClosed: true },
    { ...day, id: 'weekend', name: 'weekends unlike weekdays', phaseOf: onWeekend, skipsClosed: true },
    { ...week, ...ofWeek, label: inWeek, mostHarmonics: 42 },
    yearLayout(calendar, step),
  ];
}

/** A cycle seen only once cannot be told from breaks, and one seen less than twice only if it is smooth. */
const [fewestRepeats, smoothHarmonics] = [1.1, 6];

function cycleOf(layout: Layout, calendar: Calendar, times: ArrayLike<number>, step: number): Cycle | undefined {
  const { id, name, duration, phaseCount, phaseOf, label, skipsClosed } = layout;
  const rows = calendar.times.length;
  const repeats = (calendar.times[rows - 1] - calendar.times[0] + step) / duration;
  if (repeats < fewestRepeats || duration < 1.9 * step) return undefined;
  const all = Array.from(times, phaseOf);
  const seen = [...new Set(all.slice(0, rows))];
  const inside = seen.filter((phase) => !Number.isNaN(phase)).sort((a, b) => a - b);
  if (inside.length < 2 || (id === 'weekend' && inside.length === seen.length)) return undefined;
  const kept = skipsClosed && calendar.frequency !== 'irregular' ? inside : range(0, phaseCount);
  const places = new Map(kept.map((phase, place) => [phase, place]));
  const length = Math.min(duration / step, kept.length < phaseCount ? rows / repeats : Infinity);
  const most = Math.min(repeats < 2 ? smoothHarmonics : layout.mostHarmonics, kept.length / 2, Math.round(length) / 2);
  // Waves of a week that repeat each day belong to the daily pattern.
  const openDays =
    id === 'week' && step <= 0.7 * DAY ? Math.max(2, new Set(calendar.times.map(weekday)).size) : Infinity;
  return {
    id,
    name,
    labels: kept.map(label),
    phases: Int32Array.from(all, (phase) => places.get(phase) ?? kept.length),
    harmonics: range(id === 'weekend' ? 0 : 1, Math.floor(most) + 1).filter((count) => !count || count % openDays > 0),
    length,
    repeats,
  };
}

/** The cycles of the clock and the calendar that the series is long and fine enough to show, shortest first. */
export function calendarCycles(calendar: Calendar, times: ArrayLike<number>): Cycle[] {
  const step = periodLength(calendar);
  if (!(step > 0)) return [];
  return layoutsOf(calendar, step).flatMap((layout) => cycleOf(layout, calendar, times, step) ?? []);
}

const [finePhases, mostWholePhases] = [360, 2016];

/** A cycle of so many periods, which need not be whole. The first `rows` of `elapsed` are the sample. */
export function cycleOfLength(length: number, elapsed: Float64Array, rows: number, mostHarmonics = 48): Cycle {
  const isWhole = Number.isInteger(length) && length <= mostWholePhases && elapsed.every(Number.isInteger);
  const count = isWhole ? length : finePhases;
  return {
    id: String(length),
    name: `a cycle of ${Number(length.toPrecision(isWhole ? 6 : 3))} periods`,
    labels: range(0, count).map((phase) => `Period ${Number((1 + (phase * length) / count).toPrecision(4))}`),
    phases: Int32Array.from(elapsed, (time) => Math.round((count * time) / length) % count),
    harmonics: range(1, Math.min(mostHarmonics, Math.floor(length / 2)) + 1),
    length,
    repeats: (elapsed[rows - 1] + 1) / length,
  };
}

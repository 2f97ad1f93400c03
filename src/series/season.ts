import { mean, quantile, range } from '../math/summary.ts';
import { futureTimes, periodsPerYear, type Calendar } from './calendar.ts';
import { Refusal } from './refusal.ts';
import type { Series } from './series.ts';
import { DAY, HOUR, monthIndex, monthStart, weekday } from './time.ts';

/** Where each row falls in a repeating cycle. */
export interface Season {
  /** Such as “month of the year”. */
  name: string;
  /** One for each phase. */
  labels: string[];
  /** Each row's phase, running on past the sample. */
  phases: Int32Array;
}

const fewestCycles = 2;
const months = 'Jan Feb Mar Apr May Jun Jul Aug Sep Oct Nov Dec'.split(' ');
const days = 'Mon Tue Wed Thu Fri Sat Sun'.split(' ');

interface Cycle {
  name: string;
  phaseOf(time: number, row: number): number;
  label(phase: number): string;
}

function calendarCycle({ frequency }: Calendar): Cycle | undefined {
  const numbered = (prefix: string) => (phase: number) => `${prefix}${phase + 1}`;
  const ofYear = (time: number) => Math.floor(((monthIndex(time) % 12) * (periodsPerYear(frequency) ?? 1)) / 12);
  // A 53rd week is taken as a second 52nd.
  const week = (time: number) =>
    Math.min(51, Math.floor((time - monthStart(monthIndex(time) - (monthIndex(time) % 12))) / (7 * DAY)));
  const hour = (time: number) => ((Math.floor(time / HOUR) % 24) + 24) % 24;
  const cycles: Partial<Record<Calendar['frequency'], Cycle>> = {
    semiannual: { name: 'half of the year', phaseOf: ofYear, label: numbered('H') },
    quarterly: { name: 'quarter of the year', phaseOf: ofYear, label: numbered('Q') },
    monthly: { name: 'month of the year', phaseOf: ofYear, label: (phase) => months[phase] },
    weekly: { name: 'week of the year', phaseOf: week, label: numbered('Week ') },
    daily: { name: 'day of the week', phaseOf: weekday, label: (phase) => days[phase] },
    hourly: { name: 'hour of the day', phaseOf: hour, label: (phase) => `${phase}:00` },
  };
  return cycles[frequency];
}

/** The calendar's cycle, or one of `period` rows. Undefined where there is none, or the series holds too few of them. */
function seasonOf(series: Series, period: number | null, horizon: number): Season | undefined {
  const cycle: Cycle | undefined = period
    ? {
        name: `place in a cycle of ${period}`,
        phaseOf: (_, row) => row % period,
        label: (phase) => `Place ${phase + 1}`,
      }
    : calendarCycle(series);
  if (!cycle) return undefined;
  const all = [...series.times, ...futureTimes(series, horizon)].map(cycle.phaseOf);
  // Phases that never come up, such as weekends, are left out.
  const used = [...new Set(all.slice(0, series.times.length))].sort((a, b) => a - b);
  if (used.length < 2 || series.times.length < fewestCycles * used.length) return undefined;
  const places = new Map(used.map((phase, place) => [phase, place]));
  return {
    name: cycle.name,
    labels: used.map(cycle.label),
    phases: Int32Array.from(all, (phase) => places.get(phase) ?? 0),
  };
}

export function requireSeason(series: Series, period: number | null, horizon: number): Season {
  const season = seasonOf(series, period, horizon);
  if (season) return season;
  throw new Refusal(
    period || calendarCycle(series)
      ? `A seasonal pattern needs at least ${fewestCycles} whole cycles, and “${series.name}” has only ${series.times.length} rows. Use a longer series, or no pattern.`
      : `The dates of “${series.name}” have no seasons. Give the length of the cycle as the period.`,
  );
}

/** The mean, with the outer fifths pulled in. */
function trimmedMean(values: number[]): number {
  const [low, high] = [quantile(values, 0.2), quantile(values, 0.8)];
  return mean(values.map((value) => Math.max(low, Math.min(high, value))));
}

/** A first estimate of each phase's effect, summing to zero. It averages changes, which breaks, trends and spikes barely touch. */
export function roughPattern(values: Float64Array, { phases, labels }: Season): number[] {
  const count = labels.length;
  const changes = labels.map((): number[] => []);
  for (let row = 1; row < values.length; row++) {
    const change = values[row] - values[row - 1];
    if (!Number.isNaN(change) && phases[row] === (phases[row - 1] + 1) % count) changes[phases[row]].push(change);
  }
  const typical = changes.map((own) => (own.length ? trimmedMean(own) : 0));
  const pattern = range(0, count).map((phase) =>
    typical.slice(0, phase + 1).reduce((total, change) => total + change - mean(typical), 0),
  );
  return centred(refined(values, phases, pattern));
}

const centred = (pattern: number[]) => pattern.map((effect) => effect - mean(pattern));

/** Errors add up along a sum of changes, so what is left is averaged once more, about a moving mean of one cycle. */
function refined(values: Float64Array, phases: Int32Array, pattern: number[]): number[] {
  const count = pattern.length;
  const adjusted = values.map((value, row) => value - pattern[phases[row]]);
  const left = pattern.map((): number[] => []);
  const reach = count >> 1;
  for (let row = reach; row < values.length - reach; row++) {
    let [total, weight] = [0, 0];
    for (let at = row - reach; at <= row + reach; at++) {
      const share = Number.isNaN(adjusted[at]) ? 0 : 2 * Math.abs(at - row) === count ? 0.5 : 1;
      [total, weight] = [total + (share && share * adjusted[at]), weight + share];
    }
    if (!Number.isNaN(adjusted[row])) left[phases[row]].push(adjusted[row] - total / weight);
  }
  return pattern.map((effect, phase) => effect + (left[phase].length ? trimmedMean(left[phase]) : 0));
}

/** For counts: each phase's rate as a multiple of the average, pulled a little towards one. */
export function seasonalFactors(counts: Float64Array, { phases, labels }: Season): number[] {
  const byPhase = labels.map((): number[] => []);
  counts.forEach((count, row) => Number.isNaN(count) || byPhase[phases[row]].push(count));
  const overall = mean(byPhase.flat());
  const factors = byPhase.map((own) => own.reduce((total, count) => total + count, 2) / (2 + own.length * overall));
  return factors.map((factor) => factor / mean(factors));
}

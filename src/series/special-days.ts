import { mean, quantile, range, variance } from '../math/summary.ts';
import { dayOfYearLabel, monthLabel, weekdayLabel } from './cycles.ts';
import { normalMad, runningMedian } from './spikes.ts';
import { DAY, dayStart, monthIndex, utc } from './time.ts';

/** Easter Sunday in the Gregorian calendar (Meeus 1991, chapter 8). */
export function easter(year: number): number {
  const [golden, century, rest] = [year % 19, Math.floor(year / 100), year % 100];
  const lunar = Math.floor((century - Math.floor((century + 8) / 25) + 1) / 3);
  const moon = (19 * golden + century - Math.floor(century / 4) - lunar + 15) % 30;
  const toSunday = (32 + 2 * (century % 4) + 2 * Math.floor(rest / 4) - moon - (rest % 4)) % 7;
  return utc(year, 3, 22 + moon + toSunday - 7 * Math.floor((golden + 11 * moon + 22 * toSunday) / 451));
}

const ordinals = ['First', 'Second', 'Third', 'Fourth', 'Fifth'];

/** The ways in which a day comes back each year: by its date, by its weekday in the month, and by Easter. */
export function namesOfDay(day: number): string[] {
  const date = new Date(day);
  const inMonth = `${weekdayLabel(day)} of ${monthLabel(day)}`;
  const fromEaster = Math.round((day - easter(date.getUTCFullYear())) / DAY);
  return [
    dayOfYearLabel(day),
    `${ordinals[Math.floor((date.getUTCDate() - 1) / 7)]} ${inMonth}`,
    ...(monthIndex(day + 7 * DAY) > monthIndex(day) ? [`Last ${inMonth}`] : []),
    ...(Math.abs(fromEaster) <= 3 ? [`Easter ${weekdayLabel(day)}`] : []),
  ];
}

/** A week comes back as the one that holds a date, or Easter. */
function namesOfWeek(first: number): string[] {
  const days = range(0, 7).map((offset) => first + offset * DAY);
  const holdsEaster = days.some((day) => day === easter(new Date(day).getUTCFullYear()));
  return [...days.map((day) => `${dayOfYearLabel(day)} week`), ...(holdsEaster ? ['Easter week'] : [])];
}

/** In days. A run stands out from a running median that reaches further than it lasts. The narrow one follows a year's wave better. */
const [narrowReach, wideReach] = [24, 75];
/** In standard errors of an ordinary day. A day next to one that is special needs less. */
const [leastAlone, leastBeside] = [4.5, 2.5];
const mostDays = 90;

/** Special days that follow one another, as in a shutdown. */
interface SpecialRun {
  /** As `namesOfDay` gives them, in order. */
  names: string[];
  /** How far each stands from an ordinary day. */
  effects: number[];
}

export interface SpecialDays {
  runs: SpecialRun[];
  /** The name under which a day is special, if it is. */
  nameOf(day: number): string | undefined;
}

/** The days, or weeks, on which the values stand apart, the same way, in nearly every year and in at least two. */
export function findSpecialDays(values: Float64Array, times: Float64Array, isWeekly: boolean): SpecialDays {
  const byDay = new Map<number, number[]>();
  values.forEach((value, row) => {
    const day = dayStart(times[row]);
    if (!byDay.get(day)?.push(value)) byDay.set(day, [value]);
  });
  const days = [...byDay.keys()];
  const daily = Float64Array.from(byDay.values(), mean);
  const daysEach = isWeekly ? 7 : 1;
  const [narrow, wide] = [narrowReach, wideReach].map((reach) =>
    specialAmong(days, daily, Math.ceil(reach / daysEach) + Number(isWeekly), isWeekly ? namesOfWeek : namesOfDay),
  );
  return wide.runs.some(({ names }) => names.length * daysEach >= narrowReach - 3) ? wide : narrow;
}

function specialAmong(
  days: number[],
  daily: Float64Array,
  baselineReach: number,
  namesOf: typeof namesOfDay,
): SpecialDays {
  const baseline = runningMedian(daily, baselineReach);
  // A running median narrows to nothing at the ends, where a series often begins or ends on a holiday.
  const reach = Math.min(baselineReach, days.length >> 1);
  const gaps = daily.map((value, i) => value - baseline[Math.max(reach, Math.min(days.length - 1 - reach, i))]);
  const spread = quantile(gaps.map(Math.abs), 0.5) / normalMad || Math.sqrt(variance(gaps));
  const occasions = new Map<string, number[]>();
  days.forEach((day, i) => namesOf(day).forEach((name) => occasions.get(name)?.push(i) ?? occasions.set(name, [i])));

  const candidates = [...occasions].flatMap(([name, places]) => {
    const own = places.map((i) => gaps[i]);
    const sign = Math.sign(mean(own));
    const typical = own.map((gap) => sign * gap).sort((a, b) => a - b)[Math.floor(own.length / 4)];
    const score = (typical / spread) * Math.sqrt(own.length);
    const isFair = own.length >= 2 && typical > spread && score > leastBeside;
    return isFair ? [{ name, places, effect: mean(own), score, isDate: /^\d/.test(name) }] : [];
  });
  // A shutdown's days also share weekdays by chance, so dates have the first claim.
  candidates.sort((a, b) => Number(b.isDate) - Number(a.isDate) || b.score - a.score);

  const owners = new Map<number, (typeof candidates)[number]>();
  const mostly = (places: number[], holds: (i: number) => boolean) => places.filter(holds).length > places.length / 2;
  const claims: string[] = [];
  for (let pass = 0; pass < 3; pass++) {
    for (const candidate of candidates) {
      const { places, score } = candidate;
      if (claims.length === mostDays || !mostly(places, (i) => !owners.has(i))) continue;
      if (score < leastAlone && !mostly(places, (i) => owners.has(i - 1) || owners.has(i + 1))) continue;
      for (const i of places) if (!owners.has(i)) owners.set(i, candidate);
      claims.push(candidate.name);
    }
  }
  const found = new Set(owners.values());
  const runs: SpecialRun[] = [];
  for (const place of [...owners.keys()].sort((a, b) => a - b)) {
    const run: SpecialRun = { names: [], effects: [] };
    for (let i = place, day; (day = owners.get(i)) && found.delete(day); i++) {
      run.names.push(day.name);
      run.effects.push(day.effect);
    }
    if (run.names.length) runs.push(run);
  }
  const nameOf = (day: number) => {
    const own = namesOf(day);
    return claims.find((name) => own.includes(name));
  };
  return { runs, nameOf };
}

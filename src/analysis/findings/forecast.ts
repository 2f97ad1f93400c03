// What is said of a forecast. The page loads this, so it imports no statistics.
import { percent } from '../../series/words.ts';
import type { Finding, ForecastStep, Result, ThresholdChance } from '../summary/result.ts';
import { amountsInWords, atDate, whenInWords, type Wording } from './wording.ts';

/** The central intervals that can be chosen, in percent. */
export const intervals = [68, 80, 90, 95] as const;
export type Interval = (typeof intervals)[number];

/** How many past values go with a forecast of this length. */
export const historyFor = (horizon: number): number => Math.max(40, 3 * horizon);

/** A result that release 0.2.0 kept has only the 50, 70 and 90% ones, so ask `hasEveryInterval` first. */
export function endsOf(step: ForecastStep, interval: Interval | 50 | 70): [lower: number, upper: number] {
  const suffix = interval === 90 ? '' : interval;
  return [step[`lower${suffix}`] ?? NaN, step[`upper${suffix}`] ?? NaN];
}

export const hasEveryInterval = ({ forecast }: Result): boolean => forecast[0].lower95 !== undefined;

/** One date's forecast, and what new breaks add to it. */
export function forecastInWords(
  { result, interval, originalUnits }: { result: Result; interval: Interval; originalUnits?: boolean },
  index: number,
  wording: Wording,
): string {
  const step = result.forecast[index];
  const [lower, upper] = endsOf(step, interval);
  const [low, high, middle] = amountsInWords([lower, upper, step.median], upper - lower, wording);
  const likely = `${result.isCounts ? 'at least ' : ''}${interval}% likely`;
  const opening = `The forecast for ${whenInWords(step.date, wording)} is ${middle}, and ${likely} to be between ${low} and ${high}.`;
  const steady = result.forecastWithoutBreaks?.[index];
  const assumed = `It assumes no new break${step.breakChance === 1 ? ' but what is announced' : ''}.`;
  if (!steady) return result.allowsBreaks ? `${opening} ${assumed}` : opening;
  const isAnnounced = steady.breakChance === 1;
  const breaking = isAnnounced
    ? `${opening} A break is announced by then`
    : `${opening} The chance of a new break by then is ${percent(step.breakChance)}`;
  // The difference of two widths that both come from paths is mostly simulation error.
  if (originalUnits) return `${breaking}.`;
  const [steadyLower, steadyUpper] = endsOf(steady, interval);
  const share = 1 - (steadyUpper - steadyLower) / (upper - lower);
  const part = share >= 0.01 ? `${percent(share)} of that width` : 'almost none of that width';
  return `${breaking}, ${isAnnounced ? 'and other new breaks account' : 'which accounts'} for ${part}.`;
}

/** The last date's forecast, with whatever it rests on. */
export function forecastFinding(result: Result, wording: Wording): Finding {
  const text = forecastInWords({ result, interval: 90 }, result.forecast.length - 1, wording);
  return { kind: 'forecast', text: [text, ...(result.forecastAssumptions ?? [])].join(' ') };
}

/** Paths that all fall on one side show only that the chance is within half a percentile of the end. */
const leastChance = 0.0025;

export type ThresholdQuestion = Omit<ThresholdChance, 'atDate' | 'byDate'>;

/** Undefined where the result holds no paths for that date in those units. */
export function chanceOfPassing(result: Result, question: ThresholdQuestion): ThresholdChance | undefined {
  const { value: threshold, side, date, originalUnits } = question;
  const index = result.forecast.findIndex((step) => step.date === date);
  const own = (originalUnits ? result.original : result)?.forecastPercentiles?.[index];
  if (!own) return undefined;
  const chance = (percentiles: number[]) => {
    const passing = percentiles.filter((value) => (side === 'above' ? value > threshold : value < threshold));
    return Math.max(leastChance, Math.min(1 - leastChance, passing.length / percentiles.length));
  };
  return { ...question, atDate: chance(own.value), byDate: chance(side === 'above' ? own.highest : own.lowest) };
}

/** With every digit that was typed, and no zeros after them. */
export const thresholdInWords = (value: number, wording: Pick<Wording, 'units'>): string =>
  amountsInWords([value], 0, wording)[0].replace(/\.\d+/, (decimals) => decimals.replace(/\.?0*$/, ''));

/** `firstDate` is the forecast's. */
export function chanceInWords(chance: ThresholdChance, firstDate: string, wording: Wording): string {
  const { value, side, date } = chance;
  const opening = `The chance of being ${side} ${thresholdInWords(value, wording)} ${atDate(date, wording)} is ${percent(chance.atDate)}.`;
  if (date === firstDate) return opening;
  return `${opening} The chance of being ${side} it at least once, from ${whenInWords(firstDate, wording)} to then, is ${percent(chance.byDate)}.`;
}

import { dateLabels } from './calendar.ts';
import { Refusal } from './refusal.ts';
import type { Series } from './series.ts';
import { presentValues } from './values.ts';

/** The values that a series can take. An open side is infinite. */
export interface Bounds {
  lower: number;
  upper: number;
}

export interface BoundChoices {
  lowerBound: number | null;
  upperBound: number | null;
  /** Whether a side that is not given may be read from the series' name and values. */
  assumeBounds: boolean;
}

export const unbounded: Bounds = { lower: -Infinity, upper: Infinity };

const anyOf = (words: string) => new RegExp(`\\b(${words.split(' ').join('|')})(e?s)?\\b`);
const rates = anyOf(
  'change growth inflation interest yield return spread difference diff delta anomaly temperature temp celsius ' +
    'fahrenheit policy deviation residual error log gap yoy',
);
/** These can turn negative, yet often grow by a percentage. */
const balances = anyOf('balance net profit loss earning income margin surplus deficit');
const parts = anyOf(
  'share proportion fraction probability uptime availability occupancy utili[sz]ation humidity accuracy coverage ' +
    'adoption penetration prevalence conversion retention churn attendance turnout unemployment participation ' +
    'bounce success completion pass literacy vaccinat(ed|ion) approval cpu battery',
);
const amounts = anyOf(
  'sale sold unit order revenue turnover demand traffic visit visitor view pageview click session user customer ' +
    'passenger rider call request download signup subscriber count number quantity qty volume price cost stock ' +
    'inventory shipment booking ticket case death birth admission population production output consumption usage ' +
    'rain rainfall precipitation latency duration speed distance weight concentration kwh mwh',
);

/** The name in lower-case words, however they were joined. */
const wordsOf = (name: string) =>
  name
    .replace(/([a-z])([A-Z])/g, '$1 $2')
    .toLowerCase()
    .replace(/[^\p{L}%]+/gu, ' ');

/** Whether the name is that of a rate or a difference, which can be negative whatever its values have been. */
export function mayTurnNegative(name: string): boolean {
  const words = wordsOf(name);
  return rates.test(words) || (/\brates?\b/.test(words) && !parts.test(words) && !amounts.test(words));
}

function plainBounds({ name, values }: Series): Bounds & { reason: string } {
  const present = presentValues(values).sort();
  const [lowest, highest] = [present[0], present[present.length - 1]];
  const words = wordsOf(name);
  const none = { ...unbounded, reason: '' };
  if (lowest < 0) return none;
  if (present.every((value) => value === 0 || value === 1))
    return { lower: 0, upper: 1, reason: 'every value is 0 or 1' };
  if (rates.test(words) || balances.test(words)) return none;
  const isPercent = /%|\b(percent(age)?|per cent|pct)\b/.test(words);
  const isPart = parts.test(words) && !amounts.test(words.replace(/\bof .*/, ''));
  if (highest <= 100 && (isPart || (isPercent && highest > 90))) {
    const upper = highest <= 1 && !isPercent ? 1 : 100;
    return { lower: 0, upper, reason: 'its name and values are those of a share' };
  }
  const positive = { lower: 0, upper: Infinity };
  if (amounts.test(words)) return { ...positive, reason: 'its name is that of an amount' };
  if (mayTurnNegative(name)) return none;
  if (present.every(Number.isInteger)) return { ...positive, reason: 'its values are whole and never negative' };
  const restsOnZero = present[Math.max(2, Math.floor(present.length / 50))] === 0;
  return restsOnZero ? { ...positive, reason: 'it often reaches zero and never passes it' } : none;
}

function requireWithin(series: Series, { lower, upper }: Bounds): void {
  if (lower >= upper) throw new Refusal(`The lower bound, ${lower}, must be below the upper bound, ${upper}.`);
  const row = series.values.findIndex((value) => value < lower || value > upper);
  if (row < 0) return;
  const value = series.values[row];
  const side = value < lower ? `below the lower bound of ${lower}` : `above the upper bound of ${upper}`;
  throw new Refusal(`“${series.name}” is ${value} at ${dateLabels(series)[row]}, ${side}. Change or clear that bound.`);
}

/** The bounds that the user gave, and otherwise those that the series makes plain. `note` says which are in use. */
export function boundsOf(
  series: Series,
  { lowerBound, upperBound, assumeBounds }: BoundChoices,
): { bounds: Bounds; note?: string } {
  const plain = assumeBounds ? plainBounds(series) : { ...unbounded, reason: '' };
  const bounds = { lower: lowerBound ?? plain.lower, upper: upperBound ?? plain.upper };
  requireWithin(series, bounds);
  const { lower, upper } = bounds;
  if (lower === -Infinity && upper === Infinity) return { bounds };
  const limits =
    upper === Infinity
      ? `at or above ${lower}`
      : lower === -Infinity
        ? `at or below ${upper}`
        : `between ${lower} and ${upper}`;
  const isAssumed = (lowerBound === null && lower > -Infinity) || (upperBound === null && upper < Infinity);
  const why = isAssumed ? `This is assumed, because ${plain.reason}.` : 'You set this.';
  return { bounds, note: `Forecasts of “${series.name}” stay ${limits}. ${why}` };
}

// Figures and dates as a sentence gives them.
import { dateInWords, shortDate } from '../../series/date-words.ts';
import type { Frequency } from '../../series/series.ts';
import type { Result } from '../summary/result.ts';

/** How sentences speak of one series. */
export interface Wording {
  frequency: Frequency;
  /** As an axis would give them: "Per cent a quarter", "kWh", "$". */
  units?: string;
  /** What to call the level: "inflation", "the river’s flow". */
  subject?: string;
  /** The values are natural logarithms, so their slope and volatility can be told in per cent. */
  isLogarithm?: boolean;
}

/** The units that a column's name states, as in "Demand (MW)" or "churn_pct". */
function unitsOfName(name: string): string | undefined {
  const bracketed = /[([]([^()[\]]{1,30})[)\]]\s*$/.exec(name)?.[1].trim();
  const isUnit =
    /^(in )?([%‰$€£¥]|°[CF]|per ?cent|[kMGT]?Wh?|[kKMGT]i?B|[mµ]?s|min|h|[mk]?g|t|[cmk]?m[²³23]?|m?[lL]|pp[mb]|h?Pa|USD|EUR|GBP|(thousand|million|billion|tonne|hour|minute|second|day|unit|dollar|euro)s?)(?![\p{L}\d])/u;
  if (bracketed && isUnit.test(bracketed)) return bracketed.replace(/^in /, '');
  return /%|(^|[ _])(pct|per ?cent(age)?)$/i.test(name) ? '%' : undefined;
}

/** From what the result itself knows. A transform changes the units. */
export function wordingOf({
  name,
  units: stated,
  frequency,
  spec,
}: Pick<Result, 'name' | 'units' | 'frequency' | 'spec'>): Wording {
  const { transform = 'none' } = spec.series;
  const own = stated ?? unitsOfName(name);
  const units = {
    none: own,
    log: undefined,
    difference: own?.startsWith('%') ? 'percentage points' : own,
    'log-growth': '%',
    annualised: '% a year',
    'year-on-year': '%',
  };
  return { frequency, units: units[transform], isLogarithm: transform === 'log' };
}

/** With enough digits to show a difference as small as `gap`. */
export function toDigits(values: number[], gap: number): string[] {
  const largest = Math.max(...values.map(Math.abs));
  const digits = Math.min(
    15,
    Math.max(largest >= 100 ? 3 : 2, Math.round(1.7 + Math.log10(largest / Math.abs(gap))) || 0),
  );
  const notation = largest >= 1e15 || largest < 1e-6 ? 'scientific' : 'standard';
  const { format } = new Intl.NumberFormat('en-US', {
    minimumSignificantDigits: values.every(Number.isInteger) ? 1 : digits,
    maximumSignificantDigits: digits,
    notation,
  });
  return values.map((value) =>
    !value || Math.abs(value) < largest / 10 ** (digits + 1)
      ? '0'
      : format(value).replace('E', 'e').replaceAll('-', '−'),
  );
}

/**
 * Figures that are read together, such as "2.3%" and "0.9% a quarter". Each has the units' sign, if there is one,
 * and the last has their words. `gap` is the smallest difference that must show.
 */
export function amountsInWords(values: number[], gap: number, { units = '' }: Pick<Wording, 'units'>): string[] {
  const plain = units.trim().replace(/^per ?cent(?!\p{L})/iu, '%');
  const [, currency = '', sign = '', rest] = /^([$€£¥])?(%|‰)?\s*(.*)$/su.exec(plain) ?? [];
  // A capital that only begins a label goes; that of a symbol such as MW or Pa stays.
  const words = rest.replace(/^\p{Lu}(?=\p{Ll}{3})/u, (first) => first.toLowerCase());
  const tail = words && (/^[,;]/.test(words) ? words : ` ${words}`);
  return toDigits(values, gap).map(
    (figure, i) => `${figure.replace(/^−?/, (minus) => minus + currency)}${sign}${i === values.length - 1 ? tail : ''}`,
  );
}

/** A difference between two percentages is in points. In a rate of change, "a year a year" would only puzzle. */
export function unitsOfDifference({ units = '' }: Wording, isRate: boolean): string {
  if (/^(%|per ?cent)/i.test(units)) return 'points';
  return isRate && / (a|an|per) /.test(units) ? '' : units;
}

/** A series with no dates has row numbers, which would pass for years. */
export const whenInWords = (label: string, { frequency }: Wording): string =>
  frequency === 'none' ? `row ${label}` : dateInWords(label);

/** For a date among several in one sentence, where quarters in full would be a mouthful. */
export const whenInBrief = (label: string, wording: Wording): string =>
  /-[QH]\d$/.test(label) ? shortDate(label) : whenInWords(label, wording);

/** With its preposition: "in March 2020", "on 16 March 2020", "at row 12". */
export function atDate(label: string, wording: Wording): string {
  const preposition = wording.frequency === 'none' ? 'at' : /^\d+-\d\d-\d\d/.test(label) ? 'on' : 'in';
  return `${preposition} ${whenInWords(label, wording)}`;
}

export const capitalised = (text: string): string => text.charAt(0).toUpperCase() + text.slice(1);

// Periods of several months that are no calendar quarters, such as the rolling "Feb-Apr 2019" of labour surveys.
import { parseDate } from '../../series/date-text.ts';
import { fold, monthOfName } from '../../series/month-names.ts';
import { stepsBetween } from '../../series/time.ts';
import { fractionWhere, maxBy, mostCommon, sampleEvenly, unique } from '../collections.ts';
import { quote } from '../problem.ts';

interface MonthSpan {
  /** Months since year 0, if a lone year is that of the last month. */
  last: number;
  length: number;
  /** It crosses the year's end, but gives only one year. */
  isOpen: boolean;
}

const pattern =
  /^(?:(\d{4}) )?(\p{L}+)\.?(?: ?(\d{4}|\d\d))? ?(?:[-–—/]| to | a | bis ) ?(\p{L}+)\.?(?:[ ,]+(\d{4}|\d\d)(?:[-/–](\d{4}|\d\d))?)?(?: ?[([][a-z\d ]{1,12}[)\]]| [pre]|\*)?$/u;

const fullYear = (digits: string) => (digits.length === 4 ? +digits : +digits + (+digits < 40 ? 2000 : 1900));

export function monthSpan(text: string): MonthSpan | undefined {
  const match = text.length < 50 ? pattern.exec(fold(text)) : null;
  if (!match) return undefined;
  const [from, to] = [match[2], match[4]].map(monthOfName);
  const years = [match[1], match[3], match[5], match[6]].filter(Boolean).map(fullYear);
  if (!from || !to || from === to || !years.length) return undefined;
  const crosses = to < from;
  const year = years[years.length - 1];
  if (years.length > 1 && (year - years[0]) % 100 !== Number(crosses)) return undefined;
  const last = 12 * (years.length > 1 ? years[0] + Number(crosses) : year) + to - 1;
  return { last, length: ((to - from + 12) % 12) + 1, isOpen: crosses && years.length === 1 };
}

/** Publishers differ on which month's year "Nov-Jan 2020" gives. Each entry counts back to it from the last month. */
const yearRules = {
  last: () => 0,
  first: (length: number) => length - 1,
  middle: (length: number) => Math.floor(length / 2),
};

/** The texts with each span turned into one month, if they are spans of one length and not plain quarters. */
export function dateMonthSpans(texts: string[]): { texts: string[]; note: string } | undefined {
  const sample = sampleEvenly(texts, 200).filter(Boolean);
  if (fractionWhere(sample, (text) => monthSpan(text) && !parseDate(text)) < 0.2) return undefined;
  const distinct = unique(texts).filter(monthSpan);
  const spans = distinct.flatMap((text) => monthSpan(text) ?? []);
  const length = mostCommon(spans.map((span) => span.length)) ?? 0;
  if (fractionWhere(spans, (span) => span.length === length) < 0.8) return undefined;

  type Rule = keyof typeof yearRules;
  const lastUnder = (rule: Rule) => (span: MonthSpan) =>
    span.last + (span.isOpen && span.last % 12 < yearRules[rule](length) ? 12 : 0);
  const stepsUnder = (rule: Rule) => stepsBetween(spans.map(lastUnder(rule))).map(Math.abs);
  const distance = (rule: Rule) => stepsUnder(rule).reduce((total, step) => total + step, 0);
  const rule = maxBy(Object.keys(yearRules) as Rule[], (each) => -distance(each)) ?? 'last';
  const overlaps = stepsUnder(rule).some((step) => step > 0 && step < length);
  const toMonth = (text: string) => {
    const span = monthSpan(text);
    if (!span) return text;
    // A span of another length is left with no date, so that it is asked about.
    if (span.length !== length) return '';
    const month = lastUnder(rule)(span) - (overlaps ? 0 : length - 1);
    return `${Math.floor(month / 12)} M${(month % 12) + 1}`;
  };
  const open = distinct.find((text) => monthSpan(text)?.isOpen);
  const sentences = [
    `Periods of ${length} months, such as ${quote(distinct[0])}, were dated by their ${overlaps ? 'last' : 'first'} month.`,
    open && `The year in ${quote(open)} was taken as that of its ${rule} month.`,
    overlaps && `They overlap, so neighbouring values are alike and a sudden change is spread over ${length} months.`,
  ];
  return { texts: texts.map(toMonth), note: sentences.filter(Boolean).join(' ') };
}

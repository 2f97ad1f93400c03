import { dateInWords, shortDate } from '../../series/date-words.ts';
import { listInWords } from '../../series/words.ts';
import type { Break, Result } from '../summary/result.ts';
import type { BaiPerron, ClassicalBreak } from './types.ts';

export type PosteriorBreaks = Pick<Result, 'breaks' | 'allowsBreaks'>;
type Found = Omit<ClassicalBreak, 'agreesWith'>;
type Trimming = Pick<BaiPerron, 'shortestRegime' | 'earliest' | 'latest'>;
type RowOf = (date: string) => number;

/** One to one, among those whose intervals meet, the nearest dates first. */
function pairUp(found: Found[], posterior: Break[], rowOf: RowOf): ClassicalBreak[] {
  const meets = ({ date, from, to }: Found, other: Break) =>
    rowOf(from ?? date) <= rowOf(other.to) && rowOf(other.from) <= rowOf(to ?? date);
  const pairs = found
    .flatMap((own) => posterior.filter((other) => meets(own, other)).map(({ date }) => [own.date, date]))
    .sort(([a, b], [c, d]) => Math.abs(rowOf(a) - rowOf(b)) - Math.abs(rowOf(c) - rowOf(d)));
  const partners = new Map<string, string>();
  for (const [own, other] of pairs)
    if (!partners.has(own) && ![...partners.values()].includes(other)) partners.set(own, other);
  return found.map((own) => ({ ...own, agreesWith: partners.get(own.date) ?? null }));
}

const mostNamed = 6;

function breaksInWords(breaks: { date: string; agreesWith?: string | null }[]): string {
  if (breaks.length > mostNamed) return `${breaks.length} breaks`;
  const inWords = breaks.length > 1 ? shortDate : dateInWords;
  const dates = breaks.map(({ date, agreesWith }) =>
    agreesWith && agreesWith !== date ? `${inWords(date)} (${shortDate(agreesWith)} by the posterior)` : inWords(date),
  );
  return `${breaks.length > 1 ? 'breaks' : 'a break'} around ${listInWords(dates)}`;
}

/** The posterior's other breaks, and why least squares could not have found some of them. */
function unmatched(alone: Break[], found: Found[], trimming: Trimming, rowOf: RowOf): string[] {
  if (alone.length === 0) return [];
  const { shortestRegime, earliest, latest } = trimming;
  function reasonFor({ date, changes }: Break): string | undefined {
    if (rowOf(date) < rowOf(earliest) || rowOf(date) > rowOf(latest))
      return 'in the first or last 15% of the sample, which Bai–Perron does not search';
    if (changes.length > 0 && changes.every(({ id }) => id === 'volatility'))
      return 'in volatility alone, which Bai–Perron does not look for';
    if (changes.length > 0 && changes.every(({ id }) => id === 'seasonalRange'))
      return 'in the seasonal pattern, which Bai–Perron holds fixed';
    const isCrowded = [...found, ...alone].some(
      (other) => other.date !== date && Math.abs(rowOf(other.date) - rowOf(date)) < shortestRegime,
    );
    return isCrowded
      ? `under ${shortestRegime} periods from another break, which Bai–Perron does not allow`
      : undefined;
  }
  const reasons = alone.flatMap((own) => reasonFor(own) ?? []);
  const explained = [...new Set(reasons)].map((reason) => {
    const count = reasons.filter((own) => own === reason).length;
    if (count === alone.length) return `${count > 1 ? 'They are' : 'It is'} ${reason}.`;
    return `Of those, ${count > 1 ? `${count} are` : 'one is'} ${reason}.`;
  });
  return [`Only the posterior has ${breaksInWords(alone)}.`, ...explained];
}

/** Pairs the two sets of breaks, and says where they agree and differ. An imposed break is no finding, so it has no part. */
export function compareBreaks(
  found: Found[],
  { breaks: all, allowsBreaks }: PosteriorBreaks,
  labels: string[],
  trimming: Trimming,
): Pick<BaiPerron, 'breaks' | 'verdict'> {
  const rows = new Map(labels.map((label, row) => [label, row]));
  const rowOf = (date: string) => rows.get(date) ?? NaN;
  const posterior = all.filter(({ imposed }) => !imposed);
  const breaks = pairUp(found, posterior, rowOf);
  const finding = `Bai–Perron finds ${found.length ? breaksInWords(found) : 'no break'}.`;
  if (!allowsBreaks) return { breaks, verdict: `${finding} The fitted model dates no breaks to compare.` };
  if (found.length + posterior.length === 0)
    return { breaks, verdict: 'Bai–Perron and the posterior agree: neither finds a break.' };

  const [shared, own] = [breaks.filter(({ agreesWith }) => agreesWith), breaks.filter(({ agreesWith }) => !agreesWith)];
  const alone = posterior.filter(({ date }) => !shared.some(({ agreesWith }) => agreesWith === date));
  const sentences = [
    ...(found.length === 0 ? [finding] : []),
    ...(shared.length > 0 ? [`Bai–Perron and the posterior agree on ${breaksInWords(shared)}.`] : []),
    ...(own.length > 0 ? [`Only Bai–Perron finds ${breaksInWords(own)}.`] : []),
    ...unmatched(alone, found, trimming, rowOf),
  ];
  return { breaks, verdict: sentences.join(' ') };
}

import { listInWords, percent } from '../../series/words.ts';
import type { Break, Finding, Result } from '../summary/result.ts';
import { forecastFinding } from './forecast.ts';
import { changesInWords, episodeInWords, headlineOf, withCaveat } from './headline.ts';
import type { Wording } from './wording.ts';

/** A jump with fewer periods since than the first may be an outlier; with fewer than the second, it may yet pass. */
const [tooFew, few] = [3, 6];
const mostOutliersNamed = 5;
/** A jump in the last rows is worth a word from this probability. */
const worthMention = 0.2;

const periods = (count: number) => (count === 1 ? 'one period' : `${count} periods`);

function breakFinding(found: Break, { dates, paths }: Result): Finding {
  const { date, from, to, probability } = found;
  const when =
    from === to ? `${/^\d+-\d\d-\d\d/.test(date) ? 'On' : 'In'} ${date}` : `Around ${date} (between ${from} and ${to})`;
  const what = changesInWords(found, paths) || 'something changed, though no one quantity clearly did';
  const since = dates.length - dates.lastIndexOf(date);
  const caveat =
    since < few ? ` With only ${periods(since)} since, it is too early to tell whether this will last.` : '';
  return {
    kind: 'break',
    date,
    text: `${when}, ${what}. The chance of this break is ${percent(probability)}.${caveat}`,
  };
}

/** An episode is told once, at its start. */
function breakFindings(found: Break, facts: Result): Finding[] {
  const episode = facts.episodes?.find(({ from, recovery }) => found.date === from || found.date === recovery);
  if (!episode) return [breakFinding(found, facts)];
  const text = `${episodeInWords(episode, 'For')} The chance of this episode is ${percent(episode.probability)}.`;
  return found.date === episode.from ? [{ kind: 'break', date: found.date, text }] : [];
}

function outlierFindings({ outliers, dates, breaks }: Result, breakProbability: number[]): Finding[] {
  const latest = dates.slice(1 - tooFew);
  const past = outliers.filter(({ date }) => date !== dates[dates.length - 1]);
  const named = past.toSorted((a, b) => b.probability - a.probability).slice(0, mostOutliersNamed);
  const list = listInWords(past.filter((outlier) => named.includes(outlier)).map(({ date }) => date));
  const texts: string[] = [];
  if (past.length === 1) texts.push(`The value in ${list} is an outlier, not a break.`);
  if (past.length > 1)
    texts.push(
      `${past.length} values are outliers, not breaks${past.length > named.length ? ', among them those' : ': those'} in ${list}.`,
    );

  const lateChance = breakProbability.slice(1 - tooFew).reduce((total, chance) => total + chance);
  const isListed = breaks.some(({ date }) => latest.includes(date));
  if (!isListed && (past.length < outliers.length || lateChance > worthMention)) {
    texts.push(
      `The series has just jumped, and it is too early to tell whether that is a one-off or a break. The forecast gives a break ${percent(Math.min(1, lateChance))}.`,
    );
  }
  return texts.map((text) => ({ kind: 'outliers', text }));
}

/**
 * A result's sentences, in the given words. Those on its fit and its model are kept as they are.
 * A rough result has no findings, and a model without breaks has a headline of its own.
 */
export function narrate(result: Result, wording: Wording): Pick<Result, 'headline' | 'findings'> {
  return {
    headline: result.allowsBreaks ? withCaveat(headlineOf(result), result.caveat) : result.headline,
    findings: [
      ...result.breaks.flatMap((found) => breakFindings(found, result)),
      ...outlierFindings(result, result.breakProbability),
      forecastFinding(result, wording),
      ...result.findings.filter(({ kind }) => kind === 'caution' || kind === 'choice'),
    ],
  };
}

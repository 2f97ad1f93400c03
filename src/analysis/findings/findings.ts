import { periodName } from '../../series/date-words.ts';
import { listInWords, percent } from '../../series/words.ts';
import type { Finding, Result } from '../summary/result.ts';
import { changeInWords, changesTold, episodeInWords } from './changes.ts';
import { forecastFinding } from './forecast.ts';
import { headlineOf, withCaveat } from './headline.ts';
import { atDate, capitalised, whenInBrief, whenInWords, type Wording } from './wording.ts';

/** A jump with fewer periods since than the first may be an outlier; with fewer than the second, it may yet pass. */
const [tooFew, few] = [3, 6];
const mostOutliersNamed = 5;
/** A jump in the last rows is worth a word from this probability. */
const worthMention = 0.2;

function breakFinding(result: Result, index: number, wording: Wording): string {
  const { date, from, to, probability, imposed } = result.breaks[index];
  const what = listInWords(changesTold(result, index).map((change) => changeInWords(result, change, wording)));
  if (imposed)
    return `You set a break ${atDate(date, wording)}, so it is assumed and not found. Across it, ${what || 'nothing clearly changed'}.`;
  const when =
    from === to
      ? capitalised(atDate(date, wording))
      : `Around ${whenInWords(date, wording)} (between ${whenInBrief(from, wording)} and ${whenInBrief(to, wording)})`;
  const since = result.dates.length - result.dates.lastIndexOf(date);
  const periods = `${since === 1 ? 'one' : since} ${periodName(wording.frequency)}${since === 1 ? '' : 's'}`;
  const caveat = since < few ? ` With only ${periods} since, it is too early to tell whether this will last.` : '';
  return `${when}, ${what || 'something changed, though no one quantity clearly did'}. The chance of this break is ${percent(probability)}.${caveat}`;
}

/** An episode is told once, at its start. */
function breakFindings(result: Result, wording: Wording): Finding[] {
  return result.breaks.flatMap(({ date }, index): Finding[] => {
    const episode = result.episodes?.find(({ from, recovery }) => date === from || date === recovery);
    if (!episode) return [{ kind: 'break', date, text: breakFinding(result, index, wording) }];
    const text = `${capitalised(episodeInWords(episode, wording))}. The chance of this episode is ${percent(episode.probability)}.`;
    return date === episode.from ? [{ kind: 'break', date, text }] : [];
  });
}

function outlierFindings({ outliers, dates, breaks, breakProbability }: Result, wording: Wording): Finding[] {
  const latest = dates.slice(1 - tooFew);
  const past = outliers.filter(({ date }) => date !== dates[dates.length - 1]);
  const named = past.toSorted((a, b) => b.probability - a.probability).slice(0, mostOutliersNamed);
  const list = listInWords(
    past.filter((outlier) => named.includes(outlier)).map(({ date }) => whenInBrief(date, wording)),
  );
  const texts: string[] = [];
  if (past.length === 1) texts.push(`The value of ${list} is an outlier, not a break.`);
  if (past.length > 1)
    texts.push(
      `${past.length} values are outliers, not breaks${past.length > named.length ? ', among them those' : ': those'} of ${list}.`,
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
 * A model without breaks has a headline of its own.
 */
export function narrate(result: Result, wording: Wording): Pick<Result, 'headline' | 'findings'> {
  return {
    headline: result.allowsBreaks ? withCaveat(headlineOf(result, wording), result.caveat) : result.headline,
    findings: [
      ...breakFindings(result, wording),
      ...outlierFindings(result, wording),
      forecastFinding(result, wording),
      ...result.findings.filter(({ kind }) => kind === 'caution' || kind === 'choice'),
    ],
  };
}

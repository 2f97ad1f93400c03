import { listInWords, percent } from '../../series/words.ts';
import type { Break, Caveat, Episode, Result } from '../summary/result.ts';
import { toDigits } from './wording.ts';

const numberWords = ['No', 'One', 'Two', 'Three', 'Four', 'Five', 'Six', 'Seven', 'Eight', 'Nine', 'Ten'];
const mostDatesNamed = 6;

export function changesInWords({ changes }: Break, paths: Pick<Result['paths'][number], 'id' | 'label'>[]): string {
  return listInWords(
    changes.map(({ id, before, after }) => {
      const label = paths.find((path) => path.id === id)?.label ?? id;
      // A label ends with its unit, where that is not the series' own.
      const [, name, sign = '', per = ''] = /^(.*?)(?: \((%)(.*)\))?$/s.exec(label) ?? [];
      const isReshaped = id === 'seasonalRange';
      const gap = isReshaped ? Math.max(Math.abs(after - before), before / 3) : after - before;
      const figures = toDigits([before, after], gap).map((figure) => figure + sign);
      if (isReshaped) {
        const swing = Math.abs(after - before) > before / 5 ? `, its swing going from ${figures.join(' to ')}` : '';
        return `the seasonal pattern changed${swing}`;
      }
      return `the ${name[0].toLowerCase()}${name.slice(1)} ${after > before ? 'rose' : 'fell'} from ${figures.join(' to ')}${per}`;
    }),
  );
}

export function episodeInWords({ from, to, length, before, during, after }: Episode, opening: string): string {
  const [usual, unusual, later] = toDigits([before, during, after], during - before);
  const move = `${during > before ? 'rose' : 'fell'} from ${usual} to ${unusual}`;
  return `${opening} ${length} periods, from ${from} to ${to}, the level ${move}, and then returned to ${later}.`;
}

function likelyInWords(noun: string, preposition: string, dated: string[]): string {
  const { length } = dated;
  if (length <= 1) return length ? `One ${noun} is likely, ${preposition} ${dated[0]}.` : '';
  const when =
    length > mostDatesNamed
      ? `the first ${preposition} ${dated[0]} and the latest ${preposition} ${dated.at(-1)}`
      : `${preposition} ${listInWords(dated)}`;
  return `${numberWords[length] ?? length} ${noun}s are likely, ${when}.`;
}

/** An answer that the model's own checks contradict is not stated as fact. */
export function withCaveat(headline: string, caveat?: Caveat): string {
  return caveat
    ? `This answer is unreliable, because ${caveat.reason}. ${caveat.remedy} As it stands: ${headline}`
    : headline;
}

export function headlineOf({
  allowsBreaks,
  breaks,
  episodes = [],
  breakCount,
  recentBreak,
}: Pick<Result, 'allowsBreaks' | 'breaks' | 'episodes' | 'breakCount' | 'recentBreak'>): string {
  if (!allowsBreaks) return 'This model has no breaks: one regime covers the whole sample.';
  const anyBreak = 1 - breakCount[0];
  const chances = `The chance of any break is ${percent(anyBreak)}, and of one since ${recentBreak.since}, ${percent(recentBreak.probability)}.`;
  if (breaks.length === 0) {
    if (anyBreak >= 0.5) return `No lasting break can be dated. ${chances}`;
    return `No ${anyBreak < 0.25 ? '' : 'clear '}sign of a break. ${chances}`;
  }
  const [first] = episodes;
  if (first && breaks.length === 2)
    return `${episodeInWords(first, `One episode is likely (${percent(first.probability)}): for`)} ${chances}`;
  const lasting = breaks.filter(
    ({ date }) => !episodes.some(({ from, recovery }) => date === from || date === recovery),
  );
  const told = [
    likelyInWords(
      'break',
      'around',
      lasting.map(({ date, probability }) => `${date} (${percent(probability)})`),
    ),
    likelyInWords(
      'passing episode',
      'from',
      episodes.map(({ from, to, probability }) => `${from} to ${to} (${percent(probability)})`),
    ),
  ];
  return [...told.filter(Boolean), chances].join(' ');
}

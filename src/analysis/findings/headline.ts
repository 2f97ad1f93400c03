// The answer in two sentences: the break that matters most, and then how it stands among the others.
import { periodsPerYear } from '../../series/calendar.ts';
import { periodName } from '../../series/date-words.ts';
import { listInWords, percent } from '../../series/words.ts';
import type { Break, Caveat, Episode, Result } from '../summary/result.ts';
import { changeInWords, changesTold, episodeInWords, sizeOfChange } from './changes.ts';
import {
  amountsInWords,
  atDate,
  capitalised,
  toDigits,
  unitsOfDifference,
  whenInBrief,
  whenInWords,
  type Wording,
} from './wording.ts';

const numberWords = ['no', 'one', 'two', 'three', 'four', 'five', 'six', 'seven', 'eight', 'nine', 'ten'];
const inWords = (count: number, noun: string) => `${numberWords[count] ?? count} ${noun}${count === 1 ? '' : 's'}`;

/** A second change is named beside the largest if it is this large a share of it. */
const leastShareNamed = 0.5;

/** A lasting break, or an episode, which is told as one. */
interface Event {
  index: number;
  found: Break;
  episode?: Episode;
  probability: number;
  importance: number;
}

/** Size counts with the root of the regimes' lengths, as it does in a test for a break. */
function eventsOf(result: Result): Event[] {
  const { breaks, regimes, episodes = [] } = result;
  return breaks.flatMap((found, index) => {
    if (episodes.some(({ recovery }) => recovery === found.date)) return [];
    const episode = episodes.find(({ from }) => from === found.date);
    const { probability } = episode ?? found;
    const size = Math.hypot(...changesTold(result, index).map((change) => sizeOfChange(result, index, change)));
    const length = 1 / (1 / regimes[index].length + 1 / regimes[index + 1].length);
    return [{ index, found, episode, probability, importance: probability * size * Math.sqrt(length) }];
  });
}

function mainChanges(result: Result, index: number, wording: Wording): string {
  const sized = changesTold(result, index)
    .map((change) => ({ change, size: sizeOfChange(result, index, change) }))
    .sort((a, b) => b.size - a.size);
  const named = sized.slice(0, 2).filter(({ size }) => size >= leastShareNamed * sized[0].size);
  return listInWords(named.map(({ change }) => changeInWords(result, change, wording)));
}

function eventInWords(result: Result, { index, found, episode, probability }: Event, wording: Wording): string {
  const doubt = probability < 0.9 ? 'probably, ' : '';
  const chance = `(${percent(probability)} likely)`;
  if (episode) return capitalised(`${doubt}${episodeInWords(episode, wording)} ${chance}.`);
  const when = found.from === found.to ? atDate(found.date, wording) : `around ${whenInWords(found.date, wording)}`;
  const what = mainChanges(result, index, wording);
  if (!what) return `The series ${doubt && 'probably '}changed ${when} ${chance}, though it is not clear how.`;
  const told = doubt ? what.replace(/ (rose|fell|jumped|dropped|changed)(?= from|,|$| and)/, ' probably $1') : what;
  return capitalised(`${told} ${when} ${chance}.`);
}

function imposedInWords(result: Result, imposed: Event[], wording: Wording): string {
  const dates = listInWords(imposed.map(({ found }) => whenInBrief(found.date, wording)));
  if (imposed.length > 1)
    return `You set ${inWords(imposed.length, 'break')}${imposed.length > 4 ? '' : `: ${dates}`}.`;
  const what = mainChanges(result, imposed[0].index, wording) || 'nothing clearly changed';
  return `At the break that you set ${atDate(imposed[0].found.date, wording)}, ${what}.`;
}

/** The number of breaks, where the settings leave the data no say in it. */
function fixedBreakCount({ breakCount, priorMeanBreaks = NaN, spec }: Result): number | undefined {
  const count = breakCount.findIndex((probability) => probability > 1 - 1e-9);
  return spec.options.breaks === count && Math.abs(priorMeanBreaks - count) < 0.25 ? count : undefined;
}

function othersInWords(result: Result, lead: Event, found: Event[], wording: Wording): string {
  const others = found.filter((event) => event !== lead);
  const { since, probability } = result.recentBreak;
  const lastBreak = result.breaks[result.breaks.length - 1];
  const isListedLately = result.dates.indexOf(lastBreak.to) >= result.dates.indexOf(since);
  const lately = `he chance of one since ${whenInBrief(since, wording)} is ${percent(probability)}.`;
  if (others.length === 0) {
    const set = result.breaks.filter(({ imposed }) => imposed).map(({ date }) => whenInBrief(date, wording));
    if (set.length) return `No other break stands out, apart from what you set (${listInWords(set)}).`;
    return `No other break stands out${isListedLately ? '.' : `, and t${lately}`}`;
  }
  const at = ({ found: { date }, probability: own }: Event) => `${whenInBrief(date, wording)} (${percent(own)})`;
  const noun = found.some(({ episode }) => episode) ? 'change' : 'break';
  if (others.length <= 2)
    return `${capitalised(inWords(others.length, `other ${noun}`))} ${others.length === 1 ? 'is' : 'are'} likely, around ${listInWords(others.map(at))}.`;
  const latest = found[found.length - 1];
  return `That is the main one of ${inWords(found.length, `likely ${noun}`)}${latest === lead ? ', and is the latest' : `; the latest came around ${at(latest)}`}.`;
}

/** What holds throughout a series that never broke, if that is more than a level. */
function steadyTrend({ regimes: [{ estimates }], paths }: Result, wording: Wording): string {
  const path = paths.find(({ id }) => ['growth', 'slope', 'drift'].includes(id));
  if (!path || (path.id !== 'growth' && !path.inSeriesUnits)) return '';
  const { mean, lower, upper } = estimates[path.id];
  if (lower * upper <= 0) return '';
  const opening = `: on average ${wording.subject ?? 'the series'} ${mean > 0 ? 'rose' : 'fell'} by`;
  const perYear = periodsPerYear(wording.frequency);
  const period = periodName(wording.frequency);
  if (path.id === 'growth' || wording.isLogarithm) {
    const percentage = 100 * Math.expm1((perYear ?? 1) * (path.id === 'growth' ? Math.log1p(mean / 100) : mean));
    return `${opening} ${toDigits([Math.abs(percentage)], percentage)[0]}% a ${perYear ? 'year' : period} throughout`;
  }
  const [amount] = amountsInWords([Math.abs(mean)], mean, { units: unitsOfDifference(wording, true) });
  return `${opening} ${amount} a ${period} throughout`;
}

function noBreakInWords(result: Result, imposedCount: number, wording: Wording): string {
  const { breakCount, recentBreak } = result;
  if (result.provisional)
    return `It is too early in the run to say whether there is ${imposedCount ? 'another' : 'a'} break.`;
  const anyBreak = 1 - (breakCount[imposedCount] ?? 0);
  if (imposedCount) return `No other break can be dated, and the chance of any is ${percent(anyBreak)}.`;
  const chances = `The chance of any break is ${percent(anyBreak)}, and of one since ${whenInBrief(recentBreak.since, wording)}, ${percent(recentBreak.probability)}.`;
  if (anyBreak >= 0.5) return `No lasting break can be dated. ${chances}`;
  return `No ${anyBreak < 0.25 ? '' : 'clear '}sign of a break${steadyTrend(result, wording)}. ${chances}`;
}

/** An answer that the model's own checks contradict is not stated as fact. */
export function withCaveat(headline: string, caveat?: Caveat): string {
  return caveat
    ? `This answer is unreliable, because ${caveat.reason}. ${caveat.remedy} As it stands: ${headline}`
    : headline;
}

/** For a model that allows breaks. What the user set is never told as found. */
export function headlineOf(result: Result, wording: Wording): string {
  const events = eventsOf(result);
  const [imposed, found] = [true, false].map((kind) => events.filter((event) => Boolean(event.found.imposed) === kind));
  const fixed = fixedBreakCount(result);
  if (fixed === 0) return 'The number of breaks is set to none, so one regime covers the whole sample.';
  const assumed =
    fixed && `The number of breaks is set to ${numberWords[fixed] ?? fixed}, so the data decide only their dates.`;
  if (found.length === 0) {
    if (assumed) return `${assumed} No date stands out${result.provisional ? ' so far' : ''}.`;
    const rest = noBreakInWords(result, imposed.length, wording);
    return imposed.length ? `${imposedInWords(result, imposed, wording)} ${rest}` : rest;
  }
  const lead = found.reduce((best, event) =>
    (event.importance - best.importance || event.probability - best.probability) > 0 ? event : best,
  );
  const answer = eventInWords(result, lead, wording);
  if (result.provisional) return `So far: ${answer}`;
  return `${answer} ${assumed || othersInWords(result, lead, found, wording)}`;
}

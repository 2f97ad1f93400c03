// The joint model takes the series to be independent, so series that move together can fool it. An average of them is
// one series, however they are related. A common break is believed only as far as such an average bears it out.
import { longDot } from '../../math/matrix.ts';
import { logBeta, logSumExp, normalise } from '../../math/special.ts';
import { lowerBound, mean, range, sum, thinTo } from '../../math/summary.ts';
import { wanderingPersistence } from '../../models/structural/likelihoods/normal/interpretation.ts';
import type { CleanedSeries } from '../../models/structural/tabulate.ts';
import { fewestRows } from '../../series/values.ts';
import type { Span } from '../summary/break-windows.ts';
import { weighIndex, type Index, type IndexEvidence } from './step-or-wander.ts';

/** A series beside one proposed common break. Dates are places among the scan's. */
export interface Witness extends Pick<CleanedSeries, 'working' | 'persistence' | 'hasSlopes'> {
  /** Of each working value. */
  dates: Int32Array;
  /** The probability that it took part, by the joint model. */
  chance: number;
  /** The dates of its breaks away from the proposed one, and of those of them that would swamp an average. */
  breaks: number[];
  largeBreaks: number[];
}

export interface Proposal {
  date: number;
  window: Span;
  /** The dates of the other proposals. */
  others: number[];
  dateCount: number;
}

const aspects = ['level', 'volatility', 'slope'] as const;
type Aspect = (typeof aspects)[number];

const longMemories = [0.5, 0.8, 0.9, 0.96, 0.99];
/** The persistences of noise that is not a break. Volatility comes in bursts, but a change in it that lasts is a break, as in a single fit. */
const persistences = { level: longMemories, slope: longMemories, volatility: [0.5, 0.7, 0.85] };
/** The number of breaks that an average is expected to have of each aspect. */
const expectedBreaks = 0.7;
const [mostDatesTried, mostOthers] = [7, 6];
/** An average may date a break so many dates outside the proposed window. */
const slack = 2;
/** A window is looked for among so many dates, within this share of all the dates to each side. */
const [windowDates, windowReach] = [31, 0.08];
/** In standard errors. A member that moved less in some aspect is not averaged for it. */
const leastScore = 1.5;
/**
 * Members that are picked for their steps show a step by luck, which the prior odds of the pick make up for. Members
 * that wander together would have to be picked too, so against that reading only this share of the price is paid.
 */
const shareAgainstWandering = 0.1;
const surely = 0.999;

/** Each run between two of `cuts` less its mean, or its line. The row of a cut holds a jump, and becomes 0. */
function withoutRegimes(values: Float64Array, dates: Int32Array, cuts: number[], hasLines: boolean): Float64Array {
  const left = new Float64Array(values.length);
  const edges = [-1, ...cuts.map((date) => lowerBound(dates, date)), values.length];
  for (let run = 1; run < edges.length; run++) {
    const [from, to] = [edges[run - 1] + 1, edges[run]];
    const [average, middle] = [mean(values.subarray(from, to)), mean(dates.subarray(from, to))];
    let [cross, squares] = [0, 0];
    for (let i = from; i < to && hasLines; i++) {
      cross += (dates[i] - middle) * values[i];
      squares += (dates[i] - middle) ** 2;
    }
    for (let i = from; i < to; i++) left[i] = values[i] - average - (cross / squares || 0) * (dates[i] - middle);
  }
  return left;
}

/** One aspect of a series, with its own memory and large breaks taken out, in standard deviations of its noise. */
function signalOf(witness: Witness, aspect: Aspect, { date, dateCount }: Proposal) {
  const { working, persistence, hasSlopes, breaks, largeBreaks, chance } = witness;
  const dates = witness.dates.subarray(1);
  const sloped = hasSlopes && persistence <= wanderingPersistence;
  const hasLines = sloped && aspect !== 'volatility';
  const whiten = (values: Float64Array) => values.subarray(1).map((value, i) => value - persistence * values[i]);
  function shapeAt(at: number): Float64Array {
    const shape = Float64Array.from(witness.dates, (own) =>
      own < at ? 0 : aspect === 'slope' ? (4 * (own - at)) / dateCount : 1,
    );
    return withoutRegimes(aspect === 'volatility' ? shape.subarray(1) : whiten(shape), dates, largeBreaks, hasLines);
  }
  let raw = whiten(working);
  if (aspect === 'volatility') {
    const cuts = [...breaks, date].sort((a, b) => a - b);
    // This power of a normal shock's size is close to normal (Wilson and Hilferty 1931).
    const sizes = withoutRegimes(raw, dates, cuts, sloped).map((shock) => Math.abs(shock) ** (2 / 3));
    const typical = mean(sizes);
    raw = sizes.map((size) => size || typical);
  }
  const [values, shape] = [withoutRegimes(raw, dates, largeBreaks, hasLines), shapeAt(date)];
  const reach = longDot(shape, shape);
  const size = longDot(shape, values) / reach;
  const squares = Math.max(0, longDot(values, values) - size ** 2 * reach);
  const noise = Math.max(Math.sqrt(squares / values.length), Math.abs(size) / 20);
  const score = (size * Math.sqrt(reach)) / noise;
  return { dates, values: values.map((value) => value / noise), shapeAt, score, hasLines, chance };
}

type Signal = ReturnType<typeof signalOf>;

/** By date, the mean over the signals that are present, and their number. */
function average(signals: Signal[], dateCount: number, valuesOf: (signal: Signal) => Float64Array) {
  const [totals, counts] = [0, 1].map(() => new Float64Array(dateCount));
  for (const signal of signals) {
    const values = valuesOf(signal);
    signal.dates.forEach((date, i) => {
      totals[date] += values[i];
      counts[date]++;
    });
  }
  return { means: totals.map((total, date) => total / counts[date] || 0), counts };
}

/** The average of `signals`, each turned by its sign, given the plain average of the `controls`. */
function indexOf(
  signals: Signal[],
  signOf: (signal: Signal) => number,
  controls: Signal[],
  proposal: Proposal,
  tried: number[],
): Index {
  const { date, window, dateCount } = proposal;
  const { means, counts } = average(signals, dateCount, (own) => own.values.map((value) => signOf(own) * value));
  const present = range(0, dateCount).filter((own) => counts[own] > 0);
  const column = (byDate: Float64Array) => Float64Array.from(present, (own) => byDate[own]);
  const breakAt = (at: number) => column(average(signals, dateCount, ({ shapeAt }) => shapeAt(at)).means);
  const nearest = proposal.others.toSorted((a, b) => Math.abs(a - date) - Math.abs(b - date)).slice(0, mostOthers);
  const trend = Float64Array.from(present, (own) => own / dateCount);
  const isSloping = 2 * signals.filter(({ hasLines }) => hasLines).length > signals.length;
  return {
    values: column(means),
    variances: column(counts).map((count) => signals.length / count),
    given: [
      new Float64Array(present.length).fill(1),
      ...(isSloping ? [trend] : []),
      ...(controls.length ? [column(average(controls, dateCount, ({ values }) => values).means)] : []),
    ],
    breaks: tried.map(breakAt),
    others: nearest.map(breakAt),
    logOdds: Math.log((expectedBreaks * (window.to - window.from + 2 * slack)) / tried.length / dateCount),
  };
}

/** The log prior probability of so many of `count` things in particular, when any number is as likely as another. */
const logPick = (picked: number, count: number) => logBeta(picked + 1, count - picked + 1);

/** An average that might bear a break out, at any dates, with the log prior probability of its choice of series. */
interface Average {
  weigh(dates: number[]): IndexEvidence;
  logPrior: number;
}

/** For each aspect, the average of the members and that of all the series. */
function* averagesOf(witnesses: Witness[], proposal: Proposal): Generator<Average> {
  for (const aspect of aspects) {
    const signals = witnesses
      .filter(({ hasSlopes }) => hasSlopes || aspect !== 'slope')
      .map((witness) => signalOf(witness, aspect, proposal))
      .filter(({ score, dates }) => Number.isFinite(score) && dates.length >= fewestRows - 2)
      .sort((a, b) => Math.abs(b.score) - Math.abs(a.score))
      // One series' break is not a common one, so the rest must show it without the clearest.
      .slice(1);
    const members = signals.filter(({ chance, score }) => chance > 0.5 && Math.abs(score) > leastScore);
    if (members.length === 0) continue;
    const rising = members.filter(({ score }) => score > 0).length;
    const logSigns = logPick(rising, members.length) + Math.LN2;
    // This pick stands for all those that the joint model finds about as likely (Chib 1995).
    const logPosterior = sum(signals.map(({ chance }) => Math.log(Math.max(chance, 1 - chance))));
    const controls = signals.filter(({ chance }) => chance <= 0.5);
    const weigher = (own: Signal[], signOf: (signal: Signal) => number, given: Signal[]) => (dates: number[]) =>
      weighIndex(indexOf(own, signOf, given, proposal, dates), persistences[aspect]);
    yield {
      weigh: weigher(members, ({ score }) => Math.sign(score), controls),
      logPrior: Math.min(0, logPick(members.length, signals.length) + logSigns - logPosterior),
    };
    yield { weigh: weigher(signals, () => 1, []), logPrior: 0 };
  }
}

/** The proposed date, and about `count` others in the window or within `reach` of it. */
function datesAround({ date, window, dateCount }: Proposal, reach: number, count: number): number[] {
  const all = range(Math.max(1, window.from - reach), Math.min(dateCount, window.to + reach));
  return [...new Set([date, ...thinTo(all, count)])].sort((a, b) => a - b);
}

/** Series that move together agree on a date more than they should, so the window also takes in the average's own. */
function widen({ weigh }: Average, proposal: Proposal): Span {
  const { date, window, dateCount } = proposal;
  const dates = datesAround(proposal, Math.ceil(windowReach * dateCount), windowDates);
  const chances = normalise(weigh(dates).broken);
  const dateAt = (share: number) => dates.find((_, i) => sum(chances.slice(0, i + 1)) >= share) ?? date;
  return { from: Math.min(window.from, dateAt(0.05)), to: Math.max(window.to, dateAt(0.95) + 1) };
}

/** The probability that the series broke together, by the average that shows it best, and the window in which they did. */
export function confirm(witnesses: Witness[], proposal: Proposal): { belief: number; window: Span } {
  let best: { belief: number; by?: Average } = { belief: 0 };
  for (const by of averagesOf(witnesses, proposal)) {
    const { broken, white, wandering } = by.weigh(datesAround(proposal, slack, mostDatesTried));
    const [belief] = normalise([
      logSumExp(broken),
      white - by.logPrior,
      wandering - shareAgainstWandering * by.logPrior,
    ]);
    if (belief > best.belief) best = { belief, by };
    if (belief > surely) break;
  }
  return { belief: best.belief, window: best.by && best.belief > 0.5 ? widen(best.by, proposal) : proposal.window };
}

import type { Random } from '../math/random.ts';
import { logGamma, logTwoPi } from '../math/special.ts';
import { sum } from '../math/summary.ts';

/**
 * How far the series moves into a regime's first row: by an ordinary change, as at a bend or a change of volatility, by
 * a few times the regime's own wandering, or by anything up to its whole range and beyond.
 */
export interface JumpLaw {
  /** The chance of an ordinary change, and the widest kind's share of the rest, which is otherwise a half. */
  ordinary: number;
  wideShare?: number;
  /** The standard deviation of the gap between two distant values in one regime. A smaller shift would not show. */
  wander: number;
  /** The standard deviation of the series. */
  spread: number;
}

/** In units of the wandering. The middle kind keeps clear of zero, or each real break would make room for unseen ones. */
const [middleSize, middleSpread, wideSize] = [2.2, 1.3, 5];
/** A random walk wanders without limit, and a jump of this many ordinary changes shows in it. */
const widestWander = 4;
const unitOf = ({ wander }: JumpLaw, change: number) => Math.max(change, Math.min(wander, widestWander * change));
const normalDensity = (jump: number, spread: number) => Math.exp(-((jump / spread) ** 2 + logTwoPi) / 2) / spread;
const wideSpread = (law: JumpLaw, change: number) => Math.max(wideSize * unitOf(law, change), law.spread);

/** `change` is the standard deviation of an ordinary change. */
export function logJumpDensity(law: JumpLaw, jump: number, change: number): number {
  const wide = wideSpread(law, change);
  // Student's t with three degrees of freedom.
  const wideDensity = 2 / (Math.PI * Math.sqrt(3) * wide * (1 + (jump / wide) ** 2 / 3) ** 2);
  const { wideShare = 0.5 } = law;
  const unit = unitOf(law, change);
  const middleDensity =
    (normalDensity(jump - middleSize * unit, middleSpread * unit) +
      normalDensity(jump + middleSize * unit, middleSpread * unit)) /
    2;
  const large = (1 - wideShare) * middleDensity + wideShare * wideDensity;
  return Math.log(law.ordinary * normalDensity(jump, change) + (1 - law.ordinary) * large);
}

export function drawJump(law: JumpLaw, change: number, random: Random): number {
  if (random.uniform() < law.ordinary) return change * random.normal();
  if (random.uniform() >= (law.wideShare ?? 0.5))
    return (random.uniform() < 0.5 ? -1 : 1) * unitOf(law, change) * (middleSize + middleSpread * random.normal());
  return (wideSpread(law, change) * random.normal()) / Math.sqrt(random.gamma(1.5, 1.5));
}

/** The law's own chances are worth so many breaks. Fewer than the second teach nothing. */
const [priorBreaks, fewestToLearn] = [3, 3];

/**
 * The chances that the given shifts of level suggest, and what fitting them costs in log evidence. Otherwise a series
 * with many large breaks would be thought as prone to small ones, and its noise would be cut into regimes.
 */
export function learnJumps(law: JumpLaw, shifts: number[], change: number) {
  if (shifts.length < fewestToLearn) return { chances: {}, logOccam: 0 };
  const unit = unitOf(law, change);
  const counts = [0, 0, 0];
  for (const shift of shifts) counts[Math.abs(shift) < unit ? 0 : Math.abs(shift) < wideSize * unit ? 1 : 2]++;
  const prior = [law.ordinary, (1 - law.ordinary) / 2, (1 - law.ordinary) / 2].map((chance) => priorBreaks * chance);
  const [ordinary, middle, wide] = counts.map((count, kind) => (count + prior[kind]) / (shifts.length + priorBreaks));
  const logMarginal =
    logGamma(priorBreaks) -
    logGamma(priorBreaks + shifts.length) +
    sum(counts.map((count, kind) => logGamma(prior[kind] + count) - logGamma(prior[kind])));
  const logFitted = sum([ordinary, middle, wide].map((chance, kind) => counts[kind] * Math.log(chance)));
  return { chances: { ordinary, wideShare: wide / (middle + wide) }, logOccam: logMarginal - logFitted };
}

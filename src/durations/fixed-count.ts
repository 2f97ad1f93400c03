import { drawIndex, type Random } from '../math/random.ts';
import { logGamma } from '../math/special.ts';
import { range } from '../math/summary.ts';
import type { Lifetime } from './lifetimes.ts';
import type { DurationWeights } from './prior.ts';

/** Exactly so many breaks, all inside the sample. */
export interface Layout {
  rows: number;
  breaks: number;
  shortest: number;
  /** The last regime is unfinished, so it may be shorter. */
  shortestLast: number;
}

/** The rows left to share out once every regime has its shortest length. Negative if they do not fit. */
export const spareRows = ({ rows, breaks, shortest, shortestLast }: Layout): number =>
  rows - breaks * shortest - shortestLast;

/** Each finished regime has its lifetime's mass, or with no lifetime the weight 1. The weights do not sum to one. */
export class FixedCountWeights implements DurationWeights {
  readonly wearsOut = false;
  readonly rows: number;
  readonly mostBreaks: number;

  constructor(
    private readonly layout: Layout,
    private readonly lifetime?: Lifetime,
  ) {
    this.rows = layout.rows;
    this.mostBreaks = layout.breaks;
  }

  logWeight(ordinal: number, start: number, end: number): number {
    if (ordinal >= this.mostBreaks) return end === this.rows && end - start >= this.layout.shortestLast ? 0 : -Infinity;
    if (end >= this.rows || end - start < this.layout.shortest) return -Infinity;
    return this.lifetime ? this.lifetime.logMass(end - start) : 0;
  }
}

export function logChoose(total: number, chosen: number): number {
  return logGamma(total + 1) - logGamma(chosen + 1) - logGamma(total - chosen + 1);
}

export function logPartitionCount(layout: Layout): number {
  return logChoose(spareRows(layout) + layout.breaks, layout.breaks);
}

/** Every allowed partition is equally likely. */
export function drawUniformStarts(layout: Layout, random: Random): number[] {
  const places = new Set<number>();
  while (places.size < layout.breaks) places.add(drawIndex(spareRows(layout) + layout.breaks, random));
  return [0, ...[...places].sort((a, b) => a - b).map((place, i) => place - i + (i + 1) * layout.shortest)];
}

/**
 * Geometric lengths with Beta(stayA, stayB) chances of staying, each cut to the rows still free. The weight is the
 * chance that none needed cutting, so its mean is the probability that all the breaks fall in the sample.
 */
export function drawWeightedStarts(
  layout: Layout,
  stayA: number,
  stayB: number,
  random: Random,
): { starts: number[]; weight: number } {
  let spare = spareRows(layout);
  let weight = 1;
  let start = 0;
  const later = range(0, layout.breaks).map(() => {
    const logStay = -Math.log1p(random.gamma(stayB, 1) / random.gamma(stayA, 1));
    const fits = -Math.expm1((spare + 1) * logStay);
    const stays = Math.min(spare, Math.floor(Math.log1p(-fits * random.uniform()) / logStay));
    weight *= fits;
    spare -= stays;
    return (start += layout.shortest + stays);
  });
  return { starts: [0, ...later], weight };
}

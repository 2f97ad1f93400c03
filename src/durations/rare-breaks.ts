import { drawWeighted, type Random } from '../math/random.ts';
import { logSumExp, normalise } from '../math/special.ts';
import { mean, range } from '../math/summary.ts';

/** By length, how a finished regime of one or two rows is weighed against a longer one: unlikely, but possible. */
export const shortRegimeWeights = [0, 0.02, 0.1];

/** Regimes any shorter on average would centre the integral on odds under which every row is a break. */
const leastMeanLength = 5;

/**
 * In a long series, a length's chance is the odds, times its weight, times a decay for each of its rows. Short regimes
 * are rare, so frequent breaks need odds well above one in their mean length. This finds the odds and the mean length
 * at which `isShort` stops holding.
 */
function renewalWhere(isShort: (odds: number, meanLength: number) => boolean): { odds: number; meanLength: number } {
  const [, one, two] = shortRegimeWeights;
  let [low, high, odds, meanLength] = [0, 1, 1, 1];
  for (let round = 0; round < 50; round++) {
    const decay = (low + high) / 2;
    const longer = decay ** 3 / (1 - decay);
    odds = 1 / (one * decay + two * decay ** 2 + longer);
    meanLength = odds * (one * decay + 2 * two * decay ** 2 + longer * (2 + 1 / (1 - decay)));
    if (isShort(odds, meanLength)) low = decay;
    else high = decay;
  }
  return { odds, meanLength };
}

const oddsForLength = (wanted: number) => renewalWhere((_, meanLength) => meanLength < wanted).odds;

/** The breaks a row that these odds give in the long run. */
export const breakRate = (given: number): number => 1 / renewalWhere((odds) => odds > given).meanLength;

/** One value of the odds of a break at a row, with the log of its weight in an integral over them. */
export interface OddsNode {
  odds: number;
  logWeight: number;
}

/**
 * Given the odds of a break, a partition's probability is proportional to the odds for each break and the weight of each
 * short regime. The odds are log-logistic about `expected / rows`. That tail is heavy enough for a series with many
 * breaks to teach the model its own rate.
 */
export class RareBreaks {
  /** The log probability of no break at all. */
  readonly logNone: number;
  /** The odds of a break, given that there was none. */
  readonly drawWithNone: (random: Random) => { starts: number[]; odds: number };
  private readonly nodesByBreaks = new Map<number, OddsNode[]>();

  constructor(
    readonly rows: number,
    readonly expected: number,
  ) {
    const nodes = range(-16, 17).map((i) => this.node(expected * Math.exp(i / 2), 0.5));
    const logWeights = nodes.map(({ logWeight }) => logWeight);
    const chances = normalise(logWeights);
    this.logNone = logSumExp(logWeights);
    this.drawWithNone = (random) => ({ starts: [0], odds: nodes[drawWeighted(chances, random)].odds });
  }

  /** The odds of a break, from their prior. They stop at one break in three rows. */
  drawOdds(random: Random): number {
    return this.oddsAt(random.uniform());
  }

  /** The prior mean of the chance of a break at a row, under the same limit. */
  get meanHazard(): number {
    return mean(
      range(0, 4000)
        .map((i) => this.oddsAt((i + 0.5) / 4000))
        .map((odds) => odds / (1 + odds)),
    );
  }

  /** Nodes for partitions with about so many breaks. A weight includes the partitions' normaliser. */
  nodesNear(breaks: number): OddsNode[] {
    const known = this.nodesByBreaks.get(breaks);
    if (known) return known;
    const step = 1.1 / Math.sqrt(breaks + 1);
    const middle = this.rows * oddsForLength(Math.max(leastMeanLength, this.rows / (breaks + 0.5)));
    const nodes = range(-6, 6).map((i) => this.node(middle * Math.exp(i * step), step));
    this.nodesByBreaks.set(breaks, nodes);
    return nodes;
  }

  /** The log of the total weight of all partitions. */
  logNormaliser(odds: number): number {
    const [, one, two] = shortRegimeWeights;
    // The weights of a regime's starting one row ago, two rows ago and earlier, as shares of their total.
    let [latest, second, earlier, logTotal, total] = [1, 0, 0, 0, 1];
    for (let row = 1; row < this.rows; row++) {
      const starting = odds * (earlier + two * second + one * latest);
      const grown = 1 + starting;
      earlier = (earlier + second) / grown;
      second = latest / grown;
      latest = starting / grown;
      total *= grown;
      if (total < 1e100) continue;
      logTotal += Math.log(total);
      total = 1;
    }
    return logTotal + Math.log(total);
  }

  private oddsAt(probability: number): number {
    return Math.min(0.5, (this.expected * probability) / (1 - probability) / this.rows);
  }

  private node(breaks: number, step: number): OddsNode {
    const [ratio, odds] = [breaks / this.expected, breaks / this.rows];
    return { odds, logWeight: Math.log((step * ratio) / (1 + ratio) ** 2) - this.logNormaliser(odds) };
  }
}

/** With nothing else known: a break or two in a long series, and less than one in a short one. */
export const usualBreaks = (rows: number): number => Number((1.4 / (1 + (85 / rows) ** 1.5)).toPrecision(2));

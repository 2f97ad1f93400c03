import { normalCdf, probit } from '../math/special.ts';
import { lowerBound, range } from '../math/summary.ts';
import type { BasicPrediction, Distribution } from './prediction.ts';

/**
 * A distribution as a few points of its CDF, small enough to keep for every forecast and to mix with others.
 * Between the points its probit is linear, which is exact for a normal.
 */
export interface CdfSketch {
  values: number[];
  probits: number[];
  isCounts: boolean;
}

export interface WeightedSketch {
  sketch: CdfSketch;
  weight: number;
}

/** Steps that widen away from the centre, out to 27 standard deviations of a normal. */
const reaches = range(-16, 17).map((i) => Math.sinh(i / 4));
const mostCounts = 200;
const widthOf90 = 3.29;

export function sketchOf(
  { below, quantile }: Distribution,
  { lower, median, upper }: Pick<BasicPrediction, 'lower' | 'median' | 'upper'>,
  isCounts: boolean,
): CdfSketch {
  let values = reaches.map((reach) => median + (reach * (upper - lower)) / widthOf90);
  if (isCounts) {
    const [first, last] = [quantile(1e-6) - 1, quantile(1 - 1e-6)];
    const step = Math.ceil((last - first) / mostCounts);
    values = range(0, Math.ceil((last - first) / step) + 1).map((i) => first + i * step);
  }
  return { values, probits: values.map((value) => probit(below(value))), isCounts };
}

/** From a forecast's summary: its masses for counts, and otherwise its seven quantiles, with normal tails. */
export function sketchOfPrediction(prediction: BasicPrediction, isCounts: boolean): CdfSketch {
  if (isCounts) {
    const { start, step, values: masses } = prediction.density;
    let held = 0;
    const probits = [0, ...masses.map((mass) => (held += mass))].map((part) => probit(part / held));
    return { values: probits.map((_, i) => start + i * step - 1), probits, isCounts };
  }
  const { lower, lower70, lower50, median, upper50, upper70, upper } = prediction;
  const probits = [0.05, 0.15, 0.25, 0.5, 0.75, 0.85, 0.95].map(probit);
  return {
    values: [4 * lower - 3 * median, lower, lower70, lower50, median, upper50, upper70, upper, 4 * upper - 3 * median],
    probits: [4 * probits[0], ...probits, -4 * probits[0]],
    isCounts,
  };
}

function sketchedCdf({ values, probits, isCounts }: CdfSketch, given: number): number {
  const value = isCounts ? Math.floor(given) : given;
  const above = lowerBound(values, value);
  if (above === 0 || above === values.length) return above === 0 ? 0 : 1;
  const share = (value - values[above - 1]) / (values[above] - values[above - 1]);
  return normalCdf(probits[above - 1] + share * (probits[above] - probits[above - 1]));
}

const mixedCdf = (parts: WeightedSketch[], value: number) =>
  parts.reduce((total, { sketch, weight }) => total + weight * sketchedCdf(sketch, value), 0);

const knotsOf = (parts: WeightedSketch[], ...more: number[]) =>
  Float64Array.from(new Set([...parts.flatMap(({ sketch }) => sketch.values), ...more])).sort();

/** The weights sum to one. */
export function mixedQuantile(parts: WeightedSketch[], probability: number): number {
  const knots = knotsOf(parts);
  // Halving the list of knots first copes with parts of wildly different widths.
  let [from, to] = [0, knots.length - 1];
  while (to - from > 1) {
    const middle = (from + to) >> 1;
    if (mixedCdf(parts, knots[middle]) < probability) from = middle;
    else to = middle;
  }
  let [low, high] = [knots[from], knots[to]];
  for (let round = 0; round < 24; round++) {
    if (mixedCdf(parts, (low + high) / 2) < probability) low = (low + high) / 2;
    else high = (low + high) / 2;
  }
  return parts[0].sketch.isCounts ? Math.floor(high) : high;
}

/** The continuous ranked probability score, ∫ (F(x) − 1{x ≥ outcome})² dx, by two Gauss points between knots. */
export function rankedProbabilityScore(parts: WeightedSketch[], outcome: number): number {
  const knots = knotsOf(parts, outcome);
  let score = 0;
  for (let i = 1; i < knots.length; i++) {
    const half = (knots[i] - knots[i - 1]) / 2;
    for (const side of [-1, 1]) {
      const value = knots[i - 1] + half * (1 + side / Math.sqrt(3));
      score += half * (mixedCdf(parts, value) - Number(knots[i] > outcome)) ** 2;
    }
  }
  return score;
}

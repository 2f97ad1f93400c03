import { sum } from '../../../../math/summary.ts';
import type { Memory, Whitening } from '../../../../regimes/whitening.ts';

const shortLagVariance = 0.1;
/** In log evidence, the prior odds against each short lag. */
const shortLagCost = 1;
/** A long memory whose shocks are mostly undone at once is noise about a shifting level, which would hide real steps. */
const reboundCost = 10;
const largestShortLag = 0.75;

/** The weighted innovations' summed products at lags 0, 1 and 2. */
function laggedProducts(whitening: Whitening, innovations: Float64Array, weights: Float64Array, firsts: Int32Array) {
  let count = 0;
  let own = 0;
  let first = 0;
  let second = 0;
  for (let i = 3; i < innovations.length; i++) {
    if (i <= firsts[i] + 2 || whitening.scales[i] > 1.15 || whitening.scales[i] < 0.87) continue;
    const now = innovations[i] * Math.sqrt(weights[i]);
    const before = innovations[i - 1] * Math.sqrt(weights[i - 1]);
    const earlier = innovations[i - 2] * Math.sqrt(weights[i - 2]);
    count++;
    own += (now * now + before * before + earlier * earlier) / 3;
    first += (before * (now + earlier)) / 2;
    second += now * earlier;
  }
  return { count, own, first, second };
}

/** Up to two short lags, the ψ of `Memory`, by evidence. Together they stay below the persistence, which is the longer memory. */
export function fitShortLags(
  whitening: Whitening,
  innovations: Float64Array,
  weights: Float64Array,
  firsts: Int32Array,
): { memory: Memory; logOccam: number } {
  const { persistence } = whitening.memory;
  const { count, own, first, second } = laggedProducts(whitening, innovations, weights, firsts);
  let best = { memory: { persistence, shortLags: [] as number[], marginalWeight: 1 }, logOccam: 0, gain: 0 };
  const shrink = count / (count + 1 / shortLagVariance);
  const bounded = (value: number) => Math.max(-0.9, Math.min(0.9, shrink * value || 0));
  const one = bounded(first / own);
  const partial = bounded((second / own - (first / own) ** 2) / (1 - (first / own) ** 2));
  for (const partials of [[one], [one, partial]]) {
    const shortLags = partials.length === 1 ? [one] : [one * (1 - partial), partial];
    if (sum(shortLags) > persistence) continue;
    const damping = Math.min(1, largestShortLag / Math.max(1e-9, sum(shortLags)));
    const marginalWeight = partials.reduce((kept, value) => kept * (1 - value * value), 1);
    const rebound = persistence * Math.min(0, sum(shortLags));
    const logOccam =
      -reboundCost * rebound ** 2 -
      sum(
        partials.map(
          (value) => shortLagCost + (Math.log1p(count * shortLagVariance) + value ** 2 / shortLagVariance) / 2,
        ),
      );
    const gain = logOccam - (count * Math.log(marginalWeight)) / 2;
    const memory = { persistence, shortLags: shortLags.map((shortLag) => damping * shortLag), marginalWeight };
    if (gain > best.gain) best = { memory, logOccam, gain };
  }
  return best;
}

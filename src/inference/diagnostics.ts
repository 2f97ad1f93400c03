import normalQuantile from '@stdlib/stats-base-dists-normal-quantile';
import { lowerBound, mean, quantile, variance } from '../math/summary.ts';

// Vehtari, Gelman, Simpson, Carpenter and Bürkner (2021). Each is NaN for draws that never vary.

type Chains = Float64Array[];

function pooled(chains: Chains): Float64Array {
  const all = new Float64Array(chains.length * chains[0].length);
  chains.forEach((chain, i) => all.set(chain, i * chain.length));
  return all;
}

function split(chains: Chains): Chains {
  const half = Math.floor(chains[0].length / 2);
  return chains.flatMap((chain) => [chain.subarray(0, half), chain.subarray(chain.length - half)]);
}

/** Normal scores of the pooled ranks; ties share their mean rank. */
function normalScores(chains: Chains): Chains {
  const sorted = pooled(chains).sort();
  const scores = new Float64Array(sorted.length);
  for (let first = 0, next = 0; first < sorted.length; first = next) {
    do next++;
    while (sorted[next] === sorted[first]);
    scores[first] = normalQuantile(((first + next + 1) / 2 - 3 / 8) / (sorted.length + 1 / 4), 0, 1);
  }
  return chains.map((chain) => chain.map((value) => scores[lowerBound(sorted, value)]));
}

const isConstant = (chains: Chains) => chains.every((chain) => chain.every((value) => value === chains[0][0]));

function plainRhat(chains: Chains): number {
  if (isConstant(chains)) return NaN;
  const { length } = chains[0];
  return Math.sqrt(variance(chains.map(mean)) / mean(chains.map(variance)) + (length - 1) / length);
}

/** The effective sample size, with Geyer's initial monotone sequence. */
export function plainEss(chains: Chains): number {
  const { length } = chains[0];
  if (length < 3 || isConstant(chains)) return NaN;
  const means = chains.map(mean);
  const centred = chains.map((chain, i) => chain.map((value) => value - means[i]));
  const covariance = (lag: number) => {
    let total = 0;
    for (const chain of centred) for (let i = lag; i < length; i++) total += chain[i] * chain[i - lag];
    return total / length / chains.length;
  };
  const within = (covariance(0) * length) / (length - 1);
  const overall = covariance(0) + variance(means);
  const correlation = (lag: number) => (lag === 0 ? 1 : 1 - (within - covariance(lag)) / overall);

  let time = -1;
  for (let lag = 0, smallest = Infinity; ; lag += 2) {
    const even = correlation(lag);
    const pair = even + correlation(lag + 1);
    if (pair <= 0 || lag >= length - 5) {
      time += pair >= 0 ? even : Math.max(0, even);
      break;
    }
    smallest = Math.min(smallest, pair);
    time += 2 * smallest;
  }
  const total = length * chains.length;
  return total / Math.max(time, 1 / Math.log10(total));
}

export interface Diagnostics {
  rhat: number;
  ess: number;
  essTail: number;
  /** The Monte Carlo standard error of the mean. */
  mcse: number;
}

/** Rank-normalised split R-hat, and bulk and tail effective sample sizes. A part that is undefined, as a tail of tied values is, gives way to the other. */
export function diagnose(chains: Chains): Diagnostics {
  const all = pooled(chains);
  const halves = split(chains);
  const scores = normalScores(halves);
  const median = quantile(all, 0.5);
  const folded = normalScores(halves.map((chain) => chain.map((value) => Math.abs(value - median))));
  const tailEss = (probability: number) => {
    const cut = quantile(all, probability);
    return plainEss(halves.map((chain) => chain.map((value) => (value <= cut ? 1 : 0))));
  };
  const either = (pick: typeof Math.max, a: number, b: number) =>
    Number.isNaN(a) ? b : Number.isNaN(b) ? a : pick(a, b);
  return {
    rhat: either(Math.max, plainRhat(scores), plainRhat(folded)),
    ess: plainEss(scores),
    essTail: either(Math.min, tailEss(0.05), tailEss(0.95)),
    mcse: Math.sqrt(variance(all) / plainEss(halves)),
  };
}

import normalQuantile from '@stdlib/stats-base-dists-normal-quantile';
import { lowerBound, mean, quantile, variance } from '../../math/summary.ts';

// Vehtari, Gelman, Simpson, Carpenter and Bürkner (2021). Each is NaN for draws that never vary.

type Chains = Float64Array[];

export function pooled(chains: Chains): Float64Array {
  const all = new Float64Array(chains.length * chains[0].length);
  chains.forEach((chain, i) => all.set(chain, i * chain.length));
  return all;
}

function split(chains: Chains): Chains {
  const half = Math.floor(chains[0].length / 2);
  return chains.flatMap((chain) => [chain.subarray(0, half), chain.subarray(chain.length - half)]);
}

let scoreTable = new Float64Array(0);

/** By twice a mean rank, from 0. Every parameter of a run has as many draws, so they share the table. */
function scoresOfRanks(count: number): Float64Array {
  if (scoreTable.length !== 2 * count - 1) scoreTable = new Float64Array(2 * count - 1).fill(NaN);
  return scoreTable;
}

/** Normal scores of the pooled ranks; ties share their mean rank. */
function normalScores(chains: Chains): Chains {
  const sorted = pooled(chains).sort();
  const count = sorted.length;
  const table = scoresOfRanks(count);
  const scores = new Float64Array(count);
  let distinct = 0;
  for (let first = 0, next = 0; first < count; first = next) {
    do next++;
    while (next < count && sorted[next] === sorted[first]);
    const doubled = first + next - 1;
    if (Number.isNaN(table[doubled])) table[doubled] = normalQuantile((doubled / 2 + 5 / 8) / (count + 1 / 4), 0, 1);
    scores[distinct] = table[doubled];
    sorted[distinct++] = sorted[first];
  }
  const values = sorted.subarray(0, distinct);
  return chains.map((chain) => {
    const own = new Float64Array(chain.length);
    for (let i = 0; i < own.length; i++) own[i] = scores[lowerBound(values, chain[i])];
    return own;
  });
}

// Loops, since a typed array's `map` is several times slower.

function shifted(chain: Float64Array, origin: number): Float64Array {
  const moved = new Float64Array(chain.length);
  for (let i = 0; i < chain.length; i++) moved[i] = chain[i] - origin;
  return moved;
}

function distances(chain: Float64Array, origin: number): Float64Array {
  const found = new Float64Array(chain.length);
  for (let i = 0; i < chain.length; i++) found[i] = Math.abs(chain[i] - origin);
  return found;
}

function indicators(chain: Float64Array, most: number): Float64Array {
  const found = new Float64Array(chain.length);
  for (let i = 0; i < chain.length; i++) if (chain[i] <= most) found[i] = 1;
  return found;
}

function laggedProduct(chain: Float64Array, lag: number): number {
  let total = 0;
  for (let i = lag; i < chain.length; i++) total += chain[i] * chain[i - lag];
  return total;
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
  const centred = chains.map((chain, i) => shifted(chain, means[i]));
  const covariance = (lag: number) =>
    centred.reduce((total, chain) => total + laggedProduct(chain, lag), 0) / length / chains.length;
  const spread = covariance(0);
  const within = (spread * length) / (length - 1);
  const overall = spread + variance(means);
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
  if (isConstant(chains)) return { rhat: NaN, ess: NaN, essTail: NaN, mcse: NaN };
  const halves = split(chains);
  const scores = normalScores(halves);
  const median = quantile(all, 0.5);
  const folded = normalScores(halves.map((chain) => distances(chain, median)));
  const tailEss = (probability: number) => {
    const cut = quantile(all, probability);
    return plainEss(halves.map((chain) => indicators(chain, cut)));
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

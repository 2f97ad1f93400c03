import type { Future } from '../forecast/prediction.ts';
import type { Draw } from '../inference/chains/draws.ts';
import type { Sampler } from '../inference/chains/sampler.ts';
import { zeros } from '../math/matrix.ts';
import { createRandom, drawIndex, type Random } from '../math/random.ts';
import { mean, range, sum } from '../math/summary.ts';

type Statistics = Record<string, number>;

/** Parameters drawn from a prior, a series drawn from them, and the product's model set up on that series. */
export interface Trial<State = unknown> {
  truth: Statistics;
  /** The values that follow the series, up to the last of `steps`. */
  outcomes: number[];
  isCounts?: boolean;
  sampler: Sampler<State>;
  statistics(draw: Draw, state: State): Statistics;
  future(draws: Draw[]): Future;
}

export type Subject = (random: Random) => Trial;

/** The steps ahead at which intervals are checked. */
export const steps = [1, 12];
export const horizon = Math.max(...steps);
export const levels = [0.5, 0.9];

/** The truth is ranked among 19 draws, far enough apart to be as good as independent. */
const [rankedDraws, spacing, warmUp] = [19, 15, 100];
const bins = 5;
const pathCount = 600;

/** Beyond this a series has exploded, and sums of its squares lose their digits. */
const largestValue = 1e4;

/** Dropping a series for its values alone leaves the posterior of those kept unchanged. */
export const hasExploded = (values: number[]): boolean => values.some((value) => !(Math.abs(value) < largestValue));

/** Draws until the sample, without what follows it, is tame. What follows is split off as the outcomes. */
export function tameDraw<Drawn extends { values: number[] }>(draw: () => Drawn): Drawn & { outcomes: number[] } {
  for (;;) {
    const drawn = draw();
    const [values, outcomes] = [drawn.values.slice(0, -horizon), drawn.values.slice(-horizon)];
    if (!hasExploded(values)) return { ...drawn, values, outcomes };
  }
}

function runTrial({ truth, outcomes, isCounts, sampler, statistics, future }: Trial, random: Random) {
  const state = sampler.init(random);
  const [draws, ranked]: [Draw[], Statistics[]] = [[], []];
  for (let iteration = -warmUp; iteration < rankedDraws * spacing; iteration++) {
    const draw = sampler.step(state, random, { iteration });
    if (iteration < 0 || iteration % 3 > 0) continue;
    // A sampler may go on to change its draw in place.
    draws.push(structuredClone(draw));
    if (iteration % spacing === 0) ranked.push(statistics(draw, state));
  }
  const ranks = Object.entries(truth).map(([name, value]) => {
    const [below, tied] = [
      ranked.filter((own) => own[name] < value).length,
      ranked.filter((own) => own[name] === value).length,
    ];
    return below + drawIndex(tied + 1, random);
  });
  const transforms = future(draws)
    .distributions(steps, true, pathCount, random)
    .map(({ below, logDensity }, i) => {
      const outcome = outcomes[steps[i] - 1];
      return below(outcome) - (isCounts ? random.uniform() * Math.exp(logDensity(outcome)) : 0);
    });
  return { names: Object.keys(truth), ranks, transforms };
}

/** The p-value of Pearson's test that every rank is equally likely, on four degrees of freedom. */
function uniformity(ranks: number[]): number {
  const counts = zeros(bins);
  for (const rank of ranks) counts[Math.floor((rank * bins) / (rankedDraws + 1))]++;
  const expected = ranks.length / bins;
  const half = sum(counts.map((count) => (count - expected) ** 2 / expected)) / 2;
  return (1 + half) * Math.exp(-half);
}

/** A right answer fails either bound once in 150,000 checks, and the tests make a few thousand. */
export const allowedErrors = 4.5;
const leastPValue = 1 / 150_000;

export interface Calibration {
  uniformity: { name: string; pValue: number }[];
  /** The share of outcomes inside each central interval. */
  coverage: { step: number; level: number; share: number }[];
  faults: string[];
}

/** Simulation-based calibration (Talts and others 2018), and the coverage of forecast intervals. */
export function calibrate(subject: Subject, replications: number, seed = 1): Calibration {
  const trials = range(0, replications).map((replication) => {
    const random = createRandom(seed, replication);
    return runTrial(subject(random), random);
  });
  const tests = trials[0].names.map((name, i) => ({ name, pValue: uniformity(trials.map(({ ranks }) => ranks[i])) }));
  const coverage = steps.flatMap((step, i) =>
    levels.map((level) => {
      const share = mean(trials.map(({ transforms }) => Number(Math.abs(transforms[i] - 0.5) < level / 2)));
      return { step, level, share };
    }),
  );
  const isOff = ({ level, share }: (typeof coverage)[number]) =>
    Math.abs(share - level) > allowedErrors * Math.sqrt((level * (1 - level)) / replications);
  const faults = [
    ...tests.filter(({ pValue }) => !(pValue >= leastPValue)).map(({ name }) => `the ranks of “${name}” are uneven`),
    ...coverage.filter(isOff).map(({ step, level, share }) => `${level} intervals at step ${step} cover ${share}`),
  ];
  return { uniformity: tests, coverage, faults };
}

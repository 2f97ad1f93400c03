import betainc from '@stdlib/math-base-special-betainc';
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

/** The exact two-sided binomial p-value of so many hits. */
function binomialPValue(hits: number, count: number, chance: number): number {
  const atLeast = (least: number) => (least <= 0 ? 1 : least > count ? 0 : betainc(chance, least, count - least + 1));
  return 2 * Math.min(atLeast(hits), 1 - atLeast(hits + 1));
}

/** How many standard errors the mean of these values lies above that of uniform ones. */
const uniformScore = (values: number[]) => (mean(values) - 0.5) * Math.sqrt(12 * values.length);

interface ForecastChecks {
  /** The share of outcomes inside each central interval. */
  coverage: { step: number; level: number; share: number }[];
  /** The furthest that a bias or a width lies from right, in standard errors. */
  largestScore: number;
  faults: string[];
}

/**
 * Judges forecasts by their probability integral transforms: a row for each independent trial, a column for each of
 * `steps`. Right forecasts make these uniform, and so too the level of the narrowest central interval that holds each
 * outcome. The means of the two use every outcome, and so find a bias or a wrong width sooner than coverage does.
 */
export function checkForecasts(transforms: number[][]): ForecastChecks {
  const found: ForecastChecks = { coverage: [], largestScore: 0, faults: [] };
  for (const [i, step] of steps.entries()) {
    const own = transforms.map((trial) => trial[i]);
    const holdingLevels = own.map((transform) => Math.abs(2 * transform - 1));
    const [bias, width] = [uniformScore(own), uniformScore(holdingLevels)];
    found.largestScore = Math.max(found.largestScore, Math.abs(bias), Math.abs(width));
    if (!(Math.abs(bias) <= allowedErrors))
      found.faults.push(`forecasts at step ${step} are too ${bias > 0 ? 'low' : 'high'} (z = ${bias.toFixed(1)})`);
    if (!(Math.abs(width) <= allowedErrors))
      found.faults.push(`intervals at step ${step} are too ${width > 0 ? 'narrow' : 'wide'} (z = ${width.toFixed(1)})`);
    for (const level of levels) {
      const hits = holdingLevels.filter((holding) => holding < level).length;
      const share = hits / own.length;
      found.coverage.push({ step, level, share });
      if (!(binomialPValue(hits, own.length, level) >= leastPValue))
        found.faults.push(`${100 * level}% intervals at step ${step} cover ${(100 * share).toFixed(1)}%`);
    }
  }
  return found;
}

interface Calibration extends ForecastChecks {
  uniformity: { name: string; pValue: number }[];
  /** For `checkForecasts`. Those of different seeds are independent, and can be pooled. */
  transforms: number[][];
}

/** What `npm test` can afford for each model. */
export const testReplications = 200;

/** Simulation-based calibration (Talts and others 2018), and the checks of forecasts. */
export function calibrate(subject: Subject, replications: number, seed = 1): Calibration {
  const trials = range(0, replications).map((replication) => {
    const random = createRandom(seed, replication);
    return runTrial(subject(random), random);
  });
  const tests = trials[0].names.map((name, i) => ({ name, pValue: uniformity(trials.map(({ ranks }) => ranks[i])) }));
  const uneven = tests.filter(({ pValue }) => !(pValue >= leastPValue));
  const transforms = trials.map((trial) => trial.transforms);
  const { faults, ...forecasts } = checkForecasts(transforms);
  return {
    uniformity: tests,
    ...forecasts,
    transforms,
    faults: [...uneven.map(({ name }) => `the ranks of “${name}” are uneven`), ...faults],
  };
}

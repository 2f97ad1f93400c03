import type { Random } from '../../../math/random.ts';
import { range } from '../../../math/summary.ts';
import { BernoulliRegime } from '../../../regimes/bernoulli.ts';
import { PoissonRegime, NegativeBinomialRegime } from '../../../regimes/counts.ts';
import { horizon, type Subject } from '../../../testing/calibration.ts';
import { drawPoisson } from '../../../testing/counts.ts';
import { drawDates, exactTrial, rows, type Dates } from './exact-trial.ts';

// The product's paths for these likelihoods belong to conditional models whose priors follow the data. So the paths are written
// here, and the product collects them and reads off the distribution.

const wholeNumbers = { bounds: { lower: 0, upper: Infinity }, step: 1, origin: 0, isCounts: true };

/** Values that are independent given their regime's parameters, in the sample and after it. */
function simulateRegimes(
  { starts, hazard }: Dates,
  drawRegime: () => number[],
  drawValue: (parameters: number[], row: number) => number,
  random: Random,
) {
  let [parameters, last]: number[][] = [[], []];
  const all = range(0, rows + horizon).map((row) => {
    if (row < rows ? starts.includes(row) : random.uniform() < hazard) parameters = drawRegime();
    if (row < rows) last = parameters;
    return drawValue(parameters, row);
  });
  return { last, values: all.slice(0, rows), outcomes: all.slice(rows) };
}

function drawBeta(a: number, b: number, random: Random): number {
  const part = random.gamma(a, 1);
  return part / (part + random.gamma(b, 1));
}

const exposureAt = (row: number) => Math.exp(0.6 * Math.sin(row) + row / 60);
const ratePrior = { shape: 1.5, rate: 0.3 };

/** Negative binomial with this size at unit exposure, or Poisson where it is infinite. */
export function countSubject(size: number): Subject {
  const isPoisson = size === Infinity;
  // A Beta prior on the chance of a success, under which the mean rate is the Gamma prior's.
  const a = 3 + size * ratePrior.rate;
  const b = ((a - 1) * ratePrior.shape) / ratePrior.rate / size;
  return (random) => {
    const dates = drawDates(random);
    const { last, values, outcomes } = simulateRegimes(
      dates,
      () => [isPoisson ? random.gamma(ratePrior.shape, ratePrior.rate) : size * (1 / drawBeta(a, b, random) - 1)],
      ([rate], row) =>
        drawPoisson(isPoisson ? rate * exposureAt(row) : random.gamma(size * exposureAt(row), size / rate), random),
      random,
    );
    const counts = Float64Array.from(values);
    const regime = isPoisson
      ? new PoissonRegime(counts, ratePrior, exposureAt)
      : new NegativeBinomialRegime(counts, ratePrior, size, exposureAt);
    return exactTrial({
      dates,
      last,
      outcomes,
      regime,
      ranked: ([rate]) => ({ rate }),
      support: wholeNumbers,
      simulatePath({ parameters: [rate] }, hazardAt, ahead, random) {
        for (let step = 0; step < ahead.horizon; step++) {
          if (random.uniform() < hazardAt(step)) [rate] = regime.draw(0, 0, random);
          ahead.addCount(step, rate * exposureAt(rows + step), rate / size);
        }
      },
    });
  };
}

const stratumOf = Uint8Array.from(range(0, rows + horizon), (row) => Number(row % 3 === 2));
const chancePriors = [
  { a: 1.2, b: 0.8 },
  { a: 0.6, b: 1.4 },
];

/** Yes-or-no values in two strata, and the product's regime on them. */
export function simulateYeses(dates: Dates, random: Random) {
  const drawn = simulateRegimes(
    dates,
    () => chancePriors.map(({ a, b }) => drawBeta(a, b, random)),
    (chances, row) => Number(random.uniform() < chances[stratumOf[row]]),
    random,
  );
  return { ...drawn, regime: new BernoulliRegime(Uint8Array.from(drawn.values), stratumOf, chancePriors) };
}

/** The chance of a yes at each step of one path. */
export function chancesAhead(regime: BernoulliRegime, chances: number[], hazard: number, random: Random): number[] {
  return range(rows, rows + horizon).map((row) => {
    if (random.uniform() < hazard) chances = regime.draw(0, 0, random);
    return chances[stratumOf[row]];
  });
}

export const rankedChances = ([first, second]: number[]) => ({ 'first chance': first, 'second chance': second });

export const yesOrNoSubject: Subject = (random) => {
  const dates = drawDates(random);
  const { last, outcomes, regime } = simulateYeses(dates, random);
  return exactTrial({
    dates,
    last,
    outcomes,
    regime,
    ranked: rankedChances,
    support: wholeNumbers,
    simulatePath({ parameters }, hazardAt, ahead, random) {
      chancesAhead(regime, parameters, hazardAt(0), random).forEach((chance, step) => {
        ahead.addValue(step, 1, chance);
        ahead.addValue(step, 0, 1 - chance);
      });
    },
  });
};

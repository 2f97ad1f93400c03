import { fixedValue, type Hyperprior, type Reported } from '../math/hyperprior.ts';
import { drawIndex, drawWeighted, type Random } from '../math/random.ts';
import { sliceSample } from '../math/slice.ts';
import { logBeta, logGammaDensityOfLog, logSumExp, normalise, softplus } from '../math/special.ts';
import { range, sum } from '../math/summary.ts';
import type { GammaPrior } from '../regimes/regime.ts';
import { Constraints } from './constraints.ts';
import { OpenPrior } from './counted.ts';
import { GeometricLifetime, PoissonLifetime, RenewalPrior, UniformLifetime } from './lifetimes.ts';
import { logPriorOfStarts, type DurationPrior } from './prior.ts';

/** A duration prior with its own parameter, fixed or learned. */
export interface DurationFamily extends Hyperprior<DurationPrior> {
  constraints: Constraints;
  reported: Reported<number[]>[];
  /** Redraws the parameter given the partition. */
  update(free: number[], starts: number[], random: Random): number[];
  /** A symmetric proposal, judged with the dates summed out, for a parameter that the partition pins down. */
  jump?(free: number[], random: Random): number[];
}

export function fixedDurations(prior: DurationPrior, constraints: Constraints): DurationFamily {
  return { ...fixedValue(prior), constraints, reported: [] };
}

type ScalarPrior = Omit<DurationFamily, 'constraints' | 'update'>;

function logPosteriorOf({ logDensity, decode }: ScalarPrior, starts: number[]): (value: number) => number {
  return (value) => logDensity([value]) + logPriorOfStarts(decode([value]), starts);
}

/** A prior on the log odds of a constant hazard, and its posterior given so many breaks and stays. */
interface LogOddsPrior {
  logDensity(logOdds: number): number;
  draw(breaks: number, stays: number, random: Random): number;
  roughCentre(breaks: number, stays: number): number;
}

const logChanceOf = (breaks: number, stays: number, logOdds: number) =>
  breaks * logOdds - (breaks + stays) * softplus(logOdds);

function hazardFamily(prior: LogOddsPrior, constraints: Constraints): DurationFamily {
  const { shortest, known } = constraints;
  const hazard = ([logOdds]: number[]) => 1 / (1 + Math.exp(-logOdds));
  const hyperprior: ScalarPrior = {
    decode: (free) => new RenewalPrior(new GeometricLifetime(hazard(free), shortest), constraints),
    logDensity: ([logOdds]) => prior.logDensity(logOdds),
    draw: (random) => [prior.draw(0, 0, random)],
    reported: [{ id: 'hazard', label: 'Chance of a break each period', of: hazard }],
  };

  const even = hyperprior.decode([0]);

  /**
   * The hazard and the number of breaks hold each other back, so with several breaks most steps over-relax:
   * a Metropolis move to the mirror image of the current value, about roughly its centre.
   */
  function update([current]: number[], starts: number[], random: Random): number[] {
    const breaks = starts.length - 1 - known.length;
    // At even odds, each break and each stay halves the prior.
    const stays = -logPriorOfStarts(even, starts) / Math.LN2 - breaks;
    if (!Number.isFinite(stays)) return [current];
    if (random.uniform() < Math.max(0.1, 1 / (1 + breaks * breaks))) return [prior.draw(breaks, stays, random)];
    const logPosterior = (logOdds: number) => prior.logDensity(logOdds) + logChanceOf(breaks, stays, logOdds);
    const mirrored = 2 * prior.roughCentre(breaks, stays) - current;
    return [Math.log(random.uniform()) < logPosterior(mirrored) - logPosterior(current) ? mirrored : current];
  }
  return { ...hyperprior, constraints, update };
}

function betaPrior(a: number, b: number): LogOddsPrior {
  const logNormaliser = logBeta(a, b);
  return {
    logDensity: (logOdds) => logChanceOf(a, b, logOdds) - logNormaliser,
    draw: (breaks, stays, random) => Math.log(random.gamma(a + breaks, 1) / random.gamma(b + stays, 1)),
    roughCentre: (breaks, stays) => Math.log((0.95 * a + breaks) / (b + stays)),
  };
}

/** A constant hazard with a Beta(a, b) prior, stored as its log odds. */
export function learnedHazard(a: number, b: number, constraints: Constraints): DurationFamily {
  return hazardFamily(betaPrior(a, b), constraints);
}

/**
 * A constant hazard that is probably low and possibly high: Beta(1, 3T) six times in seven, and otherwise
 * Beta(1, T / 5), for T rows. That is one break on average, at odds of two to one against any. A single Beta with
 * those odds counts as 2T rows without a break, and so cuts the rate of many breaks to a third. A power-law tail
 * would let the hazard run towards 1 once regimes crowd at their shortest length, where the chains mix badly.
 */
export function heavyTailedHazard(rows: number, constraints: Constraints): DurationFamily {
  const parts = [
    { logWeight: Math.log(6 / 7), b: 3 * rows },
    { logWeight: Math.log(1 / 7), b: rows / 5 },
  ].map((part) => ({ ...part, ...betaPrior(1, part.b) }));
  const weightsGiven = (breaks: number, stays: number) =>
    normalise(parts.map(({ logWeight, b }) => logWeight + logBeta(1 + breaks, b + stays) - logBeta(1, b)));
  return hazardFamily(
    {
      logDensity: (logOdds) => logSumExp(parts.map((part) => part.logWeight + part.logDensity(logOdds))),
      draw: (breaks, stays, random) =>
        parts[drawWeighted(weightsGiven(breaks, stays), random)].draw(breaks, stays, random),
      roughCentre: (breaks, stays) =>
        sum(weightsGiven(breaks, stays).map((weight, i) => weight * parts[i].roughCentre(breaks, stays))),
    },
    constraints,
  );
}

/** Poisson lengths. Their mean, stored as its log, has a Gamma prior, or with `power` −1 an inverse Gamma one. */
export function learnedPoisson({ shape, rate }: GammaPrior, power: 1 | -1, constraints: Constraints): DurationFamily {
  const { shortest } = constraints;
  const hyperprior: ScalarPrior = {
    decode: ([logMean]) => new RenewalPrior(new PoissonLifetime(Math.exp(logMean), shortest), constraints),
    logDensity: ([logMean]) => logGammaDensityOfLog(power * logMean, shape, rate),
    draw: (random) => [power * Math.log(random.gamma(shape, rate))],
    reported: [{ id: 'meanLength', label: 'Mean regime length', of: ([logMean]) => shortest + Math.exp(logMean) }],
  };
  return {
    ...hyperprior,
    constraints,
    update: ([current], starts, random) => [sliceSample(current, logPosteriorOf(hyperprior, starts), random)],
    jump: ([logMean], random) => [logMean + random.normal() * (random.uniform() < 0.7 ? 0.25 : 0.7)],
  };
}

export interface WeightedPrior {
  prior: DurationPrior;
  probability: number;
}

/** A finite mixture of priors, stored as the index of the one in force. */
export interface DurationMixture extends DurationFamily {
  components: WeightedPrior[];
  /** Each component's probability, given the partition. */
  given(starts: number[]): number[];
}

export function durationMixture(
  components: WeightedPrior[],
  constraints: Constraints,
  reported: Reported<number[]>[] = [],
): DurationMixture {
  const probabilities = components.map(({ probability }) => probability);
  const logProbabilities = probabilities.map(Math.log);
  const given = (starts: number[]) =>
    normalise(components.map(({ prior }, i) => logProbabilities[i] + logPriorOfStarts(prior, starts)));
  const jump = ([index]: number[], random: Random) => {
    const reach = random.uniform() < 0.5 ? 2 : components.length;
    return [index + (random.uniform() < 0.5 ? -1 : 1) * (1 + drawIndex(reach, random))];
  };
  return {
    components,
    constraints,
    reported,
    given,
    decode: ([index]) => components[index].prior,
    logDensity: ([index]) => logProbabilities[index] ?? -Infinity,
    draw: (random) => [drawWeighted(probabilities, random)],
    update: (_free, starts, random) => [drawWeighted(given(starts), random)],
    jump: components.length > 1 ? jump : undefined,
  };
}

/** The mixture in `count` runs of neighbouring components, each stood for by its middle one. */
export function coarsened({ components, constraints }: DurationMixture, count: number): DurationMixture {
  const edge = (i: number) => Math.round((i * components.length) / count);
  const runs = range(0, count).map((i) => components.slice(edge(i), edge(i + 1)));
  return durationMixture(
    runs.map((run) => ({
      prior: run[run.length >> 1].prior,
      probability: sum(run.map(({ probability }) => probability)),
    })),
    constraints,
  );
}

export function onlyPrior(prior: DurationPrior, constraints: Constraints): DurationMixture {
  return durationMixture([{ prior, probability: 1 }], constraints);
}

export function noBreaks(rows: number): DurationMixture {
  return onlyPrior(new OpenPrior(rows, 0, new UniformLifetime(1)), new Constraints(rows, { closed: [[1, rows]] }));
}

import { Constraints } from '../../durations/constraints.ts';
import { RenewalPrior, type Lifetime } from '../../durations/lifetimes.ts';
import { logPriorOfStarts } from '../../durations/prior.ts';
import { sliceSample } from '../../math/slice.ts';
import { logGammaDensityOfLog } from '../../math/special.ts';
import type { GammaPrior } from '../../regimes/regime.ts';
import type { StepDates } from '../steps/priors.ts';

/** One plus a Poisson count whose mean is the regime's own, Gamma with shape 2, and integrated out. */
class MixedPoissonLifetime implements Lifetime {
  readonly wearsOut = true;
  private readonly chance: number;
  private readonly logStay: number;

  constructor(meanCount: number) {
    this.chance = 2 / (2 + meanCount);
    this.logStay = Math.log1p(-this.chance);
  }

  logMass(length: number): number {
    return Math.log(length * this.chance * this.chance) + (length - 1) * this.logStay;
  }

  logSurvival(length: number): number {
    return Math.log1p((length - 1) * this.chance) + (length - 1) * this.logStay;
  }

  hazard(length: number): number {
    return (length * this.chance * this.chance) / (1 + (length - 1) * this.chance);
  }
}

/** The mean of the regimes' Poisson means has the given prior, and is stored as its log. */
export function poissonDates({ shape, rate }: GammaPrior, rows: number): StepDates {
  const constraints = new Constraints(rows);
  const decode = ([logMean]: number[]) => new RenewalPrior(new MixedPoissonLifetime(Math.exp(logMean)), constraints);
  const logDensity = ([logMean]: number[]) => logGammaDensityOfLog(logMean, shape, rate);
  return {
    constraints,
    decode,
    logDensity,
    draw: (random) => [Math.log(random.gamma(shape, rate))],
    reported: [{ id: 'meanLength', label: 'Mean regime length', of: ([logMean]) => 1 + Math.exp(logMean) }],
    update: ([current], starts, random) => [
      sliceSample(current, (value) => logDensity([value]) + logPriorOfStarts(decode([value]), starts), random),
    ],
    oddsGiven(free) {
      const prior = decode(free);
      return (before, row, after) =>
        prior.logWeight(0, before, row) + prior.logWeight(0, row, after) - prior.logWeight(0, before, after);
    },
  };
}

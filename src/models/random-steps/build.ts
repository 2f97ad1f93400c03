import type { Series } from '../../series/series.ts';
import type { Fit } from '../fit.ts';
import type { Context } from '../model.ts';
import { marginalPriors } from '../regression/plain-regression.ts';
import { setUpRegression } from '../regression/setup.ts';
import { learnedAround } from '../steps/priors.ts';
import { poissonDates } from './durations.ts';
import { steppingEvidence } from './evidence.ts';
import { steppingFit } from './fit.ts';
import type { RandomStepsOptions } from './model.ts';

/** Maheu and Song do not print this rival's priors, so it has only scaled ones. */
export function build(series: Series, options: RandomStepsOptions, context: Context): Fit {
  const setup = setUpRegression(series, { ...options, priors: 'scaled' }, context);
  const { noise, floor } = setup.priors;
  const { rows } = setup.design;
  const { means, variances } = marginalPriors(setup.priors);
  // The intercept's steps are on the scale of the shocks, and a slope's are small beside its prior.
  const coefficientSteps = variances.map((variance, i) => (i === 0 ? noise / 4 : Math.min(noise, variance) / 10));
  const priors = {
    first: { means: [...means, Math.log(noise)], variances: [...variances, 4] },
    steps: [...coefficientSteps, 1].map(learnedAround),
    dates: poissonDates({ shape: 4, rate: 4 / Math.max(30, rows / 10) }, rows),
    floor,
  };
  return steppingFit(setup, priors, steppingEvidence(setup.design, priors));
}

import { datingOfDraws, simulatePrior } from '../../inference/dating.ts';
import { monitorsAt, type Fit } from '../fit.ts';
import { regressionFrame } from '../regression/frame.ts';
import { noEvidenceNote } from '../regression/moving-parameters.ts';
import { lastRegimeMonitors } from '../regression/plain-regression.ts';
import type { RegressionSetup } from '../regression/setup.ts';
import { steppingFuture } from './forecast.ts';
import type { StepPriors } from './regimes.ts';
import { stepSampler } from './sampler.ts';

/** A model whose log variance, and perhaps its coefficients, take a step at each break. */
export function steppingFit({ design, notes, warnings }: RegressionSetup, priors: StepPriors): Fit {
  const { dates } = priors;
  return {
    frame: regressionFrame(design),
    engine: {
      kind: 'sampled',
      sampler: stepSampler(design, priors),
      monitors: [...monitorsAt('durations', dates.reported), ...lastRegimeMonitors(design)],
      posterior: (draws) => ({
        dating: datingOfDraws(draws, design.rows),
        draws,
        future: steppingFuture(design, priors, draws),
      }),
    },
    prior: (random) => simulatePrior([dates], random),
    chosen: {},
    notes: [...notes, noEvidenceNote],
    warnings,
  };
}

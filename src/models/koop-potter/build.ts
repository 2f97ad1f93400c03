import { simulatePrior } from '../../inference/prior-dating.ts';
import { mean } from '../../math/summary.ts';
import type { Series } from '../../series/series.ts';
import { presentValues } from '../../series/values.ts';
import { conjugateEngine, type Likelihood } from '../common/conjugate-fit.ts';
import { countLikelihood } from '../common/count-likelihood.ts';
import { regressionLikelihood } from '../common/regression-likelihood.ts';
import { setUpRegression } from '../common/regression-setup.ts';
import type { Fit } from '../fit.ts';
import type { Context } from '../model.ts';
import { koopPotterDurations } from './durations.ts';
import { eachBreak, mixtureWeights } from './exhibits.ts';
import type { KoopPotterOptions } from './model.ts';

type Regimes = Pick<Fit, 'chosen' | 'notes' | 'warnings'> & { likelihood: Likelihood };

function countRegimes(series: Series, options: KoopPotterOptions): Regimes {
  const paper = options.priors === 'paper';
  // Section 3 uses Gamma(2, 1) for up to one break and Gamma(3, 1) for two.
  const shape = options.shape ?? (paper && options.breaks > 1 ? 3 : 2);
  const rate = options.rate ?? (paper ? 1 : shape / mean(presentValues(series.values)));
  const notes = series.predictors.length ? ['The predictors are not used: a count regime has only a rate.'] : [];
  return { likelihood: countLikelihood(series, { shape, rate }), chosen: { shape, rate }, notes };
}

function normalRegimes(series: Series, options: KoopPotterOptions, context: Context): Regimes {
  const { design, priors, notes, warnings } = setUpRegression(series, options, context);
  return { likelihood: regressionLikelihood(design, priors), chosen: {}, notes, warnings };
}

export function build(series: Series, options: KoopPotterOptions, context: Context): Fit {
  const { likelihood, chosen, notes, warnings } =
    options.family === 'poisson' ? countRegimes(series, options) : normalRegimes(series, options, context);
  const { frame } = likelihood;
  const { breaks, durations, stayB, fewestBreaks } = options;
  // Chib's rule: the mean chance of staying makes the regimes about fill the sample.
  const stayA =
    options.stayA ?? (options.priors === 'paper' ? (breaks > 1 ? 5 : 8) : (stayB * frame.rows) / (breaks + 1));
  const mixture = koopPotterDurations(frame.rows, { ...options, stayA });
  const engine = conjugateEngine(likelihood, mixture, (dating, labelsTo) => [
    ...eachBreak(dating, breaks, labelsTo),
    ...mixtureWeights(mixture, dating.components, fewestBreaks ?? breaks),
  ]);
  if (engine.kind === 'sampled')
    notes.push('The exact sums are too large for this series and prior, so the same posterior is sampled.');
  return {
    frame,
    engine,
    prior: breaks > 0 ? (random) => simulatePrior([mixture], random) : undefined,
    chosen: durations.endsWith('chib') ? { ...chosen, stayA } : chosen,
    notes,
    warnings,
  };
}

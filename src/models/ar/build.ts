import { noBreaks } from '../../durations/families.ts';
import type { Series } from '../../series/series.ts';
import { conjugateEngine } from '../common/conjugate-fit.ts';
import { regressionLikelihood } from '../common/regression-likelihood.ts';
import { setUpRegression } from '../common/regression-setup.ts';
import type { Fit } from '../fit.ts';
import type { Context } from '../model.ts';
import type { ArOptions } from './model.ts';

export function build(series: Series, options: ArOptions, context: Context): Fit {
  const { design, priors, notes, warnings } = setUpRegression(series, options, context);
  const likelihood = regressionLikelihood(design, priors);
  const engine = conjugateEngine(likelihood, noBreaks(design.rows));
  return { frame: likelihood.frame, engine, chosen: {}, notes, warnings };
}

import { noBreaks } from '../../durations/families.ts';
import { diagonal } from '../../math/matrix.ts';
import type { Series } from '../../series/series.ts';
import { conjugateEngine } from '../conjugate-fit.ts';
import type { Fit } from '../fit.ts';
import type { Context } from '../model.ts';
import { regressionLikelihood } from '../regression/likelihood.ts';
import type { RegressionPriors } from '../regression/priors.ts';
import { setUpRegression } from '../regression/setup.ts';
import type { ArOptions } from './model.ts';

/** Deschamps (2016), section 4: V = diag(1, 0.1, …), s² = 10 and ν = 10. */
function deschampsPriors(raw: RegressionPriors): RegressionPriors {
  const precision = diagonal(raw.precision.map((row, i) => (i === 0 ? 1 : 10 * row[i])));
  return { ...raw, precision, fixedPrecisions: { shape: 5, rate: 50 } };
}

export function build(series: Series, options: ArOptions, context: Context): Fit {
  const usual = { ...options, priors: options.priors === 'scaled' ? ('scaled' as const) : ('paper' as const) };
  const { design, priors, notes, warnings } = setUpRegression(series, usual, context);
  const likelihood = regressionLikelihood(design, options.priors === 'deschamps' ? deschampsPriors(priors) : priors);
  const engine = conjugateEngine(likelihood, noBreaks(design.rows));
  return { frame: likelihood.frame, engine, chosen: {}, notes, warnings };
}

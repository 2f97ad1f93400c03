import type { Series } from '../../series/series.ts';
import type { Fit } from '../fit.ts';
import type { Context } from '../model.ts';
import { steppingFit } from '../random-steps/fit.ts';
import { marginalPriors, type Normals } from '../regression/plain-regression.ts';
import type { RegressionPriors } from '../regression/priors.ts';
import { setUpRegression } from '../regression/setup.ts';
import { shiftDates } from '../steps/priors.ts';
import type { VarianceShiftOptions } from './model.ts';

/** Of a step in the log variance: one standard deviation doubles or halves the volatility. */
const stepVariance = Math.log(4) ** 2;

/** Under the paper's priors the log variance is all but flat, as its IG(10⁻⁸, 10⁻⁸) makes it. */
function firstRegime(usual: RegressionPriors, priors: VarianceShiftOptions['priors']): Normals {
  const { means, variances } = marginalPriors(usual);
  return priors === 'paper'
    ? { means: [...means, 0], variances: [...variances.map((variance) => 1000 * variance), 1000] }
    : { means: [...means, Math.log(usual.noise)], variances: [...variances, 4] };
}

/** Pesaran et al. (2005), (10): the random steps of `random-steps`, in the log variance alone. */
export function build(series: Series, options: VarianceShiftOptions, context: Context): Fit {
  const setup = setUpRegression(series, options, context);
  const { design, priors } = setup;
  return steppingFit(setup, {
    first: firstRegime(priors, options.priors),
    steps: [...design.regressors.map(() => 0), stepVariance],
    dates: shiftDates(options.priors, design.rows),
    floor: priors.floor,
  });
}

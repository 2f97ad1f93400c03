import { buildDesign, type Design, type DesignChoices } from '../../series/design.ts';
import type { Series } from '../../series/series.ts';
import type { Context } from '../model.ts';
import type { PredictorValues } from './predictor-options.ts';
import { readPredictors, requireDistinct } from './predictors.ts';
import { regressionPriors, type RegressionPriors } from './regression-priors.ts';

export interface RegressionSetup {
  design: Design;
  priors: RegressionPriors;
  notes: string[];
  warnings: string[];
}

export function setUpRegression(
  series: Series,
  options: PredictorValues & { lags: number; priors: 'scaled' | 'paper' },
  { horizon }: Context,
  target?: DesignChoices['target'],
): RegressionSetup {
  const { lagged, notes, warnings } = readPredictors(series, options, horizon);
  const design = buildDesign(series, {
    lags: options.lags,
    standardise: options.priors === 'scaled',
    predictors: lagged,
    target,
  });
  requireDistinct(design);
  return { design, priors: regressionPriors(design, options.priors), notes, warnings };
}

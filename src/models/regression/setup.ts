import { buildDesign, type Design, type DesignChoices } from '../../series/design.ts';
import type { Series } from '../../series/series.ts';
import type { Context } from '../model.ts';
import type { PredictorValues } from '../options/predictors.ts';
import { readPredictors, requireDistinct } from './predictors.ts';
import { regressionPriors, type RegressionPriors } from './priors.ts';
import { trendOnClock } from './trend.ts';

export interface RegressionSetup {
  design: Design;
  priors: RegressionPriors;
  notes: string[];
  warnings: string[];
}

export function setUpRegression(
  series: Series,
  options: PredictorValues & {
    lags: number;
    priors: 'scaled' | 'paper';
    trend?: boolean;
    unitRoot?: boolean;
    clock?: 'rows' | 'real';
  },
  { horizon }: Context,
  target?: DesignChoices['target'],
): RegressionSetup {
  const { lagged, notes, warnings } = readPredictors(series, options, horizon);
  const firstRow = Math.max(options.lags, ...lagged.map(({ lag }) => lag));
  const trend = options.trend ? trendOnClock(series, options, horizon, firstRow) : undefined;
  const design = buildDesign(trend?.series ?? series, {
    lags: options.lags,
    standardise: options.priors === 'scaled',
    predictors: trend ? [...lagged, trend.time] : lagged,
    target,
  });
  if (lagged.length > 0) requireDistinct(design);
  return { design, priors: regressionPriors(design, options.priors, options.unitRoot), notes, warnings };
}

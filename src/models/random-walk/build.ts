import { buildDesign } from '../../series/design.ts';
import type { Series } from '../../series/series.ts';
import type { Fit } from '../fit.ts';
import { unusedPredictors } from '../fixed-breaks/layouts.ts';
import { regressionFrame } from '../regression/frame.ts';
import { givenEquation, pointFit } from '../regression/point-fit.ts';

export function build(series: Series): Fit {
  const design = buildDesign(series, { lags: 1, standardise: true });
  const equation = givenEquation(design, [0, 1], 'A random walk: the forecast is the last value.');
  return { ...pointFit(design, equation, unusedPredictors(series)), frame: regressionFrame(design, false, true) };
}

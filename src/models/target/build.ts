import { buildDesign } from '../../series/design.ts';
import { toWorking } from '../../series/scaling.ts';
import type { Series } from '../../series/series.ts';
import type { Fit } from '../fit.ts';
import { unusedPredictors } from '../fixed-breaks/layouts.ts';
import { givenEquation, pointFit } from '../regression/point-fit.ts';
import type { TargetOptions } from './model.ts';

export function build(series: Series, options: TargetOptions): Fit {
  const design = buildDesign(series, { lags: 0, standardise: true });
  const value = options.value ?? design.scaling.centre;
  const headline = `The forecast is always ${Number(value.toPrecision(6))}.`;
  const equation = givenEquation(design, [toWorking(design.scaling, value)], headline);
  return { ...pointFit(design, equation, unusedPredictors(series)), chosen: { value } };
}

import { buildDesign } from '../../series/design.ts';
import { Refusal } from '../../series/refusal.ts';
import { toWorking } from '../../series/scaling.ts';
import type { Series } from '../../series/series.ts';
import type { Fit } from '../fit.ts';
import { unusedPredictors } from '../fixed-breaks/layouts.ts';
import { givenEquation, pointFit } from '../regression/point-fit.ts';
import type { TargetOptions } from './model.ts';

/** In standard deviations of the series. The squares of a target much further off would overflow. */
const furthestTarget = 1e120;

export function build(series: Series, options: TargetOptions): Fit {
  const design = buildDesign(series, { lags: 0, standardise: true });
  const value = options.value ?? design.scaling.centre;
  const working = toWorking(design.scaling, value);
  if (Math.abs(working) > furthestTarget)
    throw new Refusal(
      `Target (value) is ${value}, too far from “${series.name}” to compute with. Give it in the series’ units.`,
    );
  const headline = `The forecast is always ${Number(value.toPrecision(6))}.`;
  const equation = givenEquation(design, [working], headline);
  return { ...pointFit(design, equation, unusedPredictors(series)), chosen: { value } };
}

import { Refusal } from '../../series/refusal.ts';
import { resolutionOf } from '../../series/resolution.ts';
import type { Scale } from '../../series/scales.ts';
import type { Series } from '../../series/series.ts';
import type { Frame } from '../fit.ts';
import type { Build } from '../model.ts';
import type { OptionTable, OptionValues } from '../options/options.ts';
import type { PredictorValues } from '../options/predictors.ts';
import { engineInUnits } from './engine.ts';
import { frameInUnits, levelMap } from './frame.ts';
import { hasSeasons, type Adjustments } from './model.ts';
import { completePredictors, estimateSeasons } from './seasons.ts';
import { onScale, transformOf } from './transform.ts';

function requireCompatible(table: OptionTable, options: OptionValues & Adjustments): void {
  if (hasSeasons(options) && options.seasonal && table.seasonal.appliesWhen?.(options) !== false)
    throw new Refusal(
      'Seasons (seasons) and Seasonal pattern (seasonal) are two ways to do one job, and both are asked for. Clear the first, or turn the second off.',
    );
  if (options.scale === 'raw') return;
  for (const [name, option] of Object.entries(table)) {
    if (option.kind === 'list' && option.inSeriesUnits && (options[name] as string[]).length > 0)
      throw new Refusal(
        `The option “${option.label}” (${name}) is in the series’ own units, and cannot be used ${onScale({ id: options.scale })}. Clear it, or use the raw scale.`,
      );
  }
}

function logJacobian({ values }: Series, scale: Scale, { firstRow, observed }: Frame): number {
  return observed.reduce(
    (total, isScored, row) => total + (isScored && Math.log(scale.slope(values[firstRow + row]))),
    0,
  );
}

/** Fits a model, whose own options are `table`, on a scale and without seasons, and restates its answer for the series as given. */
export function adjustedBuild(build: Build, table: OptionTable): Build {
  return (series, given, context) => {
    const options = given as OptionValues & Adjustments & PredictorValues;
    requireCompatible(table, options);
    const { scale, bounds, notes } = transformOf(series, options);
    const transformed = series.values.map((value) => (Number.isNaN(value) ? NaN : scale.forward(value)));
    const predictors = () => ('predictorLags' in table ? completePredictors(series, options) : []);
    const pattern = hasSeasons(options)
      ? estimateSeasons(
          { ...series, values: transformed, predictors: predictors() },
          options.seasons,
          scale,
          context.horizon,
        )
      : undefined;
    const values = transformed.map((value, row) => value - (pattern?.effects[row] ?? 0));
    const fit = build({ ...series, values }, options, context);

    const levelInUnits = scale.id === 'raw' ? undefined : levelMap(scale, bounds, values);
    const backTransform = {
      scale,
      bounds,
      resolution: resolutionOf(series.values),
      offsets: pattern?.effects.subarray(values.length),
      levelInUnits,
      pattern,
    };
    return {
      ...fit,
      frame: levelInUnits ? frameInUnits(fit.frame, scale, levelInUnits) : fit.frame,
      engine: engineInUnits(
        fit.engine,
        backTransform,
        logJacobian(series, scale, fit.frame) + (pattern?.logOccam ?? 0),
      ),
      notes: [...notes, ...(pattern ? [pattern.note] : []), ...fit.notes],
    };
  };
}

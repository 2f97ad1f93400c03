import type { Series } from '../../series/series.ts';
import type { Fit } from '../fit.ts';
import type { Context } from '../model.ts';
import { defaultsOf } from '../options/options.ts';
import { fitStructural } from '../structural/build.ts';
import { structural, structuralOptions, type StructuralOptions } from '../structural/model.ts';
import type { AutoOptions } from './model.ts';

export const structuralOptionsOf = ({ period, ...given }: AutoOptions): StructuralOptions => ({
  ...defaultsOf(structuralOptions),
  ...given,
  seasons: period ? ['automatic', String(period)] : ['automatic'],
});

/** The structural model with every choice left open. Its leading form is offered as that model's settings. */
export function build(series: Series, { period, ...given }: AutoOptions, context: Context): Fit {
  const { fit, leading } = fitStructural(series, structuralOptionsOf({ period, ...given }), context);
  return {
    ...fit,
    choice: { model: structural.id, options: { ...given, ...leading.options }, features: leading.features },
  };
}

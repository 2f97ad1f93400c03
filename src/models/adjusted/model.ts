import type { Model } from '../model.ts';
import type { Option, OptionTable, OptionValues, ValuesOf } from '../options/options.ts';
import { boundOptions, scaleHelp, scaleLabels } from '../options/range.ts';

const options = {
  scale: { kind: 'choice', group: 'knowledge', label: 'Scale', help: scaleHelp, choices: scaleLabels, default: 'raw' },
  seasons: {
    kind: 'list',
    group: 'knowledge',
    label: 'Seasons',
    help: 'Any of day, weekend, week, month, year and holidays, a cycle’s length in periods, or “automatic”. They are taken out before the fit, and put back in the forecast.',
    example: 'week',
    default: [] as string[],
  },
  ...boundOptions(false),
} satisfies OptionTable;

export type Adjustments = ValuesOf<typeof options>;

export const hasSeasons = ({ seasons }: Adjustments): boolean =>
  seasons.some((entry) => entry.trim().toLowerCase() !== 'none');

function isAdjusted(values: Adjustments): boolean {
  const { scale, lowerBound, upperBound, assumeBounds } = values;
  return scale !== 'raw' || hasSeasons(values) || lowerBound !== null || upperBound !== null || assumeBounds;
}

/** Gives a regression a scale, seasons and bounds. While none is asked for, the model's own build is used untouched. */
export function adjustable(model: Model, appliesWhen?: Option['appliesWhen']): Model {
  const added = Object.entries(options).map(([name, option]) => [name, { ...option, appliesWhen }]);
  return {
    ...model,
    options: { ...model.options, ...Object.fromEntries(added) },
    async load(values: OptionValues) {
      if (appliesWhen?.(values) === false || !isAdjusted(values as Adjustments)) return model.load(values);
      const [build, { adjustedBuild }] = await Promise.all([model.load(values), import('./build.ts')]);
      return adjustedBuild(build, model.options);
    },
  };
}

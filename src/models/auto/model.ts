import { defineModel } from '../model.ts';
import type { OptionTable, ValuesOf } from '../options/options.ts';
import { periodOption } from '../options/pattern.ts';
import { structuralOptions, varyExpectedBreaks } from '../structural/model.ts';

const { family, lowerBound, upperBound, assumeBounds, expectedBreaks, priors, futureBreaks } = structuralOptions;

const options = {
  family: { ...family, group: 'knowledge' },
  period: {
    ...periodOption,
    group: 'knowledge',
    help: 'In periods. Left empty, the calendar’s cycles are tried, and any other that stands out.',
    whenEmpty: 'automatic',
  },
  lowerBound,
  upperBound,
  assumeBounds,
  expectedBreaks,
  priors,
  futureBreaks,
} satisfies OptionTable;

export type AutoOptions = ValuesOf<typeof options>;

export const auto = defineModel({
  id: 'auto',
  name: 'Automatic',
  authors: 'Averaged by evidence',
  description:
    'Weighs scales, trends, seasons, memory and outliers by their evidence, so that none of these is mistaken for a break.',
  options,
  buildsSlowly: true,
  minIterations: 500,
  explain: async () => (await import('./explanation.ts')).explanation,
  load: async () => (await import('./build.ts')).build,
  vary: varyExpectedBreaks,
});

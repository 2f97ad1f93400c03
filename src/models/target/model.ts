import { defineModel } from '../model.ts';
import { unusedPriorsOption, type OptionTable, type ValuesOf } from '../options/options.ts';

const options = {
  value: {
    kind: 'number',
    label: 'Target',
    help: 'The forecast at every step, in the series’ units.',
    min: -1e100,
    max: 1e100,
    default: null,
    whenEmpty: 'the average',
  },
  priors: unusedPriorsOption,
} satisfies OptionTable;

export type TargetOptions = ValuesOf<typeof options>;

export const target = defineModel({
  id: 'target',
  name: 'Always the same value',
  authors: 'Fixed target',
  description:
    'Forecasts one value, such as a central bank’s target, with intervals from how far the series has strayed from it.',
  isRival: true,
  options,
  explain: async () => (await import('./explanation.ts')).explanation,
  load: async () => (await import('./build.ts')).build,
});

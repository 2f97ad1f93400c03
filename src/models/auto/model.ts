import { periodOption } from '../common/pattern-options.ts';
import { defineModel } from '../model.ts';
import { futureBreaksOption, unusedPriorsOption, type OptionTable, type ValuesOf } from '../options.ts';

const options = {
  family: {
    kind: 'choice',
    group: 'knowledge',
    label: 'Kind of data',
    help: 'Counts of events get whole forecasts, never below zero.',
    choices: { automatic: 'Automatic', counts: 'Counts', continuous: 'Continuous' },
    default: 'automatic',
  },
  period: { ...periodOption, group: 'knowledge' },
  priors: unusedPriorsOption,
  futureBreaks: futureBreaksOption,
} satisfies OptionTable;

export type AutoOptions = ValuesOf<typeof options>;

export const auto = defineModel({
  id: 'auto',
  purpose: 'Automatic',
  authors: 'Chosen by evidence',
  description:
    'Works out whether the series has memory, a trend, seasons or outliers, or is made of counts, so that none of these is mistaken for a break.',
  options,
  minIterations: 500,
  loadChooser: async () => (await import('./choose.ts')).choose,
});

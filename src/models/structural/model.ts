import { defineModel } from '../model.ts';
import {
  futureBreaksOption,
  unusedPriorsOption,
  type OptionTable,
  type OptionValues,
  type ValuesOf,
} from '../options/options.ts';
import { predictorOptions } from '../options/predictors.ts';
import { boundOptions, clockOption, scaleHelp, scaleLabels } from '../options/range.ts';

const open = { automatic: 'Automatic' };
const isNormal = ({ family }: OptionValues) => family !== 'binary' && family !== 'steps';

export const structuralOptions = {
  family: {
    kind: 'choice',
    label: 'Kind of data',
    help: 'What the values are, which decides what a forecast can be.',
    choices: {
      ...open,
      counts: 'Counts',
      continuous: 'Continuous',
      intermittent: 'Often zero',
      binary: 'Yes or no',
      steps: 'Held between changes',
    },
    default: 'automatic',
  },
  scale: {
    kind: 'choice',
    label: 'Scale',
    help: scaleHelp,
    choices: { ...open, ...scaleLabels },
    default: 'automatic',
    appliesWhen: isNormal,
  },
  trend: {
    kind: 'choice',
    label: 'Trend',
    help: 'Whether regimes slope. They share one slope unless the data give a regime its own.',
    choices: { ...open, none: 'None', straight: 'Straight on the scale', linear: 'Straight in the series’ units' },
    default: 'automatic',
    appliesWhen: isNormal,
  },
  memory: {
    kind: 'choice',
    label: 'Memory',
    help: 'How long an ordinary shock lasts.',
    choices: { ...open, none: 'None', fading: 'It fades', lasting: 'For ever, as in a random walk' },
    default: 'automatic',
  },
  seasons: {
    kind: 'list',
    label: 'Seasons',
    help: 'Any of day, weekend, week, month, year and holidays, or a cycle’s length in periods. Or “automatic”, or “none”.',
    example: 'week',
    default: ['automatic'],
  },
  pattern: {
    kind: 'choice',
    label: 'Pattern at a break',
    help: 'Whether a break can change a seasonal pattern, or the effect of a predictor.',
    choices: { ...open, fixed: 'It stays', changing: 'It can change' },
    default: 'automatic',
    appliesWhen: isNormal,
  },
  ...boundOptions(true),
  announcedBreaks: {
    kind: 'list',
    group: 'knowledge',
    label: 'Announced breaks',
    help: 'Dates after the data on which a new regime will begin. Its size and direction are left open.',
    example: '2030-01',
    default: [] as string[],
  },
  expectedBreaks: {
    kind: 'number',
    group: 'priors',
    label: 'Expected breaks',
    help: 'Your guess at how many breaks the sample holds, before seeing it. The data can overrule it.',
    min: 0.001,
    max: 1000,
    default: null,
    whenEmpty: 'automatic',
  },
  clock: { ...clockOption, default: 'real' },
  drift: {
    kind: 'flag',
    group: 'priors',
    label: 'Allow gradual change ahead',
    help: 'Pool the forecast with that of a level, slope and season that drift a little every period.',
    default: true,
    appliesWhen: isNormal,
  },
  priors: unusedPriorsOption,
  ...predictorOptions(),
  futureBreaks: futureBreaksOption,
} satisfies OptionTable;

export type StructuralOptions = ValuesOf<typeof structuralOptions>;

export function varyExpectedBreaks(_options: unknown, { expectedBreaks }: Record<string, number>) {
  const { min, max } = structuralOptions.expectedBreaks;
  return {
    looser: { expectedBreaks: Math.min(max, 10 * expectedBreaks) },
    tighter: { expectedBreaks: Math.max(min, expectedBreaks / 10) },
  };
}

export const structural = defineModel({
  id: 'structural',
  name: 'Trend, seasons and breaks',
  authors: 'Structural time series',
  description:
    'A level or trend that can break, with seasons on the real clock and noise that suits the values. It averages over whatever you leave automatic.',
  options: structuralOptions,
  buildsSlowly: true,
  minIterations: 500,
  explain: async () => (await import('./explanation.ts')).explanation,
  load: async () => (await import('./build.ts')).build,
  vary: varyExpectedBreaks,
});

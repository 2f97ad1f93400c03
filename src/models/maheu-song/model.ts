import { defineModel } from '../model.ts';
import {
  futureBreaksOption,
  lagsOption,
  priorsOption,
  type OptionTable,
  type OptionValues,
  type ValuesOf,
} from '../options/options.ts';
import { patternOptions } from '../options/pattern.ts';
import { predictorOptions } from '../options/predictors.ts';
import { trendClockOption } from '../options/range.ts';

const isGeometric = ({ durations }: OptionValues) => durations === 'geometric';
export const mayWalk = ({ lags, priors, trend }: OptionValues): boolean => lags !== 0 && priors === 'scaled' && !trend;
const chance = { kind: 'number', group: 'priors', measures: 'hazard', min: 1e-9, max: 0.99, default: null } as const;
const knowledge = { kind: 'list', group: 'knowledge', default: [] as string[] } as const;

const options = {
  lags: lagsOption,
  breaksIn: {
    kind: 'choice',
    label: 'What breaks',
    help: 'Which parts of the equation can change at a break.',
    choices: {
      all: 'Everything at once',
      variance: 'Volatility only',
      coefficients: 'Level and persistence only',
      separate: 'Both, at separate times',
    },
    default: 'all',
  },
  trend: {
    kind: 'flag',
    label: 'Trend',
    help: 'Each regime has its own straight-line trend.',
    default: false,
  },
  unitRoot: {
    kind: 'flag',
    label: 'Random walk',
    help: 'Every shock lasts for ever. Regimes then differ in their drift and volatility, not in their level.',
    default: false,
    appliesWhen: mayWalk,
  },
  ...patternOptions(),
  priors: priorsOption,
  hierarchical: {
    kind: 'flag',
    group: 'priors',
    label: 'Learn what regimes are like',
    help: 'Past regimes teach the model what a new one may look like. Turned off, every regime has the same fixed prior.',
    default: true,
  },
  durations: {
    kind: 'choice',
    group: 'priors',
    label: 'Regime lengths',
    help: 'Whether a break is as likely at any age, or grows likelier as a regime nears a typical length.',
    choices: { geometric: 'Constant chance of a break', poisson: 'A typical length (Poisson)' },
    default: 'geometric',
  },
  hazard: {
    ...chance,
    label: 'Fixed chance of a break',
    help: 'The chance of a break each period, once a regime has its shortest length. Leave it empty to learn it.',
    whenEmpty: 'learned',
    appliesWhen: isGeometric,
  },
  expectedHazard: {
    ...chance,
    label: 'Expected chance of a break',
    help: 'Your guess before seeing the data, which can overrule it.',
    whenEmpty: 'automatic',
    appliesWhen: (values) => isGeometric(values) && values.hazard === null,
  },
  expectedLength: {
    kind: 'number',
    group: 'priors',
    measures: 'length',
    label: 'Expected extra length',
    help: 'Your guess at how long regimes last beyond the shortest length. The data can overrule it.',
    min: 0.1,
    max: 1e7,
    default: null,
    whenEmpty: 'automatic',
    appliesWhen: (values) => !isGeometric(values),
  },
  minLength: {
    kind: 'number',
    group: 'knowledge',
    measures: 'length',
    label: 'Shortest regime',
    help: 'No finished regime is shorter. This keeps a single odd value from counting as two breaks.',
    whole: true,
    min: 1,
    max: 1_000_000,
    default: null,
    whenEmpty: 'automatic',
  },
  knownBreaks: {
    ...knowledge,
    label: 'Known breaks',
    help: 'Dates on which a new regime certainly began, or is announced to begin.',
    example: '1991-Q1',
    pickOnChart: true,
  },
  noBreaks: {
    ...knowledge,
    label: 'Spans with no break',
    help: 'No new regime begins on these dates, ends included.',
    example: '1995-Q1..2005-Q4',
  },
  effects: {
    ...knowledge,
    label: 'One-off effects',
    help: 'Known amounts, such as a tax change, to subtract before fitting. One dated after the data is added to the forecast.',
    example: '1991-Q1=1.98',
    inSeriesUnits: true,
  },
  target: {
    ...knowledge,
    label: 'Known target',
    help: 'From this date on the series’ mean is this value, in the sample and in the forecast.',
    example: '1994-Q1=0.495',
    inSeriesUnits: true,
  },
  clock: trendClockOption,
  ...predictorOptions(),
  futureBreaks: futureBreaksOption,
} satisfies OptionTable;

export type MaheuSongOptions = ValuesOf<typeof options>;

export const maheuSong = defineModel({
  id: 'maheu-song',
  name: 'Any number of breaks, with forecasts',
  authors: 'Maheu and Song (2013)',
  description:
    'An autoregression whose level, persistence and volatility can break. It learns how often, and forecasts with new breaks allowed.',
  options,
  explain: async () => (await import('./explanation.ts')).explanation,
  load: async () => (await import('./build.ts')).build,
  mostRows: ({ breaksIn, durations, priors }) =>
    breaksIn === 'all' && durations === 'geometric' && priors === 'scaled' ? Infinity : 10_000,
  vary({ durations, hazard }, { minLength, expectedHazard, expectedLength }) {
    const often = (by: number) => {
      const bounded = (value: number) => Math.max(chance.min, Math.min(Math.max(0.5, value), value * by));
      if (durations === 'poisson') return { expectedLength: Math.max(0.1, Math.min(1e7, expectedLength / by)) };
      return hazard === null ? { expectedHazard: bounded(expectedHazard) } : { hazard: bounded(hazard) };
    };
    return {
      looser: { ...often(10), minLength: Math.ceil(minLength / 2) },
      tighter: { ...often(1 / 10), minLength: Math.min(1_000_000, Math.ceil(minLength * 1.5)) },
    };
  },
});

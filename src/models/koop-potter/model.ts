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

export const isNormal = ({ family }: OptionValues): boolean => family === 'normal';
const isPoisson = ({ family }: OptionValues) => family === 'poisson';
const isChib = ({ durations }: OptionValues) => durations === 'chib' || durations === 'unrestricted-chib';
const isGeneralized = ({ durations }: OptionValues) => durations === 'generalized-uniform';
const isGeometric = ({ durations }: OptionValues) => durations === 'geometric';
const learnsC = (values: OptionValues) => isGeneralized(values) && values.c === null;

const positive = { kind: 'number', group: 'priors', min: 1e-6, max: 1e9 } as const;
const share = { kind: 'number', group: 'priors', min: 1e-6, max: 100 } as const;

/** Left at this, `expectedBreaks` is no one's guess, and the scaled prior holds to it less firmly. */
export const usualExpectedBreaks = 1;

const options = {
  family: {
    kind: 'choice',
    label: 'Kind of data',
    help: 'Counts of events have one rate in each regime. Continuous values have an autoregression in each.',
    choices: { poisson: 'Counts', normal: 'Continuous' },
    default: 'poisson',
  },
  lags: { ...lagsOption, appliesWhen: isNormal },
  durations: {
    kind: 'choice',
    label: 'Where breaks may fall',
    help: 'The prior on regime lengths. Restricted priors force every break into the sample; the others let the data say how many fell in it.',
    choices: {
      'generalized-uniform': 'Generalised uniform',
      'unrestricted-uniform': 'Unrestricted uniform',
      'restricted-uniform': 'Restricted uniform',
      chib: 'Chib, restricted',
      'unrestricted-chib': 'Chib, unrestricted',
      geometric: 'Any number of lasting regimes',
    },
    default: 'generalized-uniform',
  },
  breaks: {
    kind: 'number',
    label: 'Breaks',
    help: 'Exactly this many under a restricted prior; otherwise at most this many, counting those after the sample.',
    whole: true,
    min: 0,
    max: 1_000_000,
    default: 4,
    appliesWhen: (values) => !isGeometric(values),
  },
  fewestBreaks: {
    kind: 'number',
    label: 'Average from',
    help: 'Average over every number of breaks from this one up, each equally likely beforehand.',
    whole: true,
    min: 0,
    max: 1_000_000,
    default: null,
    whenEmpty: 'no averaging',
    appliesWhen: (values) => !isGeneralized(values) && !isGeometric(values),
  },
  dispersion: {
    kind: 'number',
    label: 'Extra scatter',
    help: 'Counts with mean μ have variance μ + this × μ². 0 is Poisson; above it they are negative binomial.',
    min: 0,
    max: 1e6,
    default: 0,
    appliesWhen: isPoisson,
  },
  ...patternOptions(isPoisson),
  priors: priorsOption,
  expectedBreaks: {
    ...share,
    max: 10_000,
    label: 'Expected breaks',
    help: 'Your guess at their number before seeing the data, which can overrule it.',
    default: usualExpectedBreaks,
    appliesWhen: isGeometric,
  },
  c: {
    ...share,
    label: 'Longest regime, c',
    help: 'The longest that a regime can last, as a multiple of the sample’s length.',
    default: null,
    whenEmpty: 'learned',
    appliesWhen: isGeneralized,
  },
  cMin: {
    ...share,
    label: 'Lowest c',
    help: 'The lower end of the uniform prior on c.',
    default: 0.5,
    appliesWhen: learnsC,
  },
  cMax: {
    ...share,
    label: 'Highest c',
    help: 'The upper end of the uniform prior on c.',
    default: 2,
    appliesWhen: learnsC,
  },
  stayA: {
    ...positive,
    label: 'Staying, Beta a',
    help: 'The chance that a regime lasts another period is Beta(a, b). A larger a means longer regimes.',
    default: null,
    whenEmpty: 'automatic',
    appliesWhen: isChib,
  },
  stayB: {
    ...positive,
    label: 'Staying, Beta b',
    help: 'A larger b means shorter regimes.',
    default: 0.1,
    appliesWhen: isChib,
  },
  shape: {
    ...positive,
    label: 'Gamma shape',
    help: 'Each regime’s rate is Gamma(shape, rate) beforehand. A larger shape holds it closer to shape ÷ rate.',
    default: null,
    whenEmpty: 'automatic',
    appliesWhen: isPoisson,
  },
  rate: {
    ...positive,
    min: 1e-18,
    label: 'Gamma rate',
    help: 'The prior counts as this many periods of data.',
    default: null,
    whenEmpty: 'automatic',
    appliesWhen: isPoisson,
  },
  ...predictorOptions(isNormal),
  futureBreaks: futureBreaksOption,
} satisfies OptionTable;

export type KoopPotterOptions = ValuesOf<typeof options>;

export const koopPotter = defineModel({
  id: 'koop-potter',
  name: 'Counts, exact answer',
  authors: 'Koop and Potter (2004)',
  description:
    'Sums over every way to place the breaks, so there is no sampler to check. It also takes continuous values.',
  options,
  explain: async () => (await import('./explanation.ts')).explanation,
  load: async () => (await import('./build.ts')).build,
  vary({ durations, breaks, c, cMin, cMax, expectedBreaks }, { stayA }, rows) {
    if (durations === 'geometric') {
      const often = (by: number) => ({ expectedBreaks: Math.max(share.min, Math.min(10_000, expectedBreaks * by)) });
      return { looser: often(10), tighter: often(1 / 10) };
    }
    const more = Math.min(rows - 1, Math.max(breaks + 1, Math.ceil(1.5 * breaks)));
    const fewer = Math.max(Math.min(1, breaks), Math.floor(breaks / 1.5));
    if (durations === 'generalized-uniform') {
      const scaled = (by: number) => {
        const bounded = (value: number) => Math.max(share.min, Math.min(share.max, value * by));
        return c === null ? { cMin: bounded(cMin), cMax: bounded(cMax) } : { c: bounded(c) };
      };
      return { looser: { breaks: more, ...scaled(1 / 3) }, tighter: scaled(3) };
    }
    // Under these the number of breaks is the prior; the staying chance must not follow it.
    const held = stayA === undefined ? {} : { stayA };
    return { looser: { breaks: more, ...held }, tighter: { breaks: fewer, fewestBreaks: null, ...held } };
  },
});

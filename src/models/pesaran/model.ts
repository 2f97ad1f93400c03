import { countOptions, varyCount } from '../fixed-breaks/options.ts';
import { defineModel } from '../model.ts';
import {
  futureBreaksOption,
  lagsOption,
  priorsOption,
  type OptionTable,
  type OptionValues,
  type ValuesOf,
} from '../options/options.ts';

/** The form and the prior on staying that "automatic" stands for. */
export function resolveAutomatic({ priors, lags, form, staying, breaksIn }: OptionValues) {
  const usualForm = priors === 'paper' || lags === 0 ? 'unrestricted' : 'restricted';
  const chosen = breaksIn === 'variance' ? 'shared' : form === 'automatic' ? usualForm : form;
  return {
    form: chosen,
    isRestricted: chosen === 'restricted' || chosen === 'restricted-dependent',
    isDependent: chosen === 'dependent' || chosen === 'restricted-dependent',
    learnsStaying: staying === 'automatic' ? priors !== 'paper' : staying === 'learned',
  };
}

const beta = {
  kind: 'number',
  group: 'priors',
  min: 0.01,
  max: 1e7,
  appliesWhen: (values: OptionValues) => !resolveAutomatic(values).learnsStaying,
} as const;

const options = {
  lags: lagsOption,
  ...countOptions(8),
  breaksIn: {
    kind: 'choice',
    label: 'What breaks',
    help: 'Which parts of the equation can change at a break.',
    choices: { all: 'Everything at once', variance: 'Volatility only' },
    default: 'all',
  },
  form: {
    kind: 'choice',
    label: 'Regimes',
    help: 'Restricted regimes either revert to a mean or are a random walk, which keeps long forecasts sane. Automatic is restricted, except under the paper’s priors.',
    choices: {
      automatic: 'Automatic',
      restricted: 'Restricted',
      unrestricted: 'Unrestricted',
      dependent: 'Like the previous one',
      'restricted-dependent': 'Restricted, and like the previous one',
    },
    default: 'automatic',
    appliesWhen: ({ breaksIn }) => breaksIn === 'all',
  },
  errors: {
    kind: 'choice',
    label: 'Shocks',
    help: 'Student-t shocks have fat tails, so that a few large moves need not be a break.',
    choices: { normal: 'Normal', student: 'Student-t' },
    default: 'normal',
  },
  priors: priorsOption,
  unitRootChance: {
    kind: 'number',
    group: 'priors',
    label: 'Chance of a random walk',
    help: 'The prior probability that a regime has a unit root.',
    min: 0,
    max: 0.99,
    default: 0.3,
    appliesWhen: (values) => resolveAutomatic(values).isRestricted,
  },
  staying: {
    kind: 'choice',
    group: 'priors',
    label: 'How long regimes last',
    help: 'Each regime’s chance of lasting another period is Beta(a, b). Automatic learns a and b, except under the paper’s priors.',
    choices: { automatic: 'Automatic', learned: 'Learned from past regimes', fixed: 'Fixed' },
    default: 'automatic',
  },
  stayA: { ...beta, label: 'Staying, Beta a', help: 'A larger a means longer regimes.', default: 0.5 },
  stayB: { ...beta, label: 'Staying, Beta b', help: 'A larger b means shorter regimes.', default: 0.5 },
  futureBreaks: futureBreaksOption,
} satisfies OptionTable;

export type PesaranOptions = ValuesOf<typeof options>;

export const pesaran = defineModel({
  id: 'pesaran-pettenuzzo-timmermann',
  name: 'A few big breaks, and long forecasts',
  authors: 'Pesaran, Pettenuzzo and Timmermann (2005)',
  description:
    'Compares numbers of breaks, learns what regimes are like from those seen, and forecasts under none, one or any number of new ones.',
  options,
  explain: async () => (await import('./explanation.ts')).explanation,
  load: async () => (await import('./build.ts')).build,
  minIterations: 1200,
  mostRows: ({ errors }) => (errors === 'student' ? 5000 : 50_000),
  vary: varyCount,
});

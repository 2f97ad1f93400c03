import { countOptions, varyCount } from '../fixed-breaks/options.ts';
import { defineModel } from '../model.ts';
import { lagsOption, priorsOption, type OptionTable, type OptionValues, type ValuesOf } from '../options/options.ts';
import { trendClockOption } from '../options/range.ts';

const flag = { kind: 'flag', default: true } as const;
const slopeMoves = ({ trend, trendBreaks }: OptionValues) => Boolean(trend && trendBreaks);

const options = {
  lags: lagsOption,
  ...countOptions(4),
  trend: { ...flag, label: 'Trend', help: 'Add a straight-line trend to the equation.' },
  trendBreaks: {
    ...flag,
    label: 'The trend breaks',
    help: 'Each regime has its own slope.',
    appliesWhen: ({ trend }) => Boolean(trend),
  },
  continuous: {
    kind: 'flag',
    label: 'The trend is continuous',
    help: 'The trend bends at a break but does not jump.',
    default: false,
    appliesWhen: slopeMoves,
  },
  levelBreaks: {
    ...flag,
    label: 'The level breaks',
    help: 'Each regime has its own intercept.',
    appliesWhen: (values) => !(slopeMoves(values) && values.continuous),
  },
  varianceBreaks: { ...flag, label: 'The volatility breaks', help: 'Each regime has its own size of shock.' },
  priors: priorsOption,
  countPrior: {
    kind: 'choice',
    group: 'priors',
    label: 'Prior on the number of breaks',
    help: 'The weights used for averaging. The results table shows all three.',
    choices: { equal: 'All equally likely', binomial: 'Binomial', 'beta-binomial': 'Beta-binomial' },
    default: 'equal',
    appliesWhen: ({ breaks }) => breaks === null,
  },
  clock: trendClockOption,
} satisfies OptionTable;

export type WangZivotOptions = ValuesOf<typeof options>;

export const wangZivot = defineModel({
  id: 'wang-zivot',
  name: 'A broken trend',
  authors: 'Wang and Zivot (2000)',
  description:
    'Level, trend and volatility can each break, while the persistence stays the same. It suits a growing series such as log GDP.',
  options,
  explain: async () => (await import('./explanation.ts')).explanation,
  load: async () => (await import('./build.ts')).build,
  vary: varyCount,
});

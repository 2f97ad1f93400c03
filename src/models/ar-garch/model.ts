import { defineModel } from '../model.ts';
import { lagsOption, plainPriorsOption, type OptionTable, type ValuesOf } from '../options/options.ts';
import { predictorOptions } from '../options/predictors.ts';

const options = { lags: lagsOption, priors: plainPriorsOption, ...predictorOptions() } satisfies OptionTable;

export type ArGarchOptions = ValuesOf<typeof options>;

export const arGarch = defineModel({
  id: 'ar-garch',
  name: 'Volatility that clusters, with no breaks',
  authors: 'AR-GARCH(1,1)',
  description:
    'One equation throughout, in which large shocks make further large ones likely. It tests whether breaks are only changing volatility.',
  isRival: true,
  options,
  explain: async () => (await import('./explanation.ts')).explanation,
  load: async () => (await import('./build.ts')).build,
  mostRows: ({ lags }) => Math.round(100_000 / (lags + 4)),
});

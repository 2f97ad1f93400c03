import { defineModel } from '../model.ts';
import {
  futureBreaksOption,
  lagsOption,
  plainPriorsOption,
  type OptionTable,
  type ValuesOf,
} from '../options/options.ts';

const options = { lags: lagsOption, priors: plainPriorsOption, futureBreaks: futureBreaksOption } satisfies OptionTable;

export type LevelShiftOptions = ValuesOf<typeof options>;

export const levelShift = defineModel({
  id: 'level-shift',
  name: 'Occasional shifts in level',
  authors: 'After McCulloch and Tsay (1993)',
  description:
    'An autoregression about a level that now and then jumps by a random amount. Its persistence and volatility never change.',
  isRival: true,
  options,
  explain: async () => (await import('./explanation.ts')).explanation,
  load: async () => (await import('./build.ts')).build,
  mostRows: ({ lags }) => (lags > 4 ? 1000 : 2000),
});

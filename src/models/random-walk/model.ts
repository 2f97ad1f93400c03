import { defineModel } from '../model.ts';
import { unusedPriorsOption } from '../options/options.ts';

export const randomWalk = defineModel({
  id: 'random-walk',
  name: 'No change from the last value',
  authors: 'Random walk',
  description: 'Forecasts the last value, with intervals from the size of past changes. It is often hard to beat.',
  isRival: true,
  options: { priors: unusedPriorsOption },
  explain: async () => (await import('./explanation.ts')).explanation,
  load: async () => (await import('./build.ts')).build,
});

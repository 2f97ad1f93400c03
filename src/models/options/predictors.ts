import type { OptionTable, OptionValues, ValuesOf } from './options.ts';

/** The options of every regression that takes other columns as predictors. */
export function predictorOptions(appliesWhen?: (options: OptionValues) => boolean) {
  const common = { group: 'predictors', appliesWhen } as const;
  return {
    predictorLags: {
      ...common,
      kind: 'list',
      label: 'Predictor lags',
      help: 'Which past values of the predictors to use: “1” or “1..3” for all of them, or “name=2” for one. 0 is the same period.',
      example: 'unemployment=1..2',
      default: ['1'],
    },
    predictorFuture: {
      ...common,
      kind: 'list',
      label: 'Future values',
      help: 'A predictor’s values after the sample, in order, separated by spaces.',
      example: 'unemployment=3.6 3.8 4.1',
      default: [],
    },
    predictorAssumption: {
      ...common,
      kind: 'choice',
      label: 'Beyond the values known',
      help: 'What the forecast assumes of a predictor once its values run out.',
      choices: { last: 'It stays at its last value', mean: 'It returns to its average' },
      default: 'last',
    },
  } satisfies OptionTable;
}

export type PredictorValues = ValuesOf<ReturnType<typeof predictorOptions>>;

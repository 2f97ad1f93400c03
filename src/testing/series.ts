import { readFileSync } from 'node:fs';
import { finalResult } from '../analysis/analyse.ts';
import { localRunner } from '../analysis/tasks.ts';
import { readSeries } from '../import/read.ts';
import { createRandom } from '../math/random.ts';

/** Dated by row number, so row r has the date r + 1. */
export function seriesOf(values, predictors = {}) {
  return {
    name: 'value',
    frequency: 'none',
    times: Float64Array.from(values, (_, row) => row + 1),
    values: Float64Array.from(values),
    predictors: Object.entries(predictors).map(([name, column]) => ({ name, values: Float64Array.from(column) })),
    notes: [],
  };
}

/** An AR(1) about each regime's level. */
export function simulate(seed, regimes) {
  const random = createRandom(seed);
  let previous = regimes[0].level ?? 0;
  return regimes.flatMap(({ length, level = 0, persistence = 0, volatility = 1 }) =>
    Array.from({ length }, () => (previous = level + persistence * (previous - level) + volatility * random.normal())),
  );
}

export async function demoSeries(name, choices = {}) {
  const { series } = await readSeries(
    readFileSync(new URL(`../../public/demos/${name}.csv`, import.meta.url)),
    choices,
  );
  return series;
}

export function fit(series, model, options = {}, rest = {}) {
  return finalResult(localRunner, { model, options, horizon: 2, ...rest }, series);
}

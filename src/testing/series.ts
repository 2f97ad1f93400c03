import { readFileSync } from 'node:fs';
import { finalResult } from '../analysis/fit/analyse.ts';
import { localRunner } from '../analysis/run/tasks.ts';
import type { SpecInput } from '../analysis/spec/spec.ts';
import type { SeriesChoices } from '../import/choices.ts';
import { readSeries } from '../import/read.ts';
import { createRandom } from '../math/random.ts';
import type { OptionValues } from '../models/options/options.ts';
import type { Series } from '../series/series.ts';

/** Dated by row number, so row r has the date r + 1. */
export function seriesOf(values: ArrayLike<number>, predictors: Record<string, number[]> = {}): Series {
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
export function simulate(
  seed: number,
  regimes: { length: number; level?: number; persistence?: number; volatility?: number }[],
): number[] {
  const random = createRandom(seed);
  let previous = regimes[0].level ?? 0;
  return regimes.flatMap(({ length, level = 0, persistence = 0, volatility = 1 }) =>
    Array.from({ length }, () => (previous = level + persistence * (previous - level) + volatility * random.normal())),
  );
}

export async function demoSeries(name: string, choices: SeriesChoices = {}): Promise<Series> {
  const { series, problem } = await readSeries(
    readFileSync(new URL(`../../public/demos/${name}.csv`, import.meta.url)),
    choices,
  );
  if (!series) throw new Error(problem?.message);
  return series;
}

export function fit(series: Series, model: string, options: OptionValues = {}, rest: SpecInput = {}) {
  return finalResult(localRunner, { model, options, horizon: 2, ...rest }, series);
}

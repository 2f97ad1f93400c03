// What happened less what was to be expected. Every sum is taken along a path, and only then are quantiles read.
import { mean, quantileInPlace, range, standardDeviation } from '../../math/summary.ts';
import { dateLabels } from '../../series/calendar.ts';
import type { Column, Series } from '../../series/series.ts';
import { presentValues } from '../../series/values.ts';
import type { Window } from './plan.ts';
import { isTemperature } from './totals.ts';
import type { CounterfactualPeriod, Effect, Interval } from './types.ts';

function intervalOf(values: Float64Array, tail = 0.05): Interval {
  const own = values.slice();
  const [median, lower, upper] = [0.5, tail, 1 - tail].map((probability) => quantileInPlace(own, probability));
  return { median, lower, upper };
}

/** The interval of a fixed amount less an uncertain one. */
const less = (amount: number, { median, lower, upper }: Interval): Interval => ({
  median: amount - median,
  lower: amount - upper,
  upper: amount - lower,
});

/** The rows at which the series and every control in use have a value. */
export const countedRows = ({ values }: Series, controls: Column[], { from, to }: Window): number[] =>
  range(from, to).filter((row) => [values, ...controls.map((own) => own.values)].every((own) => !isNaN(own[row])));

export interface Gaps {
  effect: Effect['effect'];
  /** The 99% interval of the average gap. */
  wide: Interval;
  /** An effect this small is lost in one period's ordinary swing, and is no large part of the level. */
  small: number;
  /** The average gap over the first few periods: a quarter of the stretch, or of the history if that is shorter. */
  early?: { periods: number; average: Interval };
}

/** A ratio means something only if its base keeps well clear of zero, for its own doubt and for the series' swings. */
function isClearOfZero({ median, lower, upper }: Interval, history: Float64Array): boolean {
  const crosses = history.some((value) => value * median < 0);
  const nearest = median > 0 ? lower : -upper;
  return nearest > Math.abs(median) / 3 && (!crosses || Math.abs(median) > 2 * standardDeviation(history));
}

export interface Reading {
  hasTotal: boolean;
  /** The values are logarithms, so the relative effect is that on what they are the logarithms of. */
  isLogarithm: boolean;
}

/** `paths` begin at the row `from`. */
export function gapsOf(series: Series, paths: Float64Array[], from: number, rows: number[], reading: Reading): Gaps {
  const averagesOver = (own: number[]) => Float64Array.from(paths, (path) => mean(own.map((row) => path[row - from])));
  const observedOver = (own: number[]) => mean(own.map((row) => series.values[row]));
  const [averages, observed] = [averagesOver(rows), observedOver(rows)];
  const soon = rows.slice(0, Math.ceil(Math.min(from, rows.length) / 4));
  const expected = intervalOf(averages);
  const average = less(observed, expected);
  const ratios = averages.map((own) =>
    reading.isLogarithm ? Math.expm1(Math.min(300, observed - own)) : (observed - own) / (Math.abs(own) || 1e-300),
  );
  const history = presentValues(series.values.subarray(0, from));
  const isAmount = !reading.isLogarithm && history.every((value) => value >= 0);
  const hasRatio = !isTemperature(series) && (reading.isLogarithm || isClearOfZero(expected, history));
  const { length } = rows;
  const total = { median: length * average.median, lower: length * average.lower, upper: length * average.upper };
  const dates = dateLabels(series);
  const first = intervalOf(Float64Array.from(paths, (path) => path[rows[0] - from]));
  return {
    effect: {
      from: dates[rows[0]],
      to: dates[rows[length - 1]],
      periods: length,
      observed,
      expected,
      average,
      ...(hasRatio && { relative: intervalOf(ratios) }),
      ...(reading.hasTotal && { cumulative: total }),
    },
    ...(soon.length < length && {
      early: { periods: soon.length, average: less(observedOver(soon), intervalOf(averagesOver(soon))) },
    }),
    wide: less(observed, intervalOf(averages, 0.005)),
    small: Math.min((first.upper - first.lower) / 2, isAmount ? expected.median / 3 : Infinity),
  };
}

/** Each period from the date on. `compared` are the rows that have a gap. */
export function periodsOf(
  series: Series,
  paths: Float64Array[],
  { from, to }: Window,
  compared: Set<number>,
  hasTotal: boolean,
): CounterfactualPeriod[] {
  const [expected, totals] = [new Float64Array(paths.length), new Float64Array(paths.length)];
  return dateLabels(series)
    .slice(from)
    .map((date, step) => {
      const [row, observed] = [from + step, series.values[from + step]];
      for (let i = 0; i < paths.length; i++) expected[i] = paths[i][step];
      if (compared.has(row)) for (let i = 0; i < paths.length; i++) totals[i] += observed - expected[i];
      const interval = intervalOf(expected);
      return {
        date,
        observed: Number.isNaN(observed) ? null : observed,
        ...interval,
        ...(compared.has(row) && { gap: less(observed, interval) }),
        ...(hasTotal && row < to && { cumulative: intervalOf(totals) }),
      };
    });
}

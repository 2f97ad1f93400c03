import { logSumExp } from '../../math/special.ts';
import { lowerBound, range } from '../../math/summary.ts';
import type { Series } from '../../series/series.ts';
import type { Window } from './plan.ts';
import { sumOverBreaks } from './screening/break-sets.ts';
import { indicator, stepSizes } from './screening/regression.ts';
import { findFeatures, logBreakOdds, memories, Screen, seasonsOf, standardised } from './screening/screen.ts';

/** Rows further from the date than these say next to nothing of a change at it. */
const [mostRowsBefore, mostRowsAfter] = [400, 200];
/** The rise over the whole stretch, as a prior variance. Half of the prior is on none. */
const trends = [
  { variance: 0, logChance: Math.log(0.5) },
  ...stepSizes.map(({ variance, logChance }) => ({ variance, logChance: logChance - Math.LN2 })),
];
/** A date counts as near within so many periods, or this share of the stretch. */
const [nearRows, nearShare] = [6, 0.06];
/** How many times likelier than the given date another must be, to be named. */
const preference = 3;
/** No model is right enough for longer odds. */
const leastDoubt = 1e-4;

export interface ChangeAtDate {
  probability: number;
  nearby?: { row: number; probability: number };
}

/** The probability, from even odds, that the level of `values` shifts over the window, given the regressors. */
export function changeAt(
  series: Series,
  values: Float64Array,
  regressors: Float64Array[],
  { from, to }: Window,
): ChangeAtDate {
  const isComplete = (row: number) => [values, ...regressors].every((own) => Number.isFinite(own[row]));
  const before = range(0, from).filter(isComplete).slice(-mostRowsBefore);
  const rows = [...before, ...range(from, values.length).filter(isComplete).slice(0, mostRowsAfter)];
  const [first, end, { length }] = [before.length, lowerBound(rows, to), rows];
  const response = standardised(values, rows);
  if (first < 3 || end === first) return { probability: 0.5 };
  if (response.every((value) => value === response[0])) return { probability: leastDoubt };

  const time = Float64Array.from(rows, (row) => (row - rows[0]) / (rows[length - 1] - rows[0]));
  const shift = indicator(length, first, end);
  const plain = Screen.of(response, rows).with(
    regressors.map((own) => standardised(own, rows)),
    'flat',
  );
  const seasons = seasonsOf(series, response, rows);
  const { columns, steps } = findFeatures(plain.with([time, shift], 'flat'), seasons, (place) => place === first);
  const starts = plain.with(columns, 'flat').fits.flatMap((fit, i) =>
    trends.map(({ variance, logChance }) => ({
      fit: variance ? fit.with(time, variance) : fit,
      logPrior: memories[i].logChance + logChance,
    })),
  );
  const shifted = starts.flatMap(({ fit, logPrior }) =>
    stepSizes.map(({ variance, logChance }) => ({ fit: fit.with(shift, variance), logPrior: logPrior + logChance })),
  );
  // A series that has broken often is expected to break often.
  const logOdds = logBreakOdds(length) + Math.log(1 + steps.length / 2);
  const [changed, unchanged] = [shifted, starts].map((own) => sumOverBreaks(own, length, logOdds, first));
  const probability = 1 / (1 + Math.exp(unchanged.logTotal - changed.logTotal));
  const found = { probability: Math.min(1 - leastDoubt, Math.max(leastDoubt, probability)) };

  // Among dates, the given one has no more prior weight than any other.
  const logGiven = changed.logTotal + logOdds * (end < length ? 2 : 1);
  const elsewhere = Math.exp(unchanged.logTotal - logSumExp([logGiven, unchanged.logTotal]));
  const reach = Math.max(nearRows, nearShare * length);
  const near = range(1, length).filter((place) => Math.abs(rows[place] - from) <= reach && place < end);
  const chanceAt = (place: number) => elsewhere * unchanged.shares[place];
  const best = near.reduce((most, place) => (chanceAt(place) > chanceAt(most) ? place : most), first);
  const isPreferred =
    near.reduce((total, place) => total + chanceAt(place), 0) > 0.5 && chanceAt(best) > preference * (1 - elsewhere);
  if (!isPreferred) return found;
  return { ...found, nearby: { row: rows[best], probability: Math.min(1 - leastDoubt, chanceAt(best)) } };
}

import type { BreakRate } from '../../forecast/prediction.ts';
import { logSumExp } from '../../math/special.ts';
import { lowerBound, range, sum } from '../../math/summary.ts';
import type { Series } from '../../series/series.ts';
import type { Window } from './plan.ts';
import { sumOverBreaks, type Weighted } from './screening/break-sets.ts';
import { indicator, stepSizes } from './screening/regression.ts';
import {
  findFeatures,
  likeliestBend,
  logBreakOdds,
  memories,
  Screen,
  seasonsOf,
  standardised,
} from './screening/screen.ts';

/** Rows further from the date than these say next to nothing of a change at it. */
const [mostRowsBefore, mostRowsAfter] = [800, 200];
/** So many rows from the date on are searched for later breaks. */
const mostRowsWatched = 10_000;
/** The rise over the whole stretch, as a prior variance. Half of the prior is on none. */
const trends = [
  { variance: 0, logChance: Math.log(0.5) },
  ...stepSizes.map(({ variance, logChance }) => ({ variance, logChance: logChance - Math.LN2 })),
];
/** The mean square by which a usual step, at a random place in a stretch, moves that stretch's average. */
const usualBreakSquare = stepSizes[0].variance / 3;
/** The prior chance that a change builds up steadily from the date, and does not come at once. */
const rampChance = 0.2;
const mostRowsToBend = 60;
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

/** The regressions of `values` on the regressors near the date, with no shift yet. Undefined where nothing can be learned. */
function regressionsAround(
  series: Series,
  values: Float64Array,
  regressors: Float64Array[],
  { from, to }: Window,
  mostAfter: number,
) {
  const isComplete = (row: number) => [values, ...regressors].every((own) => Number.isFinite(own[row]));
  const before = range(0, from).filter(isComplete).slice(-mostRowsBefore);
  const after = range(from, values.length).filter(isComplete);
  const rows = [...before, ...after.slice(0, mostAfter)];
  const [first, end, { length }] = [before.length, lowerBound(rows, to), rows];
  const response = standardised(values, rows);
  if (first < 3 || end === first || response.every((value) => value === response[0])) return undefined;

  const time = Float64Array.from(rows, (row) => (row - rows[0]) / (rows[length - 1] - rows[0]));
  const shift = indicator(length, first, end);
  const ramp = shift.map((inside, place) => (inside * (rows[place] + 1 - from)) / (rows[end - 1] + 1 - from));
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
      family: i,
    })),
  );
  // A series that has broken often is expected to break often.
  const logOdds = logBreakOdds(length) + Math.log(1 + steps.length / 2);
  return {
    rows,
    first,
    end,
    shift,
    ramp,
    starts,
    screen: plain.with([time, ...columns], 'flat'),
    logOdds,
    isCutShort: after[mostAfter] < to,
  };
}

/** Each regression with the column added, at each size that a step can have. */
function withColumn(starts: Weighted[], column: Float64Array, weight: number): Weighted[] {
  return starts.flatMap(({ fit, logPrior, family }) =>
    stepSizes.map(({ variance, logChance }) => ({
      fit: fit.with(column, variance),
      logPrior: logPrior + logChance + Math.log(weight),
      family,
    })),
  );
}

export interface LaterBreaks extends BreakRate {
  /** The likeliest row of a further shift within the window, if there probably is one. */
  row?: number;
}

/**
 * How often the level shifted again within the window, whatever it did at the date. A break in what was to be expected
 * would show in what happened, unless the effect changed at the same moment by just enough to hide it.
 */
export function laterBreaks(
  series: Series,
  values: Float64Array,
  regressors: Float64Array[],
  window: Window,
): LaterBreaks {
  const around = regressionsAround(series, values, regressors, window, mostRowsWatched);
  if (!around) return { hazard: 0, keepsOwn: true };
  const { rows, first, end, shift, ramp, starts, logOdds, isCutShort } = around;
  const jumped = starts.map((start) => ({ ...start, fit: start.fit.with(shift, 'flat') }));
  const shifted = [...jumped, ...withColumn(jumped, ramp, rampChance / (1 - rampChance))];
  const { shares, squares } = sumOverBreaks(shifted, rows.length, logOdds, first);
  // A model's breaks are large, so a shift that would move the average less than one of them counts for that much less.
  const counts = range(first, end).map((place) =>
    Math.min(shares[place], (squares[place] * ((end - place) / (end - first)) ** 2) / usualBreakSquare),
  );
  const expected = sum(counts);
  return {
    hazard: expected / (rows[end - 1] + 1 - window.from),
    keepsOwn: isCutShort,
    ...(expected > 0.5 && { row: rows[first + counts.indexOf(Math.max(...counts))] }),
  };
}

/** The probability, from even odds, that `values` jump or begin to climb at the date and stay apart over the window, given the regressors. */
export function changeAt(
  series: Series,
  values: Float64Array,
  regressors: Float64Array[],
  window: Window,
): ChangeAtDate {
  const around = regressionsAround(series, values, regressors, window, mostRowsAfter);
  if (!around) return { probability: 0.5 };
  const { rows, first, end, shift, ramp, screen, logOdds } = around;
  const [{ from }, { length }] = [window, rows];
  // A slope that changed at some other date would otherwise pass for one that changed at this.
  const others = range(Math.max(2, first - mostRowsToBend), Math.min(length - 2, first + mostRowsToBend));
  const bend = likeliestBend(
    screen,
    others.filter((place) => place !== first),
  );
  const bent =
    bend && bend.logOdds > 0 ? withColumn(around.starts, bend.column, rampChance * Math.exp(bend.logPrior)) : [];
  const starts = [...around.starts, ...bent];
  const shifted = [...withColumn(starts, shift, 1 - rampChance), ...withColumn(starts, ramp, rampChance)];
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

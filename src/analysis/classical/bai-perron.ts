// Bai and Perron's (1998, 2003) breaks by least squares, with the conventions of R's strucchange.
import { dateLabels } from '../../series/calendar.ts';
import { dateInWords } from '../../series/date-words.ts';
import { isRefusal, Refusal } from '../../series/refusal.ts';
import { isNumericalFault, requireFinite } from '../run/finite.ts';
import type { Result } from '../summary/result.ts';
import { breakInterval, type Interval } from './intervals.ts';
import { chooseBreaks, isExact, withoutShared } from './partitions.ts';
import { regressionOf, type FittedModel } from './regressors.ts';
import { supF } from './sup-f.ts';
import type { BaiPerron } from './types.ts';
import { compareBreaks, type PosteriorBreaks } from './verdict.ts';

const trimmedPercent = 15;
const shortestOf = (rows: number) => Math.floor((trimmedPercent * rows) / 100);

/** Time grows as the square of rows times regressors, and these keep it to seconds. */
const limits = { rows: 20_000, plain: 40_000, robust: 6000 };

/** For each regressor in the shortest regime. With fewer, a robust covariance is too noisy for the large-sample p-value. */
const rowsForRobust = 100;

const count = (value: number) => value.toLocaleString('en');

function requireSize(rows: number, width: number, robust: boolean): void {
  const regressors = width === 1 ? 'an intercept alone' : `${width} regressors`;
  if (shortestOf(rows) <= width) {
    const needed = Math.ceil((100 * (width + 1)) / trimmedPercent);
    throw new Refusal(
      `Bai–Perron needs at least ${needed} complete rows for ${regressors}, so that ${trimmedPercent}% of them can fit a regime, and there are ${rows}. Use a longer series${width > 1 ? ', or fewer lags or predictors' : ''}.`,
    );
  }
  const most = Math.min(limits.rows, Math.floor((robust ? limits.robust : limits.plain) / width));
  if (rows <= most) return;
  throw new Refusal(
    `Bai–Perron ${robust ? 'with robust errors ' : ''}is limited to ${count(most)} complete rows for ${regressors}, and there are ${count(rows)}. Aggregate to a lower frequency${robust ? ', choose a date window, or use ordinary errors' : ' or choose a date window'}.`,
  );
}

const withoutInterval: Record<Extract<Interval, string>, string> = {
  collinear: 'the regressors are collinear on one side of it',
  lopsided: 'one side of it is far noisier than the other',
};

function estimate(fitted: FittedModel, posterior: PosteriorBreaks): BaiPerron {
  const robust = fitted.spec.baiPerron === 'robust';
  const setup = regressionOf(fitted, (rows, width) => requireSize(rows, width, robust));
  const { regression: whole, shared, seriesRows, spread, response, breaking, fixed, notes } = setup;
  const rows = seriesRows.length;
  const shortest = shortestOf(rows);
  if (2 * shared.length > rows)
    throw new Refusal(
      `Bai–Perron needs two rows for each of the ${shared.length} seasonal coefficients, and there are ${rows}. Use a longer series or fewer seasons.`,
    );
  const labels = dateLabels(fitted.series);
  const dateOf = (row: number) => labels[seriesRows[Math.max(1, Math.min(rows - 1, row))]];

  const { regression, partitions, breaks } = chooseBreaks(whole, shared, shortest);
  const edges = [0, ...breaks, rows];
  const found = breaks.map((row, i) => {
    const date = dateOf(row);
    const interval = breakInterval(regression, edges.slice(i, i + 3), robust);
    if (typeof interval === 'string') {
      notes.push(`The break around ${dateInWords(date)} has no interval, because ${withoutInterval[interval]}.`);
      return { date, from: null, to: null, runsOff: false };
    }
    const [from, to] = interval;
    const runsOff = from < 1 || to >= rows;
    if (runsOff)
      notes.push(`The interval of the break around ${dateInWords(date)} runs off the sample, and is cut short.`);
    return { date, from: dateOf(from), to: dateOf(to), runsOff };
  });

  // The test takes no break as given, so its seasons are fitted without any.
  const test = supF(withoutShared(whole, shared, []), shortest, shared.length, robust);
  if (!test) {
    const reason = isExact(partitions[1].rss, rows)
      ? 'the regression fits exactly with one break or none'
      : 'at every date one side has collinear regressors or no noise';
    notes.push(`There is no sup-F, because ${reason}.`);
  }
  const caution = robust && shortest < rowsForRobust * breaking.length ? { overRejects: true } : {};
  const trimming = { shortestRegime: shortest, earliest: dateOf(shortest), latest: dateOf(rows - shortest) };
  return {
    ...compareBreaks(found, posterior, labels, trimming),
    supF: test ? { statistic: test.statistic, pValue: test.pValue, date: dateOf(test.row), ...caution } : null,
    candidates: partitions.map((partition) => ({
      dates: partition.breaks.map(dateOf),
      rss: partition.rss * spread ** 2,
      bic: partition.bic + 2 * rows * Math.log(spread),
    })),
    ...{ response, breaking, fixed, robust, rows, ...trimming, notes },
  };
}

/** What to add to a result: the classical answer, or why it cannot be had. Either way the fit is kept. */
export function baiPerron(input: FittedModel & PosteriorBreaks): Pick<Result, 'baiPerron' | 'baiPerronRefusal'> {
  try {
    return { baiPerron: requireFinite(estimate(input, input)) };
  } catch (error) {
    if (isRefusal(error) || isNumericalFault(error)) return { baiPerronRefusal: error.message };
    throw error;
  }
}

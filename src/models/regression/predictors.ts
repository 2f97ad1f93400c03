import { addOuter, cholesky, zeroMatrix } from '../../math/matrix.ts';
import { mean, range, variance } from '../../math/summary.ts';
import { futureLabels } from '../../series/calendar.ts';
import { dateInWords } from '../../series/date-words.ts';
import type { Design, LaggedPredictor } from '../../series/design.ts';
import { Refusal } from '../../series/refusal.ts';
import type { Column, Series } from '../../series/series.ts';
import { presentValues } from '../../series/values.ts';
import { plainNumber, splitPair, splitSpan, unreadable } from '../options/entries.ts';
import type { PredictorValues } from '../options/predictors.ts';

const longestLag = 24;

function entriesFor(series: Series, option: string, entries: string[]) {
  const pairs = entries.map((entry) => ({ entry, ...splitPair(entry) }));
  const names = series.predictors.map(({ name }) => name);
  const stranger = pairs.find(({ key }) => key !== undefined && !names.includes(key));
  if (stranger) {
    const known = names.length ? `The predictors are: ${names.join(', ')}.` : 'Choose it as a predictor first.';
    throw new Refusal(`${option} names “${stranger.key}”, which is not a predictor. ${known}`);
  }
  return (name: string) => {
    const own = pairs.filter(({ key }) => key === name);
    return own.length ? own : pairs.filter(({ key }) => key === undefined);
  };
}

function readLags(entries: { entry: string; value: string }[]): number[] {
  const lags = entries.flatMap(({ entry, value }) => {
    const [from, to] = splitSpan(value).map(plainNumber);
    if (Number.isInteger(from) && Number.isInteger(to) && from >= 0 && from <= to && to <= longestLag)
      return range(from, to + 1);
    throw unreadable(`predictorLags (whole numbers from 0 to ${longestLag})`, entry, 'name=1..2');
  });
  return lags.length ? [...new Set(lags)].sort((a, b) => a - b) : [1];
}

function readFuture(entries: { entry: string; key?: string; value: string }[], needsName: boolean): number[] {
  return entries.flatMap(({ entry, key, value }) => {
    const values = value.split(/\s+/).map(plainNumber);
    if (values.some((future) => !(Math.abs(future) < 1e100)) || (needsName && key === undefined)) {
      throw unreadable('predictorFuture', entry, 'name=3.6 3.8 4.1');
    }
    return values;
  });
}

/** Judged on the rows that estimate its effect, so that one late move cannot carry a forecast. */
function requireMovement({ name, values }: Column, lag: number): void {
  const used = presentValues(values.subarray(0, Math.max(0, values.length - lag))).sort();
  const middle = used[used.length >> 1];
  const moves = used.filter((value) => Math.abs(value - middle) > 1e-6 * Math.abs(middle)).length;
  if (moves >= 3) return;
  const fault =
    used.length === 0 ? 'has no values' : used[0] === used[used.length - 1] ? 'is constant' : 'is nearly constant';
  throw new Refusal(`The predictor “${name}” ${fault} in this window, so its effect cannot be estimated. Remove it.`);
}

/** `level` is where the predictor stays once the supplied values run out, if the forecast reaches that far. */
function assumptionInWords(series: Series, name: string, supplied: number[], level: string | false): string {
  const label = futureLabels(series, supplied.length + 1)[supplied.length];
  const date = series.frequency === 'none' ? `row ${label}` : dateInWords(label);
  const course = [supplied.length > 0 && 'takes the values given', level && `stays at its ${level}, from ${date} on`];
  return `The forecast assumes that “${name}” ${course.filter(Boolean).join(', then ')}, and treats that as certain.`;
}

export interface Predictors {
  lagged: LaggedPredictor[];
  notes: string[];
  warnings: string[];
}

/** The series' predictors at their chosen lags, each run on past the sample. */
export function readPredictors(series: Series, options: PredictorValues, horizon: number): Predictors {
  const lagsOf = entriesFor(series, 'predictorLags', options.predictorLags);
  const futureOf = entriesFor(series, 'predictorFuture', options.predictorFuture);
  const found: Predictors = { lagged: [], notes: [], warnings: [] };
  for (const predictor of series.predictors) {
    const { name } = predictor;
    const lags = readLags(lagsOf(name));
    requireMovement(predictor, lags[lags.length - 1]);
    const present = presentValues(predictor.values);
    const supplied = readFuture(futureOf(name), series.predictors.length > 1);
    const holdsLast = options.predictorAssumption === 'last';
    const assumed = holdsLast ? (supplied.at(-1) ?? present[present.length - 1]) : mean(present);
    const values = new Float64Array(predictor.values.length + horizon).fill(assumed);
    values.set(predictor.values);
    values.set(supplied.slice(0, horizon), predictor.values.length);

    const covered = lags[0] + supplied.length;
    const level = `${holdsLast ? 'last value' : 'average'}, ${String(Number(assumed.toPrecision(4))).replace(/^-/, '−')}`;
    const assumptions =
      lags[0] < horizon ? [assumptionInWords(series, name, supplied, covered < horizon && level)] : [];
    found.lagged.push(...lags.map((lag) => ({ name, lag, values, assumptions })));
    if (covered < horizon) {
      found.notes.push(
        `From step ${covered + 1} the forecast assumes that “${name}” stays at its ${level}, and treats that as certain.`,
      );
    }
    const earlier = present.subarray(0, -1);
    const reach = 8 * Math.sqrt(variance(earlier));
    const centre = mean(earlier);
    const far = [present[present.length - 1], ...supplied].find((value) => Math.abs(value - centre) > reach);
    if (far !== undefined) {
      found.warnings.push(
        `The forecast uses ${far} for “${name}”, far outside its past range, so it rests on an extrapolation.`,
      );
    }
  }
  return found;
}

/** Refuses a predictor that the regressors before it explain, or that explains the series exactly. */
export function requireDistinct({ regressors, lags, table, observed, target, rows }: Design): void {
  const stride = regressors.length + 1;
  if (stride === lags + 2) return;
  const used = range(0, target?.row ?? rows).filter((row) => observed[row]);
  const centres = range(0, stride).map((i) => mean(used.map((row) => table[row * stride + i])));
  const scatter = zeroMatrix(stride - 1);
  const deviations = (row: number) => centres.map((centre, i) => table[row * stride + i] - centre).slice(1);
  for (const row of used) addOuter(scatter, deviations(row), 1);
  const factor = cholesky(scatter);
  const repeated = range(lags, stride - 1).find((i) => !(factor[i][i] ** 2 > 1e-6 * scatter[i][i]));
  if (repeated === undefined || used.length <= stride) return;
  throw new Refusal(
    repeated === stride - 2
      ? 'The predictors reproduce the series almost exactly, so one of them is probably a copy of it. Remove it, or use a later lag.'
      : `The predictor “${regressors[repeated + 1].name}” duplicates the series’ own lags or another predictor, so their effects cannot be told apart. Remove it.`,
  );
}

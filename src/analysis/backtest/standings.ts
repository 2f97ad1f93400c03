import { scoreErrors } from '../../forecast/score-errors.ts';
import { byMedian, totalScores, type Scored } from '../../forecast/scores.ts';
import { dieboldMariano } from '../../math/hypothesis-tests.ts';
import { mean, range } from '../../math/summary.ts';
import { listInWords } from '../../series/words.ts';
import { nameOf } from '../spec/entry-names.ts';
import type { Span } from '../summary/break-windows.ts';
import type { Contestant, ForecastRecord, Standing, Standings } from './types.ts';

/** With fewer outcomes, a test or chart of calibration says nothing. */
export const fewestForTests = 8;

/** The forecasts at one horizon that every contestant has made, so that all are scored on the same outcomes. */
export interface Selection {
  horizon: number;
  /** How many successive origins' forecasts cover some of the same periods. */
  overlap: number;
  /** Places in the record's lists. */
  origins: number[];
  dates: string[];
  outcomes: number[];
  /** By contestant. */
  forecasts: Scored[][];
}

/** Errors of means and of medians do not add up to a score, so one wild mean has a model judged by all its medians. */
export const isJudgedByMedians = ({ forecasts }: Contestant): boolean =>
  Object.values(forecasts).some((own) => own.some((forecast) => forecast?.pointIsMedian));

export function selectForecasts(record: ForecastRecord, horizon: number, period?: Span): Selection {
  const { originRows, contestants, dates, values, spec } = record;
  const origins = range(0, originRows.length).filter((origin) => {
    const row = originRows[origin] + horizon;
    const isInside = !period || (row >= period.from && row < period.to);
    return isInside && contestants.every(({ forecasts }) => forecasts[horizon][origin]);
  });
  return {
    horizon,
    overlap: Math.ceil(horizon / spec.every),
    origins,
    dates: origins.map((origin) => dates[originRows[origin] + horizon]),
    outcomes: origins.flatMap((origin) => values[originRows[origin] + horizon] ?? []),
    forecasts: contestants.map((contestant) => {
      const own = origins.flatMap((origin) => contestant.forecasts[horizon][origin] ?? []);
      return isJudgedByMedians(contestant) ? own.map(byMedian) : own;
    }),
  };
}

type Loss = (forecast: Scored, outcome: number) => number;
const squaredError: Loss = ({ point }, outcome) => (outcome - point) ** 2;
const negativeLogScore: Loss = ({ logScore }) => -logScore;

function testBetween({ forecasts, outcomes, overlap }: Selection, loss: Loss, one: number, other: number) {
  const differences = outcomes.map(
    (outcome, i) => loss(forecasts[one][i], outcome) - loss(forecasts[other][i], outcome),
  );
  return dieboldMariano(differences, overlap);
}

export const stepsAhead = (horizon: number): string => (horizon === 1 ? 'One step ahead' : `${horizon} steps ahead`);
const rounded = (value: number) => Number(value.toPrecision(3));

/** A lead with a larger p-value is a tie. */
const significance = 0.05;
const mostNamed = 3;

/** A model wins only if it beats every other by more than luck. The same goes for point errors, and for the pool. */
function verdictOf(selection: Selection, rows: Standing[], entryCount: number): string {
  const ranked = range(0, entryCount).sort((a, b) => rows[b].logScore - rows[a].logScore);
  const [best, ...others] = ranked;
  const { count, logScore, rmsfe, coverage } = rows[best];
  const named = (index: number) => `“${nameOf(rows[index])}”`;
  const opening = `${stepsAhead(selection.horizon)}, over ${count} ${count === 1 ? 'forecast' : 'forecasts'},`;
  if (others.length === 0) {
    return `${opening} ${named(best)} had a root mean squared error of ${rounded(rmsfe)}, and its 90% intervals held ${Math.round(100 * coverage)}% of the outcomes.`;
  }
  const pValueOf = (loss: Loss, one: number, other: number) => testBetween(selection, loss, one, other)?.pValue;
  const differ = (loss: Loss, one: number, other: number) => (pValueOf(loss, one, other) ?? 1) < significance;
  const tied = others.filter((other) => !differ(negativeLogScore, best, other));
  const rival = tied[0] ?? others[0];
  const margin = logScore - rows[rival].logScore;
  const pValue = pValueOf(negativeLogScore, best, rival);
  const lead = `by ${rounded(margin)} in log score, which ${
    pValue === undefined
      ? 'cannot be tested on these forecasts'
      : `${tied.length ? 'could well be' : 'is unlikely to be'} luck (p ${pValue < 0.001 ? '< 0.001' : `= ${pValue.toFixed(3)}`})`
  }`;
  const drawn = tied.length < mostNamed ? listInWords([best, ...tied].map(named)) : `${tied.length + 1} models`;
  const outcome =
    tied.length === 0
      ? `${named(best)} won. It beat ${named(rival)} ${lead}.`
      : margin === 0
        ? `${drawn} tied on log score.`
        : `${pValue === undefined ? 'there is no winner' : `${drawn} tied`}. ${named(best)} led${tied.length > 1 || pValue === undefined ? ` ${named(rival)}` : ''} ${lead}.`;
  const sharpest = ranked.reduce((least, index) => (rows[index].rmsfe < rows[least].rmsfe ? index : least));
  const isPoolBetter = rows[entryCount]?.logScore > logScore && differ(negativeLogScore, entryCount, best);
  return [
    `${opening} ${outcome}`,
    ...(differ(squaredError, sharpest, best)
      ? [`${named(sharpest)} had clearly smaller point errors than ${named(best)}.`]
      : []),
    ...(isPoolBetter ? ['The pool of all the models scored clearly higher than any one.'] : []),
  ].join(' ');
}

/** Undefined where means and medians are mixed, as they may be in forecasts that 0.2.0 kept. */
function pointForecastOf(forecasts: Scored[]): Standing['pointForecast'] {
  if (forecasts.every(({ pointIsMedian }) => pointIsMedian)) return 'median';
  return forecasts.some(({ pointIsMedian }) => pointIsMedian) ? undefined : 'mean';
}

/** Pesaran, Pettenuzzo and Timmermann's (2005) predictive Bayes factor. Undefined where it is too large to hold. */
function meanDensityRatio(first: Scored[], other: Scored[]): number | undefined {
  const ratio = mean(first.map(({ logScore }, i) => Math.exp(logScore - other[i].logScore)));
  return Number.isFinite(ratio) ? ratio : undefined;
}

/** Undefined while there is nothing to score. */
export function standingsOf(record: ForecastRecord, selection: Selection): Standings | undefined {
  const { horizon, dates, outcomes, forecasts } = selection;
  if (dates.length === 0) return undefined;
  const scores = forecasts.map((own) => totalScores(own, outcomes, record.naiveError));
  const rows = scores.map((own, i) => ({
    label: record.contestants[i].label,
    name: nameOf(record.contestants[i]),
    ...own,
    pointForecast: pointForecastOf(forecasts[i]),
    errors: scoreErrors(forecasts[i], outcomes, record.naiveError),
    logBayesFactor: own.logScore - scores[0].logScore,
    meanDensityRatio: meanDensityRatio(forecasts[0], forecasts[i]),
    squaredErrorTest: testBetween(selection, squaredError, i, 0),
    logScoreTest: testBetween(selection, negativeLogScore, i, 0),
  }));
  const verdict = verdictOf(selection, rows, record.spec.entries.length);
  return { horizon, from: dates[0], to: dates[dates.length - 1], verdict, rows };
}

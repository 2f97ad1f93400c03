import { totalScores, type Scored } from '../../forecast/scores.ts';
import { dieboldMariano } from '../../math/hypothesis-tests.ts';
import { range } from '../../math/summary.ts';
import type { Span } from '../summary/break-windows.ts';
import type { ForecastRecord, Standing, Standings } from './types.ts';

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
    forecasts: contestants.map(({ forecasts }) => origins.flatMap((origin) => forecasts[horizon][origin] ?? [])),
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

function verdictOf(selection: Selection, rows: Standing[], entryCount: number): string {
  const [best, second] = range(0, entryCount).sort((a, b) => rows[b].logScore - rows[a].logScore);
  const { label, count, logScore, rmsfe, coverage } = rows[best];
  const opening = `${stepsAhead(selection.horizon)}, over ${count} ${count === 1 ? 'forecast' : 'forecasts'}, “${label}”`;
  if (second === undefined) {
    return `${opening} had a root mean squared error of ${rounded(rmsfe)}, and its 90% intervals held ${Math.round(100 * coverage)}% of the outcomes.`;
  }
  const margin = logScore - rows[second].logScore;
  const pValue = testBetween(selection, negativeLogScore, best, second)?.pValue;
  const luck =
    pValue === undefined
      ? 'which cannot be tested on these forecasts'
      : `which ${pValue < 0.05 ? 'is unlikely to be' : 'could well be'} luck (p ${pValue < 0.001 ? '< 0.001' : `= ${pValue.toFixed(3)}`})`;
  const sharpest = rows
    .slice(0, entryCount)
    .reduce((least, row) => (row.rmsfe < least.rmsfe ? row : least), rows[best]);
  return [
    margin === 0
      ? `${opening} and “${rows[second].label}” tied on log score.`
      : `${opening} won. It beat “${rows[second].label}” by ${rounded(margin)} in log score, ${luck}.`,
    ...(sharpest === rows[best] ? [] : [`“${sharpest.label}” had the smallest point errors.`]),
    ...(rows[entryCount]?.logScore > logScore ? ['The pool of all the models scored higher still.'] : []),
  ].join(' ');
}

/** Undefined while there is nothing to score. */
export function standingsOf(record: ForecastRecord, selection: Selection): Standings | undefined {
  const { horizon, dates, outcomes, forecasts } = selection;
  if (dates.length === 0) return undefined;
  const scores = forecasts.map((own) => totalScores(own, outcomes, record.naiveError));
  const rows = scores.map((own, i) => ({
    label: record.contestants[i].label,
    ...own,
    logBayesFactor: own.logScore - scores[0].logScore,
    squaredErrorTest: testBetween(selection, squaredError, i, 0),
    logScoreTest: testBetween(selection, negativeLogScore, i, 0),
  }));
  const verdict = verdictOf(selection, rows, record.spec.entries.length);
  return { horizon, from: dates[0], to: dates[dates.length - 1], verdict, rows };
}

import { RareBreaks, usualBreaks } from '../../durations/rare-breaks.ts';
import { mean } from '../../math/summary.ts';
import { rawScale, type Scale } from '../../series/scales.ts';
import type { Column, Series } from '../../series/series.ts';
import { presentValues } from '../../series/values.ts';
import { listInWords } from '../../series/words.ts';
import type { Exhibit } from '../exhibit.ts';
import { defaultsOf } from '../options/options.ts';
import type { PredictorValues } from '../options/predictors.ts';
import { readPredictors } from '../regression/predictors.ts';
import { normalLikelihood } from '../structural/likelihoods/normal/likelihood.ts';
import { weighForms } from '../structural/members.ts';
import { structuralOptions, type StructuralOptions } from '../structural/model.ts';
import { seasonExhibits } from '../structural/posterior/exhibits.ts';
import { sampleOf } from '../structural/sample.ts';
import { readSeasons } from '../structural/seasons/request.ts';
import { fitShared } from '../structural/shared/fit.ts';
import { effectByRow, type Term } from '../structural/shared/term.ts';
import { outlineOf } from '../structural/space.ts';

export interface SeasonalPattern {
  /** On the scale, by the series' row and on through the forecast. */
  effects: Float64Array;
  /** What having estimated it costs in log evidence. */
  logOccam: number;
  exhibits: Exhibit[];
  note: string;
}

/** The latest level is the average of so many values, with their seasons taken out. */
const latestRows = 6;

/** Each lag as a column of its own, with its average where it has no value, so that every row gets a seasonal effect. */
export function completePredictors(series: Series, options: PredictorValues): Column[] {
  return readPredictors(series, options, 0).lagged.map(({ name, lag, values }) => {
    const average = mean(presentValues(values));
    const lagged = values.map((_, row) => (Number.isFinite(values[row - lag]) ? values[row - lag] : average));
    return { name: `${name}, lag ${lag}`, values: lagged };
  });
}

/** The structural model's likeliest account of the series, in which breaks, trends and outliers have their own parts. */
function leadingMember(series: Series, seasons: string[], horizon: number) {
  const options: StructuralOptions = {
    ...defaultsOf(structuralOptions),
    seasons,
    pattern: 'fixed',
    assumeBounds: false,
    predictorLags: ['0'],
  };
  // A row that is not scored may still supply a lag, so it too needs its effect.
  const { sample } = sampleOf({ ...series, unscored: undefined }, options, horizon);
  const prior = new RareBreaks(sample.rows, usualBreaks(sample.rows));
  const space = outlineOf(normalLikelihood(sample, rawScale, 0), sample, options, readSeasons(seasons, sample), prior);
  if (!space) throw new Error('A normal likelihood was refused its own default options.');
  return { sample, member: weighForms([space], prior).members[0] };
}

/** `series` is already on the `scale`, which serves only to show the pattern in the user's units. */
export function estimateSeasons(series: Series, seasons: string[], scale: Scale, horizon: number): SeasonalPattern {
  const { sample, member } = leadingMember(series, seasons, horizon);
  const { rows, seriesRows } = sample;
  const { interpretation, plugIn } = member;
  const { shared, effectInUnits } = interpretation;
  const view = plugIn.conditional.linearise?.(plugIn.starts);
  if (!shared || !effectInUnits || !view) throw new Error('A normal likelihood gave no shared terms.');
  const isSeason = ({ role }: Term) => role === 'season';
  const terms = shared.terms.filter(isSeason);

  const { length } = series.values;
  const effects = new Float64Array(length + horizon);
  effectByRow(shared.terms, shared.coefficients, rows + horizon, isSeason).forEach((effect, row) => {
    effects[seriesRows[row] ?? length + row - rows] = effectInUnits(effect);
  });

  const others = effectByRow(shared.terms, shared.coefficients, rows, (term) => !isSeason(term));
  const response = view.response.map((value, row) => value - others[row]);
  const alone = fitShared(terms, response, () => view.precision);
  // The model sees the pattern at its best fit, which flatters it by a half for each coefficient that the data decide.
  const logOccam = alone.logOccam - alone.effectiveCount / 2;

  const latest = mean(seriesRows.slice(-latestRows).map((row) => series.values[row] - effects[row]));
  const atLatest = (effect: number) => scale.inverse(latest + effectInUnits(effect)) - scale.inverse(latest);
  const names = terms.filter(({ id }) => !terms.some(({ drifts }) => drifts === id)).map(({ name }) => name);
  return {
    effects,
    logOccam,
    exhibits: seasonExhibits({ ...member, interpretation: { ...interpretation, effectInUnits: atLatest } }),
    note: terms.length
      ? `The seasons (${listInWords(names)}) were estimated first and then held fixed, so the intervals leave out any doubt about them. Levels are shown without them, and forecasts with them.`
      : `No season was found in “${series.name}”, so none was taken out.`,
  };
}

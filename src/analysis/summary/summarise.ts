import type { Forecasts, Prediction } from '../../forecast/prediction.ts';
import { streams } from '../../inference/chains/schedule.ts';
import type { Dating } from '../../inference/dating.ts';
import { createRandom } from '../../math/random.ts';
import { sum, thinTo } from '../../math/summary.ts';
import type { Fit, Posterior, Tabulated } from '../../models/fit.ts';
import { dateLabels, futureLabels, recentLength } from '../../series/calendar.ts';
import { checkResiduals, recurringBreaks } from '../findings/caveats.ts';
import { findEpisodes } from '../findings/episodes.ts';
import { narrate } from '../findings/findings.ts';
import { withCaveat } from '../findings/headline.ts';
import { wordingOf } from '../findings/wording.ts';
import { requireFinite } from '../run/finite.ts';
import type { Job } from '../run/job.ts';
import { chanceOfBreak, locateBreaks, type Span } from './break-windows.ts';
import { pathForecasts } from './path-forecasts.ts';
import { measureDraws, pathsOf } from './paths.ts';
import { priorExhibits } from './prior-exhibits.ts';
import { describeRegimes } from './regime-figures.ts';
import { residualExhibits } from './residual-exhibits.ts';
import { residualsOf } from './residuals.ts';
import type { Parameter, Result } from './result.ts';

export interface Summary {
  result: Result;
  /** The series' rows that count as each listed break. */
  basins: Span[];
}

/** The draws behind bands and forecasts. A rough result also goes without the prior, and findings. */
export const drawsUsed = { rough: 60, passing: 400, full: 4000 };

const mostRegimesMeasured = 100_000;
const leastOutlierChance = 0.9;
const unsettledChains = {
  reason: 'the sampler’s chains have not settled on one answer',
  remedy: 'Raise the limit on iterations, or try a simpler model.',
};

export function tabulatedParameter({ label, values, weights }: Tabulated): Parameter {
  const average = (of: (value: number) => number) =>
    values.reduce((total, value, i) => total + weights[i] * of(value), 0);
  const at = (probability: number) => {
    let held = 0;
    return values.find((_, i) => (held += weights[i]) >= probability) ?? values[values.length - 1];
  };
  const mean = average((value) => value);
  return { label, mean, sd: Math.sqrt(average((value) => (value - mean) ** 2)), lower: at(0.05), upper: at(0.95) };
}

const priorOfFit = new WeakMap<Fit, Dating>();

function priorOf(fit: Fit, seed: number): Dating | undefined {
  const prior = priorOfFit.get(fit) ?? fit.prior?.(createRandom(seed, streams.prior));
  if (prior) priorOfFit.set(fit, prior);
  return prior;
}

function notesOf(
  { frame, notes, prior, futureBreaks }: Fit,
  { forecast, forecastWithoutBreaks }: Pick<Result, 'forecast' | 'forecastWithoutBreaks'>,
  missing: number,
): string[] {
  const wild = forecast.find(({ meanIsReliable }) => !meanIsReliable);
  return [
    missing > 0 &&
      `${missing} of the ${frame.rows} modelled rows lack a value${frame.isCounts ? '' : ', a lag or a predictor'}. They keep their place in the calendar and add no information.`,
    prior &&
      !forecastWithoutBreaks &&
      `${futureBreaks === false ? 'Future breaks are switched off' : 'This prior puts every break inside the sample'}, so the forecast continues the last regime.`,
    wild &&
      `The forecast’s mean is unreliable at some steps, first at ${wild.date}, because rare extreme paths dominate it. Read the median and the intervals.`,
    ...notes,
  ].filter((note) => typeof note === 'string');
}

/** Turns a posterior into what the user reads. `engineParts` is what only the engine knows. */
export function summarise(
  { spec, series }: Job,
  fit: Fit,
  posterior: Posterior,
  finish: keyof typeof drawsUsed,
  engineParts: Pick<Result, 'parameters' | 'sampling' | 'logEvidence' | 'warnings'>,
): Summary {
  const { frame } = fit;
  const { firstRow, rows } = frame;
  const { dating } = posterior;
  const dates = dateLabels(series).slice(firstRow);
  const labelsTo = (count: number) => dates.concat(futureLabels(series, Math.max(0, count - rows))).slice(0, count);

  const drawCount = drawsUsed[finish];
  const prior = finish === 'rough' ? undefined : priorOf(fit, spec.seed);
  const located = locateBreaks(dating, fit.imposedBreaks);
  const edges = [0, ...located.map(({ row }) => row), rows];
  const spans = edges.slice(1).map((to, i) => ({ from: edges[i], to }));
  const affordable = Math.max(drawsUsed.passing, Math.floor(mostRegimesMeasured / spans.length));
  const measured = measureDraws(frame, thinTo(posterior.draws, Math.min(drawCount / 2, affordable)));
  const { figures, changes } = describeRegimes(frame, spans, measured);
  const recentRow = rows - recentLength(series.frequency, rows);
  const outliers = (posterior.outlierChances?.() ?? []).flatMap((probability, row) =>
    probability > leastOutlierChance ? [{ date: dates[row], value: series.values[firstRow + row], probability }] : [],
  );
  // Some models leave an outlier out of the likelihood, which does not make it missing.
  const missing =
    rows - sum(frame.observed) - outliers.filter(({ date }) => !frame.observed[dates.indexOf(date)]).length;
  const breaks = located.map(({ row, window, probability }, i) => ({
    date: dates[row],
    from: dates[window.from],
    to: dates[window.to - 1],
    probability,
    ...(fit.imposedBreaks?.includes(row) && { imposed: true }),
    changes: changes[i],
  }));
  const findings = {
    allowsBreaks: Boolean(fit.prior),
    breakCount: dating.breakCount,
    breaks,
    episodes: findEpisodes(breaks, spans, dates, figures),
    recentBreak: {
      since: dates[recentRow],
      probability: chanceOfBreak(dating.segments, { from: recentRow, to: rows }),
    },
    outliers,
    paths: pathsOf(frame, posterior, measured),
  };

  const predicted = posterior.future.forecast(spec.horizon, drawCount, createRandom(spec.seed, streams.forecast));
  const {
    steps,
    withoutBreaks,
    scenarios = [],
  }: Forecasts = fit.futureBreaks === false ? { steps: predicted.withoutBreaks ?? predicted.steps } : predicted;
  const future = futureLabels(series, spec.horizon);
  const dated = (predictions: Prediction[]) =>
    predictions.map((prediction, step) => ({ date: future[step], ...prediction }));
  const forecasts = { forecast: dated(steps), forecastWithoutBreaks: withoutBreaks && dated(withoutBreaks) };

  const checks = prior ? checkResiduals(fit, posterior, series, dates) : { faults: [] };
  const recurring = recurringBreaks(
    breaks,
    located.map(({ row }) => firstRow + row),
    series,
  );
  const residuals = () =>
    residualsOf(frame, posterior, series.values.subarray(firstRow), createRandom(spec.seed, streams.residuals));
  const isUnsettled = finish === 'full' && engineParts.sampling?.converged === false;
  const caveat = isUnsettled ? unsettledChains : (checks.caveat ?? recurring);
  const caution = `The model fits imperfectly, so take its probabilities with care. ${checks.faults.join(' ')}`;

  const result: Result = {
    spec,
    chosen: fit.chosen,
    final: false,
    ...(finish !== 'full' && { provisional: true }),
    headline: withCaveat(posterior.headline ?? 'This model has no breaks: one regime covers the whole sample.', caveat),
    caveat,
    findings: [
      ...(checks.faults.length ? [{ kind: 'caution' as const, text: caution }] : []),
      ...(fit.account ? [{ kind: 'choice' as const, text: fit.account }] : []),
    ],
    choice: fit.choice,
    name: series.name,
    ...(series.units && { units: series.units }),
    frequency: series.frequency,
    isCounts: frame.isCounts,
    dates,
    values: Array.from(series.values.subarray(firstRow), (value) => (Number.isNaN(value) ? null : value)),
    rowsAffectedByMissing: missing,
    breakProbability: dating.breakProbability,
    breakTracks: posterior.breakTracks ?? [],
    ...findings,
    priorMeanBreaks: prior && sum(prior.breakProbability),
    regimes: spans.map(({ from, to }, i) => ({
      from: dates[from],
      to: dates[to - 1],
      length: to - from,
      ...figures[i],
    })),
    ...engineParts,
    ...forecasts,
    forecastAssumptions: posterior.future.assumptions ?? [],
    ...pathForecasts(
      { spec, series },
      posterior.future,
      { steps, withoutBreaks },
      fit.futureBreaks !== false,
      drawCount,
    ),
    forecastScenarios: scenarios.map((scenario) => ({ ...scenario, steps: dated(scenario.steps) })),
    exhibits: [
      ...(prior ? priorExhibits(prior, dating, dates) : []),
      ...(posterior.exhibits?.(labelsTo, createRandom(spec.seed, streams.prior, 1)) ?? []),
      ...(finish === 'rough' ? [] : residualExhibits(residuals(), dates)),
    ],
    notes: [...series.notes, ...notesOf(fit, forecasts, missing)],
    warnings: [...engineParts.warnings, ...(fit.warnings ?? []), ...(posterior.warnings ?? [])],
    seconds: 0,
  };
  return {
    result: requireFinite(finish === 'rough' ? result : { ...result, ...narrate(result, wordingOf(result)) }),
    basins: located.map(({ basin }) => ({ from: firstRow + basin.from, to: firstRow + basin.to })),
  };
}

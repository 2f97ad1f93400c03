import { survivalAhead, type LastRegime } from '../durations/prior.ts';
import { dot, zeros } from '../math/matrix.ts';
import type { Random } from '../math/random.ts';
import { range } from '../math/summary.ts';
import type { Design } from '../series/design.ts';
import { toUser } from '../series/scaling.ts';
import { LagState } from './autoregression.ts';
import { normalMixture, predictionOf, type Mixture } from './mixtures.ts';
import { quantilesBy, type Forecasts, type Prediction } from './prediction.ts';

/** Parameters that break together. */
export interface FutureTrack extends LastRegime {
  /** The regime after a break in this track. */
  renew(regime: number[], random: Random): number[];
}

/** One posterior draw, as it stands at the end of the sample. A regime is its coefficients, then its variance. */
export interface Outlook {
  regime: number[];
  tracks: FutureTrack[];
}

/** What a model knows in closed form, to be used in place of the draws. */
export interface ClosedForms {
  breakChances?: number[];
  nextValue?: Mixture;
  nextValueWithoutBreaks?: Mixture;
}

/** The regressors at a row, with zeros for the lags, and a missing predictor at its previous value. */
function otherRegressors(design: Design, row: number): number[] {
  const regressors = design.regressorsAt(row).fill(0, 1, 1 + design.lags);
  for (let earlier = row - 1; earlier >= 0 && regressors.some(Number.isNaN); earlier--) {
    design
      .regressorsAt(earlier)
      .forEach((value, i) => (regressors[i] = Number.isNaN(regressors[i]) ? value : regressors[i]));
  }
  return regressors;
}

/** Each step's mixture over the draws. Given a draw's parameters along its path, a future value is exactly normal. */
function* mixturesAhead(design: Design, outlooks: Outlook[], random?: Random): Generator<Mixture, never> {
  const { rows, lags, target, history, firstRow } = design;
  const latestBefore = (row: number) => design.regressorsAt(row).slice(1, 1 + lags);
  // With a gap among the last lags, begin where they were last complete.
  let first = rows;
  while (first > 0 && !target && latestBefore(first).some(Number.isNaN)) first--;
  const latest = target ? [] : latestBefore(first);
  const paths = outlooks.map(({ regime, tracks }) => ({
    regime,
    tracks: random ? tracks.map((track) => ({ ...track })) : [],
    state: new LagState(latest),
  }));

  for (let row = first; ; row++) {
    const regressors = target ? [] : otherRegressors(design, row);
    const seen = history[firstRow + row] ?? NaN;
    const centres = new Float64Array(paths.length);
    const spreads = new Float64Array(paths.length);
    paths.forEach((path, i) => {
      for (const track of path.tracks) {
        if (!random || row < rows || random.uniform() >= track.prior.hazard(track.ordinal, track.start, row)) continue;
        path.regime = track.renew(path.regime, random);
        track.start = row;
        track.ordinal++;
      }
      const { regime, state } = path;
      state.advance(regime, target?.value ?? dot(regressors, regime), regime[regime.length - 1]);
      if (!Number.isNaN(seen)) state.observe(seen);
      centres[i] = state.mean;
      spreads[i] = Math.sqrt(state.variance);
    });
    if (row >= rows) yield normalMixture(centres, spreads);
  }
}

export function breakChancesOf(outlooks: { tracks: LastRegime[]; weight?: number }[], horizon: number): number[] {
  const chances = zeros(horizon);
  for (const { tracks, weight = 1 / outlooks.length } of outlooks) {
    const survivals = tracks.map((track) => survivalAhead(track, horizon));
    for (let step = 0; step < horizon; step++) {
      let survival = 1;
      for (const track of survivals) survival *= track[step];
      chances[step] += weight * (1 - survival);
    }
  }
  return chances.map((chance) => Math.min(1, chance));
}

function inUserUnits({ scaling }: Design, working: Prediction): Prediction {
  const { start, step, values } = working.density;
  return {
    ...working,
    ...quantilesBy((_, name) => toUser(scaling, working[name])),
    mean: toUser(scaling, working.mean),
    density: {
      start: toUser(scaling, start),
      step: step * scaling.scale,
      values: values.map((value) => value / scaling.scale),
    },
  };
}

export function forecastRegression(
  design: Design,
  outlooks: Outlook[],
  horizon: number,
  random: Random,
  closed: ClosedForms = {},
): Forecasts {
  const predict = (mixtures: Generator<Mixture, never>, chances: number[], nextValue?: Mixture) => {
    let previous: Prediction | undefined;
    return range(0, horizon).map((step) => {
      const simulated = mixtures.next().value;
      previous = predictionOf((step === 0 && nextValue) || simulated, chances[step], previous);
      return inUserUnits(design, previous);
    });
  };
  const withoutBreaks = predict(mixturesAhead(design, outlooks), zeros(horizon), closed.nextValueWithoutBreaks);
  const mayBreak = outlooks.some(({ tracks }) => tracks.some(({ prior, ordinal }) => ordinal < prior.mostBreaks));
  if (!mayBreak) return { steps: withoutBreaks };
  const chances = closed.breakChances ?? breakChancesOf(outlooks, horizon);
  return { steps: predict(mixturesAhead(design, outlooks, random), chances, closed.nextValue), withoutBreaks };
}

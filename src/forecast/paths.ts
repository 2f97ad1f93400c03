import type { LastRegime } from '../durations/prior.ts';
import { dot } from '../math/matrix.ts';
import type { Random } from '../math/random.ts';
import type { Design } from '../series/design.ts';
import { toUser } from '../series/scaling.ts';
import { LagState } from './autoregression.ts';
import { normalMixture, type Mixture } from './mixtures.ts';

/** Parameters that break together. */
export interface FutureTrack extends LastRegime {
  /** The regime after a break in this track at the given row. */
  renew(regime: number[], random: Random, row: number): number[];
}

/** One posterior draw, as it stands at the end of the sample. A regime is its coefficients, then its variance. */
export interface TerminalState {
  regime: number[];
  tracks: FutureTrack[];
  /** Of Student-t shocks; absent for normal ones. */
  degrees?: number;
  /** For other fat tails: one shock's precision, as a multiple of the regime's. */
  drawWeight?(random: Random): number;
  /** A seasonal effect: what a modelled row of the design, or a future value, has on top of the autoregression. */
  offset?(row: number): number;
  /** For parameters that move every period, break or no break. Makes one path's mover, which is called as each future row begins. */
  evolve?(random: Random): (regime: number[], lastShock: number | undefined) => number[];
  /** Whether `evolve` needs the path's shocks. They are then drawn, not integrated out; the first call gets none. */
  needsShocks?: boolean;
}

export interface FuturePath extends TerminalState {
  /** Its weight in the mixture at the present step. */
  weight: number;
}

/** Decides, for one path, what happens to its regime as each future row begins. */
export type BreakRule = (path: FuturePath, random: Random) => (row: number) => void;

export function startNewRegime(path: FuturePath, track: FutureTrack, row: number, random: Random): void {
  path.regime = track.renew(path.regime, random, row);
  track.start = row;
  track.ordinal++;
}

export const breakAsAnnounced: BreakRule = (path, random) => (row) => {
  for (const track of path.tracks) if (track.prior.announced?.includes(row)) startNewRegime(path, track, row, random);
};

export const breakByHazard: BreakRule = (path, random) => (row) => {
  for (const track of path.tracks) {
    if (random.uniform() < track.prior.hazard(track.ordinal, track.start, row))
      startNewRegime(path, track, row, random);
  }
};

/** For the first step, whose tails rest on rare breaks: half of the paths get one, and all are weighted to match. */
export const oversampleBreaks: BreakRule = (path, random) => (row) => {
  for (const track of path.tracks) {
    const hazard = track.prior.hazard(track.ordinal, track.start, row);
    const eager = hazard > 0 ? Math.max(hazard, 0.5 / path.tracks.length) : 0;
    const breaks = random.uniform() < eager;
    path.weight *= breaks ? hazard / eager : (1 - hazard) / (1 - eager);
    if (breaks) startNewRegime(path, track, row, random);
  }
};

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

/** One step, with an entry for each path. `shocks` has one only where it was drawn, and holds until the next step. */
type Normals = Record<'centres' | 'spreads' | 'weights', Float64Array<ArrayBuffer>> & { shocks: number[] };

/** Given a draw's parameters along its path, and the shocks drawn so far, a future value is exactly normal. */
function* normalsAhead(
  design: Design,
  terminals: TerminalState[],
  rule: BreakRule,
  random: Random,
): Generator<Normals, never> {
  const { rows, lags, target, history, firstRow, effectsAhead } = design;
  const targetAt = (row: number) => (target && row >= target.row ? target.value : undefined);
  const latestBefore = (row: number) => design.regressorsAt(row).slice(1, 1 + lags);
  // With a gap among the last lags, begin where they were last complete.
  let first = rows;
  while (first > 0 && targetAt(rows) === undefined && latestBefore(first).some(Number.isNaN)) first--;
  const latest = latestBefore(first);
  const paths = terminals.map(({ regime, tracks, degrees }) => ({
    regime,
    degrees,
    tracks: tracks.map((track) => ({ ...track })),
    weight: 1,
  }));
  const rules = paths.map((path) => rule(path, random));
  let states = terminals.map(
    ({ offset }) => new LagState(offset ? latest.map((value, i) => value - offset(first - 1 - i)) : latest),
  );
  const movers = terminals.map(({ evolve }) => evolve?.(random));
  const shocks: number[] = [];

  for (let row = first; ; row++) {
    const aim = targetAt(row);
    // A target switches the lags off.
    if (aim !== undefined && (row === first || row === target?.row)) states = terminals.map(() => new LagState([]));
    const regressors = aim === undefined ? otherRegressors(design, row) : [];
    const effect = effectsAhead?.get(row) ?? 0;
    const seen = history[firstRow + row] ?? NaN;
    const [centres, spreads, weights] = [0, 1, 2].map(() => new Float64Array(paths.length));
    paths.forEach((path, i) => {
      if (row >= rows) {
        rules[i](row);
        path.regime = movers[i]?.(path.regime, shocks[i]) ?? path.regime;
      }
      const { regime, degrees, weight } = path;
      const tail = degrees ? random.gamma(degrees / 2, degrees / 2) : (terminals[i].drawWeight?.(random) ?? 1);
      const offset = terminals[i].offset?.(row) ?? 0;
      states[i].advance(regime, aim ?? dot(regressors, regime), regime[regime.length - 1] / tail);
      if (!Number.isNaN(seen)) states[i].observe(seen - offset);
      centres[i] = states[i].mean + offset + effect;
      spreads[i] = Math.sqrt(states[i].variance);
      weights[i] = weight;
      if (row < rows || !terminals[i].needsShocks) return;
      shocks[i] = spreads[i] * random.normal();
      states[i].observe(states[i].mean + shocks[i]);
    });
    if (row >= rows) yield { centres, spreads, weights, shocks };
  }
}

/** Each step's mixture over the draws. */
export function* mixturesAhead(
  design: Design,
  terminals: TerminalState[],
  rule: BreakRule,
  random: Random,
): Generator<Mixture, never> {
  for (const steps = normalsAhead(design, terminals, rule, random); ;) {
    const { centres, spreads, weights } = steps.next().value;
    yield normalMixture(centres, spreads, weights);
  }
}

/** One path from each draw, with every shock drawn, in the user's units. The rule must not weight its paths. */
export function drawPaths(
  design: Design,
  terminals: TerminalState[],
  rule: BreakRule,
  horizon: number,
  random: Random,
): Float64Array[] {
  const drawing = terminals.map((terminal) => ({ ...terminal, needsShocks: true }));
  const steps = normalsAhead(design, drawing, rule, random);
  const paths = terminals.map(() => new Float64Array(horizon));
  for (let step = 0; step < horizon; step++) {
    const { centres, shocks } = steps.next().value;
    paths.forEach((path, i) => (path[step] = toUser(design.scaling, centres[i] + shocks[i])));
  }
  return paths;
}

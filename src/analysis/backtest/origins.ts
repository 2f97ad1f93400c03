import { deviationBetween } from '../../forecast/score-errors.ts';
import { scoreForecast, type Sketched } from '../../forecast/scores.ts';
import type { Draw } from '../../inference/chains/draws.ts';
import { streams } from '../../inference/chains/schedule.ts';
import { createRandom, drawIndex, type Random } from '../../math/random.ts';
import { mean, sum } from '../../math/summary.ts';
import type { Fit, Posterior, SampledEngine } from '../../models/fit.ts';
import { dateLabels } from '../../series/calendar.ts';
import { isRefusal, Refusal } from '../../series/refusal.ts';
import type { Series } from '../../series/series.ts';
import { buildFit } from '../run/job.ts';
import { quickPosterior } from '../run/quick-posterior.ts';
import type { Spec } from '../spec/spec.ts';
import { locateBreaks } from '../summary/break-windows.ts';
import { pathCountFor, type OriginFinding } from './types.ts';

/** One model's fits, origin after origin, and the entries that forecast from them. */
export interface RollingFit {
  spec: Spec;
  name: string;
  /** The first row that it learns from. */
  firstRow: number;
  /** Whether it must forecast counts, once that is known. */
  isCounts?: boolean;
  horizons: number[];
  iterations: number;
  entries: { index: number; mayBreak: boolean }[];
}

/** The chains as they stood at the origin before. */
export interface WarmStart {
  row: number;
  structure?: string;
  states: unknown[];
}

export interface OriginOutput {
  finding: OriginFinding;
  /** For each of the rolling fit's entries, by horizon; null where there is no outcome. */
  forecasts: (Sketched | null)[][];
}

/** Whether the chains agree is judged on so many draws of each, and so many paths from each draw. */
const [drawsJudged, pathsJudged] = [40, 10];
const coldWarmUp = 300;
/** A task reports back this often. The clock decides only when it pauses. */
const taskMilliseconds = 150;

/** The model set up on nothing after the origin, its scaling and automatic choices included. */
export async function fitAtOrigin(
  { spec, name, firstRow, isCounts }: RollingFit,
  series: Series,
  row: number,
): Promise<Fit> {
  try {
    return await buildFit(spec, series, { from: Math.min(firstRow, row + 1), to: row + 1 }, { isCounts });
  } catch (error) {
    if (!isRefusal(error)) throw error;
    throw new Refusal(`“${name}” cannot be fitted at the origin ${dateLabels(series)[row]}. ${error.message}`);
  }
}

async function forecastFrom(rolling: RollingFit, series: Series, row: number, earlier?: WarmStart) {
  const fit = await fitAtOrigin(rolling, series, row);
  const { engine, frame, structure } = fit;
  const seed = drawIndex(2 ** 31, createRandom(rolling.spec.seed, streams.origin, row));
  const warmStart = earlier?.structure === structure ? earlier : undefined;
  const warmUp = Math.min(coldWarmUp, warmStart ? 25 * Math.ceil(1 + (row - warmStart.row) / 2) : coldWarmUp);
  const effort = { chains: 2, iterations: rolling.iterations, warmUp, warmStart: warmStart?.states };
  const pathCount = pathCountFor(rolling.iterations);
  const { posterior, byChain, agreeOn, states } = quickPosterior(fit, seed, effort, frame.isCounts ? 0 : pathCount / 2);

  const steps = rolling.horizons.filter((horizon) => Number.isFinite(series.values[row + horizon]));
  function scoresOf({ future }: Posterior, mayBreak: boolean, count: number, random: Random): Sketched[] {
    return future.distributions(steps, mayBreak, count, random).map((distribution, i) => {
      // The same for every model, so that the pool's transform is the weighted average of theirs.
      const jitter = frame.isCounts ? createRandom(seed, streams.origin, steps[i]).uniform() : undefined;
      return scoreForecast(distribution, series.values[row + steps[i]], jitter);
    });
  }
  const halves = byChain();
  const forecasts = rolling.entries.map(({ mayBreak }) => {
    if (steps.length === 0) return rolling.horizons.map(() => null);
    const random = createRandom(seed, streams.forecast);
    const whole = scoresOf(posterior, mayBreak, pathCount, random);
    const [one, other] = halves.map((half) => scoresOf(half, mayBreak, pathCount / 2, random));
    return rolling.horizons.map((horizon) => {
      const i = steps.indexOf(horizon);
      return i < 0 ? null : { ...whole[i], deviation: deviationBetween(one[i], other[i]) };
    });
  });

  const random = createRandom(seed, streams.forecast, 1);
  /** What one draw alone would score, over all the horizons. */
  const logScoreOf = (draw: Draw, { posterior: of }: SampledEngine) =>
    sum(
      of([draw])
        .future.distributions(steps, rolling.entries[0].mayBreak, pathsJudged, random)
        .map(({ logDensity }, i) => logDensity(series.values[row + steps[i]])),
    );
  const tracked = engine.kind === 'sampled' && engine.tracked;
  const finding = {
    breakRows: locateBreaks(posterior.dating).map((found) => rolling.firstRow + frame.firstRow + found.row),
    tracked: tracked ? mean(posterior.draws.map(tracked.of)) : sum(posterior.dating.breakProbability),
    chainsAgreed: steps.length === 0 || agreeOn(logScoreOf, drawsJudged),
  };
  return { output: { finding, forecasts }, warmStart: states && { row, structure, states } };
}

/** Works through as many of the origins as fit in a short while, and at least one. */
export async function forecastOrigins(input: {
  rolling: RollingFit;
  series: Series;
  rows: number[];
  warmStart?: WarmStart;
}) {
  const began = performance.now();
  const outputs: OriginOutput[] = [];
  let { warmStart } = input;
  do {
    const done = await forecastFrom(input.rolling, input.series, input.rows[outputs.length], warmStart);
    outputs.push(done.output);
    warmStart = done.warmStart;
  } while (outputs.length < input.rows.length && performance.now() - began < taskMilliseconds);
  return { outputs, warmStart, seconds: (performance.now() - began) / 1000 };
}

import { scoreForecast, type Sketched } from '../../forecast/scores.ts';
import { streams } from '../../inference/chains/schedule.ts';
import { createRandom, drawIndex } from '../../math/random.ts';
import { mean, sum } from '../../math/summary.ts';
import type { Fit } from '../../models/fit.ts';
import { dateLabels } from '../../series/calendar.ts';
import { isRefusal, Refusal } from '../../series/refusal.ts';
import type { Series } from '../../series/series.ts';
import { buildFit } from '../run/job.ts';
import { quickPosterior } from '../run/quick-posterior.ts';
import type { Spec } from '../spec/spec.ts';
import { locateBreaks } from '../summary/break-windows.ts';
import type { OriginFinding } from './types.ts';

/** One model's fits, origin after origin, and the entries that forecast from them. */
export interface Course {
  spec: Spec;
  label: string;
  /** The first row that it learns from. */
  firstRow: number;
  /** Whether it must forecast counts, once that is known. */
  isCounts?: boolean;
  horizons: number[];
  iterations: number;
  entries: { index: number; mayBreak: boolean }[];
}

/** The chains as they stood at the origin before. */
export interface Carried {
  row: number;
  structure?: string;
  states: unknown[];
}

export interface OriginOutput {
  finding: OriginFinding;
  /** For each of the course's entries, by horizon; null where there is no outcome. */
  forecasts: (Sketched | null)[][];
}

const pathCount = 2000;
const coldWarmUp = 300;
/** A task reports back this often. The clock decides only when it pauses. */
const taskMilliseconds = 150;

/** The model set up on nothing after the origin, its scaling and automatic choices included. */
export async function fitAtOrigin(
  { spec, label, firstRow, isCounts }: Course,
  series: Series,
  row: number,
): Promise<Fit> {
  try {
    return await buildFit(spec, series, { from: Math.min(firstRow, row + 1), to: row + 1 }, isCounts);
  } catch (error) {
    if (!isRefusal(error)) throw error;
    throw new Refusal(`“${label}” cannot be fitted at the origin ${dateLabels(series)[row]}. ${error.message}`);
  }
}

async function forecastFrom(course: Course, series: Series, row: number, earlier?: Carried) {
  const fit = await fitAtOrigin(course, series, row);
  const { engine, frame, structure } = fit;
  const seed = drawIndex(2 ** 31, createRandom(course.spec.seed, streams.origin, row));
  const carried = earlier?.structure === structure ? earlier : undefined;
  const warmUp = Math.min(coldWarmUp, carried ? 25 * Math.ceil(1 + (row - carried.row) / 2) : coldWarmUp);
  const effort = { chains: 2, iterations: course.iterations, warmUp, carried: carried?.states };
  const { posterior, agreed, states } = quickPosterior(fit, seed, effort, frame.isCounts ? 0 : pathCount / 2);

  const outcomes = course.horizons.map((horizon) => series.values[row + horizon]);
  const steps = course.horizons.filter((_, i) => Number.isFinite(outcomes[i]));
  const forecasts = course.entries.map(({ mayBreak }) => {
    const random = createRandom(seed, streams.forecast);
    const distributions = steps.length ? posterior.future.distributions(steps, mayBreak, pathCount, random) : [];
    return course.horizons.map((horizon, i) => {
      const distribution = distributions[steps.indexOf(horizon)];
      // The same for every model, so that the pool's transform is the weighted average of theirs.
      const jitter = frame.isCounts ? createRandom(seed, streams.origin, horizon).uniform() : undefined;
      return distribution ? scoreForecast(distribution, outcomes[i], jitter) : null;
    });
  });
  const tracked = engine.kind === 'sampled' && engine.tracked;
  const finding = {
    breakRows: locateBreaks(posterior.dating).map((found) => course.firstRow + frame.firstRow + found.row),
    tracked: tracked ? mean(posterior.draws.map(tracked.of)) : sum(posterior.dating.breakProbability),
    chainsAgreed: agreed,
  };
  return { output: { finding, forecasts }, carried: states && { row, structure, states } };
}

/** Works through as many of the origins as fit in a short while, and at least one. */
export async function forecastOrigins(input: { course: Course; series: Series; rows: number[]; carried?: Carried }) {
  const began = performance.now();
  const outputs: OriginOutput[] = [];
  let { carried } = input;
  do {
    const done = await forecastFrom(input.course, input.series, input.rows[outputs.length], carried);
    outputs.push(done.output);
    carried = done.carried;
  } while (outputs.length < input.rows.length && performance.now() - began < taskMilliseconds);
  return { outputs, carried, seconds: (performance.now() - began) / 1000 };
}

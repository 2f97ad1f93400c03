import type { Dating } from '../inference/dating.ts';
import { unpackDraws } from '../inference/draws.ts';
import { advanceChain } from '../inference/sampler.ts';
import { streams, thinningAt, warmUpLength } from '../inference/schedule.ts';
import { createRandom } from '../math/random.ts';
import { range, sum } from '../math/summary.ts';
import type { Fit } from '../models/fit.ts';
import { dateLabels } from '../series/calendar.ts';
import { isRefusal } from '../series/refusal.ts';
import type { Series } from '../series/series.ts';
import { chanceOfBreak, locateBreaks, type Span } from './break-windows.ts';
import { judgeConvergence } from './convergence.ts';
import { buildFit } from './job.ts';
import type { Spec } from './spec.ts';

export interface RefitRequest {
  spec: Spec;
  series: Series;
  /** Use only this many of the first rows. */
  length?: number;
  /** In the series' rows. */
  spans: Span[];
  chains: number;
  iterations: number;
}

export type Refit =
  | { refusal: string }
  | {
      /** Of a break in each span. */
      chances: number[];
      meanBreakCount: number;
      breakDates: string[];
      /** Whether the chains agreed on the number of breaks. */
      agreed: boolean;
    };

function datingOf(fit: Fit, { spec: { seed }, chains, iterations }: RefitRequest): { dating: Dating; agreed: boolean } {
  const { engine, frame } = fit;
  if (engine.kind === 'exact')
    return { dating: engine.solve(0, createRandom(seed, streams.exact)).dating, agreed: true };
  const leg = { seed, until: iterations, thin: thinningAt(iterations, frame.rows) };
  const runs = range(0, chains).map((index) =>
    unpackDraws(advanceChain(engine.sampler, { index, iteration: -warmUpLength(frame.rows) }, leg).draws),
  );
  const draws = runs.map((run) => run.draws);
  const { rhat = 1 } = judgeConvergence(fit, draws, runs[0].iterations).parameters.breakCount;
  return { dating: engine.posterior(draws.flat()).dating, agreed: rhat < 1.1 };
}

/** A whole fit in one task, reduced to what it says about breaks. Too few rows are an answer here, not an error. */
export async function refit(request: RefitRequest): Promise<Refit> {
  try {
    const fit = await buildFit(request.spec, request.series, request.length);
    const { firstRow, rows } = fit.frame;
    const { dating, agreed } = datingOf(fit, request);
    const labels = dateLabels(request.series);
    return {
      chances: request.spans.map(({ from, to }) =>
        chanceOfBreak(dating.segments, { from: from - firstRow, to: Math.min(rows, to - firstRow) }),
      ),
      meanBreakCount: sum(dating.breakProbability),
      breakDates: locateBreaks(dating).map(({ row }) => labels[firstRow + row]),
      agreed,
    };
  } catch (error) {
    if (isRefusal(error)) return { refusal: error.message };
    throw error;
  }
}

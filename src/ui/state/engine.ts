import type { Pool } from '../../../workers/pool.ts';
import { drawsBehind } from '../../analysis/fit/draws-behind.ts';
import { streamBacktest, streamComparison, streamFit } from '../../library/analyses.ts';
import { createReader } from './reader.ts';

/** What the page asks of the workers. Files have a pool of their own, so that reading never waits for a sampler. */
export const createEngine = (pool: Pool, filePool: Pool, chartsDrawn?: () => Promise<void>) => ({
  chartsDrawn,
  read: createReader(filePool),
  fit: (...[series, spec, options]: Parameters<typeof streamFit>) =>
    streamFit(series, spec, { ...options, pool, warnsOfIdleOptions: false }),
  backtest: (...[series, spec, options]: Parameters<typeof streamBacktest>) =>
    streamBacktest(series, spec, { ...options, pool }),
  compare: (...[series, spec, options]: Parameters<typeof streamComparison>) =>
    streamComparison(series, spec, { ...options, pool }),
  drawsBehind: drawsBehind.bind(null, pool),
});

export type Engine = ReturnType<typeof createEngine>;

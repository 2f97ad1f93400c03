import type { Pool } from '../../../workers/pool.ts';
import type { EffectOptions } from '../../analysis/effect/effect.ts';
import type { EffectInput } from '../../analysis/effect/types.ts';
import { drawsBehind } from '../../analysis/fit/draws-behind.ts';
import type { ScenarioOptions } from '../../analysis/scenarios/scenarios.ts';
import type { ScenariosInput } from '../../analysis/scenarios/types.ts';
import { streamBacktest, streamComparison, streamEffect, streamFit, streamScan } from '../../library/analyses.ts';
import type { Series } from '../../series/series.ts';
import { createReader } from './reader.ts';

/** What the page asks of the workers. Files have a pool of their own, so that reading never waits for a sampler. */
export const createEngine = (pool: Pool, filePool: Pool, chartsDrawn?: () => Promise<void>) => ({
  chartsDrawn,
  ...createReader(filePool),
  fit: (...[series, spec, options]: Parameters<typeof streamFit>) =>
    streamFit(series, spec, { ...options, pool, warnsOfIdleOptions: false }),
  backtest: (...[series, spec, options]: Parameters<typeof streamBacktest>) =>
    streamBacktest(series, spec, { ...options, pool }),
  compare: (...[series, spec, options]: Parameters<typeof streamComparison>) =>
    streamComparison(series, spec, { ...options, pool }),
  effect: (series: Series, input: EffectInput, options: EffectOptions) =>
    streamEffect(series, input, { ...options, pool }),
  scan: (...[panel, input, options]: Parameters<typeof streamScan>) => streamScan(panel, input, { ...options, pool }),
  async *scenarios(series: Series, input: ScenariosInput, options: ScenarioOptions) {
    const { forecastScenarios } = await import('../../analysis/scenarios/scenarios.ts');
    yield* forecastScenarios(pool, input, series, options);
  },
  drawsBehind: drawsBehind.bind(null, pool),
});

export type Engine = ReturnType<typeof createEngine>;

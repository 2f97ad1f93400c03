import { backtest } from '../../analysis/backtest/backtest.ts';
import { compare } from '../../analysis/compare/compare.ts';
import { analyse } from '../../analysis/fit/analyse.ts';
import { drawsBehind } from '../../analysis/fit/draws-behind.ts';
import type { TaskRunner } from '../../analysis/run/tasks.ts';
import { createReader } from './reader.ts';

/** What the page asks of the workers. Files have a runner of their own, so that reading never waits for a sampler. */
export const createEngine = (runner: TaskRunner, fileRunner: TaskRunner, chartsDrawn?: () => Promise<void>) => ({
  chartsDrawn,
  read: createReader(fileRunner),
  analyse: analyse.bind(null, runner),
  backtest: backtest.bind(null, runner),
  compare: compare.bind(null, runner),
  drawsBehind: drawsBehind.bind(null, runner),
});

export type Engine = ReturnType<typeof createEngine>;

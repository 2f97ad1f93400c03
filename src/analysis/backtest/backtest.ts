import { range, sum } from '../../math/summary.ts';
import type { Series } from '../../series/series.ts';
import { finalOf, inBackground, scopedTasks, type Run } from '../run/run.ts';
import type { TaskRunner } from '../run/tasks.ts';
import type { CdfSketches } from './conclude.ts';
import type { WarmStart, RollingFit, OriginOutput } from './origins.ts';
import type { BacktestPlan } from './plan.ts';
import type { Backtest, BacktestInput, BacktestProgress, ForecastRecord } from './types.ts';

export interface BacktestOptions {
  signal?: AbortSignal;
  onProgress?(progress: BacktestProgress): void;
  /** False skips every result but the last. */
  streams?: boolean;
}

const updateMilliseconds = 400;
/** Enough to keep any pool busy, and few enough that early origins finish first and summaries do not wait long. */
const stretchesAtOnce = 8;

function file(
  record: ForecastRecord,
  sketches: CdfSketches,
  rolling: RollingFit,
  origin: number,
  output: OriginOutput,
): void {
  rolling.entries.forEach(({ index }, place) => {
    const { forecasts, findings = [] } = record.contestants[index];
    findings[origin] = output.finding;
    output.forecasts[place].forEach((forecast, i) => {
      if (!forecast) return;
      const { sketch, ...scored } = forecast;
      forecasts[rolling.horizons[i]][origin] = scored;
      (sketches[index][rolling.horizons[i]] ??= [])[origin] = sketch;
    });
  });
}

/** Fills the record in, stretch by stretch. */
async function forecastAll(
  { record, rollingFits }: BacktestPlan,
  series: Series,
  task: Run['task'],
  { lanes, onProgress }: { lanes: number; onProgress: BacktestOptions['onProgress'] },
): Promise<CdfSketches> {
  const { originRows } = record;
  const sketches: CdfSketches = record.contestants.map(() => ({}));
  const tallies = rollingFits.map(() => ({ origins: 0, seconds: 0 }));
  const began = performance.now();
  const report = () => {
    const spent = sum(tallies.map(({ seconds }) => seconds));
    const expected = sum(tallies.map(({ origins, seconds }) => (seconds / origins) * originRows.length));
    if (!(expected > 0)) return onProgress?.({ fraction: 0 });
    const elapsed = (performance.now() - began) / 1000;
    onProgress?.({
      fraction: Math.min(1, spent / expected),
      secondsLeft: Math.max(0, elapsed * (expected / spent - 1)),
    });
  };

  const waiting = rollingFits
    .flatMap(({ rolling, stretch }, i) =>
      range(0, Math.ceil(originRows.length / stretch)).map((part) => ({
        rolling,
        tally: tallies[i],
        from: part * stretch,
        to: Math.min(originRows.length, (part + 1) * stretch),
      })),
    )
    .sort((a, b) => a.from - b.from);
  async function work(): Promise<void> {
    for (let stretch; (stretch = waiting.shift());) {
      const { rolling, tally, to } = stretch;
      let warmStart: WarmStart | undefined;
      for (let origin = stretch.from; origin < to;) {
        const done = await task('forecastOrigins', { rolling, series, rows: originRows.slice(origin, to), warmStart });
        for (const output of done.outputs) file(record, sketches, rolling, origin++, output);
        warmStart = done.warmStart;
        tally.origins += done.outputs.length;
        tally.seconds += done.seconds;
        report();
      }
    }
  }
  await Promise.all(range(0, lanes).map(work));
  return sketches;
}

/** Ever fuller backtests. Like `analyse`, it only hands out tasks. */
export async function* backtest(
  runner: TaskRunner,
  given: BacktestInput,
  series: Series,
  { signal, onProgress, streams = true }: BacktestOptions = {},
): AsyncGenerator<Backtest> {
  const { task, end } = scopedTasks(runner, signal);
  try {
    const began = performance.now();
    const timed = (found: Backtest) => ({ ...found, seconds: (performance.now() - began) / 1000 });
    const plan = await task('planBacktest', { given, series });
    const lanes = Math.max(stretchesAtOnce, 2 * (runner.size ?? 1));
    const finished = inBackground(forecastAll(plan, series, task, { lanes, onProgress }));
    const { record } = plan;
    const pause = () => new Promise<undefined>((resolve) => setTimeout(resolve, updateMilliseconds));
    while (streams && !(await Promise.race([finished, pause()])))
      yield timed(await task('concludeBacktest', { record }));
    const last = await task('concludeBacktest', { record, sketches: await finished });
    yield timed({ ...last, notes: [...plan.notes, ...last.notes] });
  } finally {
    end();
  }
}

export const finalBacktest = (...[runner, given, series, options]: Parameters<typeof backtest>): Promise<Backtest> =>
  finalOf(backtest(runner, given, series, { ...options, streams: false }));

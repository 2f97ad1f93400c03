import type { Series } from '../../series/series.ts';
import { chainRunner } from '../run/chains.ts';
import { scopedTasks } from '../run/run.ts';
import type { TaskRunner } from '../run/tasks.ts';
import type { Result } from '../summary/result.ts';
import type { DrawTable } from './posterior-draws.ts';

/**
 * The draws behind a result. A result keeps none, so its chains are run again, which gives the very same ones.
 * Of an average over numbers of breaks, they are the most probable number's, as its diagnostics are.
 */
export async function drawsBehind(
  runner: TaskRunner,
  { spec: asked, sampling, breakCount }: Result,
  series: Series,
  signal?: AbortSignal,
): Promise<DrawTable> {
  const id = String(Math.random());
  const { task, end } = scopedTasks(runner, signal, id);
  try {
    const { spec, rows, warmUp, kind } = await task('plan', { id, spec: asked, series });
    const job = {
      id,
      spec,
      series,
      member: kind === 'averaged' ? breakCount.indexOf(Math.max(...breakCount)) : undefined,
    };
    const chains =
      kind === 'exact' || !sampling
        ? undefined
        : await chainRunner({ job, rows, warmUp, streams: false, task, report() {} })(sampling.iterations);
    return await task('tabulateDraws', { job, chains });
  } finally {
    end();
  }
}

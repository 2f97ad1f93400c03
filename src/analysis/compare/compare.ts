import { rowsOf, type Series } from '../../series/series.ts';
import { finalResult } from '../fit/analyse.ts';
import { finalOf, scopedTasks } from '../run/run.ts';
import type { TaskRunner } from '../run/tasks.ts';
import type { Fitted } from './rank.ts';
import type { Comparison, ComparisonInput, ComparisonProgress } from './types.ts';

export interface CompareOptions {
  signal?: AbortSignal;
  onProgress?(progress: ComparisonProgress): void;
  /** Fits of this same series from earlier comparisons. New ones are added to it. */
  remembered?: Map<string, Fitted>;
}

/** The comparison as each model finishes. Like `analyse`, it only hands out tasks. */
export async function* compare(
  runner: TaskRunner,
  given: ComparisonInput,
  series: Series,
  { signal, onProgress, remembered = new Map() }: CompareOptions = {},
): AsyncGenerator<Comparison> {
  const { task, end } = scopedTasks(runner, signal);
  try {
    const began = performance.now();
    const plan = await task('planComparison', { given, series });
    const { unscored } = plan;
    const fitted: Fitted[] = [];
    for (const { spec, rows, ...naming } of plan.fits) {
      onProgress?.({ fraction: fitted.length / plan.fits.length, ...naming });
      const key = JSON.stringify([spec, rows, unscored.join('')]);
      let fit = remembered.get(key);
      if (!fit) {
        const { name, dates, isCounts, logEvidence, breakProbability, breaks, forecast, warnings } = await finalResult(
          runner,
          spec,
          rowsOf({ ...series, unscored }, rows.from, rows.to),
          { signal },
        );
        fit = { name, dates, isCounts, logEvidence, breakProbability, breaks, forecast, warnings };
        remembered.set(key, fit);
      }
      fitted.push(fit);
      yield { ...(await task('rankFits', { plan, fitted })), seconds: (performance.now() - began) / 1000 };
    }
  } finally {
    end();
  }
}

export const finalComparison = (...input: Parameters<typeof compare>): Promise<Comparison> =>
  finalOf(compare(...input));

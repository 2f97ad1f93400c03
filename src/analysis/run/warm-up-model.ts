import { createRandom } from '../../math/random.ts';
import { range } from '../../math/summary.ts';
import type { Series } from '../../series/series.ts';
import { roughResult } from '../fit/rough-result.ts';
import { solve } from '../fit/solve.ts';
import { completeSpec } from '../spec/validate.ts';
import { fitOf, releaseFit } from './job.ts';

const rows = range(0, 60);

/** Code runs several times slower the first time. This takes a model through a small made-up series, and returns nothing. */
export async function warmUpModel({ model, isCounts }: { model: string; isCounts?: boolean }): Promise<void> {
  const random = createRandom(1);
  const series: Series = {
    name: 'Warm-up',
    frequency: 'none',
    times: Float64Array.from(rows),
    values: Float64Array.from(rows, (row) => 5 + random.normal() + (row < 30 ? 0 : 3)).map((value) =>
      isCounts ? Math.round(value) : value,
    ),
    predictors: [],
    notes: [],
  };
  const spec = completeSpec({ model });
  const job = { id: `warm-up of ${model}`, spec, series };
  const fit = await fitOf(job);
  const rough = await roughResult({ ...job, member: fit.engine.kind === 'averaged' ? 0 : undefined });
  if (!rough) solve(job, fit);
  releaseFit(job.id);
}

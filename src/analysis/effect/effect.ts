import { dateLabels } from '../../series/calendar.ts';
import type { Series } from '../../series/series.ts';
import { requireFinite } from '../run/finite.ts';
import { scopedTasks } from '../run/run.ts';
import type { TaskRunner } from '../run/tasks.ts';
import { describeEffect } from './sentences/describe.ts';
import type { Effect, EffectInput, EffectProgress, Placebo } from './types.ts';

export interface EffectOptions {
  signal?: AbortSignal;
  /** What sentences call the series, in place of its name in quotes: "the toll". */
  subject?: string;
  onProgress?(progress: EffectProgress): void;
}

/** The effect, first without its placebos and then with them. Like `analyse`, it only hands out tasks. */
export async function* estimateEffect(
  runner: TaskRunner,
  input: EffectInput,
  series: Series,
  { signal, subject, onProgress }: EffectOptions = {},
): AsyncGenerator<Effect> {
  const { task, end } = scopedTasks(runner, signal);
  try {
    const began = performance.now();
    onProgress?.({ stage: 'counterfactual', fraction: 0 });
    const { earlier, ...plan } = await task('planEffect', { input, series });
    const question = { ...plan, series };
    const { spec } = plan;
    let done = 0;
    async function counted<Value>(work: Promise<Value>, stage: EffectProgress['stage']): Promise<Value> {
      const value = await work;
      onProgress?.({ stage, fraction: ++done / (earlier.length + 2) });
      return value;
    }
    const [measured, change, controlBreaks] = await Promise.all([
      counted(task('measureEffect', question), 'change'),
      counted(task('weighChange', question), 'counterfactual'),
      task('checkControls', question),
    ]);
    const { name, units, frequency } = series;
    const dates = dateLabels(series);
    const { probability, nearby } = change;
    const effectWith = (placebos?: Placebo[]): Effect =>
      requireFinite({
        spec,
        final: placebos !== undefined,
        name,
        ...(units !== undefined && { units }),
        frequency,
        dates,
        values: Array.from(series.values, (value) => (Number.isNaN(value) ? null : value)),
        ...describeEffect({ ...question, ...measured, dates, change, controlBreaks, placebos, subject }),
        change: {
          probability,
          ...(nearby && { nearby: { date: dates[nearby.row], probability: nearby.probability } }),
        },
        effect: measured.gaps.effect,
        counterfactual: measured.periods,
        placebos: placebos ?? [],
        seconds: (performance.now() - began) / 1000,
      });

    if (earlier.length > 0) yield effectWith();
    onProgress?.({ stage: 'placebos', fraction: done / (earlier.length + 2) });
    // The latest has the most rows to fit, so it starts first.
    const tried = earlier
      .toReversed()
      .map((window) => counted(task('tryPlacebo', { spec, series, window }), 'placebos'));
    yield effectWith((await Promise.all(tried)).filter((placebo) => placebo !== undefined).reverse());
  } finally {
    end();
  }
}

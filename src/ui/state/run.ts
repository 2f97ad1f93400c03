import type { Progress, Result } from '../../analysis/result.ts';
import type { SpecInput } from '../../analysis/spec.ts';
import type { SeriesChoices } from '../../import/choices.ts';
import type { Reading } from '../../import/reading.ts';
import { isRefusal } from '../../series/refusal.ts';
import type { Series } from '../../series/series.ts';
import { captionFor } from '../data/source.ts';
import type { State } from './state.ts';

/** What the page asks of the workers. */
export interface Engine {
  read(file: Blob, choices: SeriesChoices, signal: AbortSignal): Promise<Reading>;
  suggestModel(series: Series): string;
  analyse(
    spec: SpecInput,
    series: Series,
    hooks: { signal: AbortSignal; onProgress: (progress: Progress) => void },
  ): AsyncIterable<Result>;
}

const followUpStages: Progress['stage'][] = ['trying other priors', 'replaying the past'];

/**
 * Reads the source if need be and analyses it. Every change to the state goes through `report`,
 * which falls silent once the signal is aborted: that is what keeps a late message off the screen.
 */
export async function runAnalysis(
  engine: Engine,
  state: State,
  signal: AbortSignal,
  update: (change: Partial<State>) => void,
): Promise<void> {
  const report = (change: Partial<State>) => {
    if (!signal.aborted) update(change);
  };
  const { source, choices } = state;
  let { reading, settings } = state;
  if (!source) return;

  try {
    if (!reading?.series) report({ run: { phase: 'reading' } });
    const { file, trueBreaks } = await source.load();
    signal.throwIfAborted();
    if (!reading?.series) {
      reading = await engine.read(file, choices, signal);
      signal.throwIfAborted();
    }
    const { series, problem } = reading;
    if (!series) {
      report({ reading, run: { phase: 'refused', message: problem?.message ?? 'No series was found.' } });
      return;
    }

    const model = state.modelIsSettled ? settings.model : engine.suggestModel(series);
    if (model !== settings.model) settings = { ...settings, model, options: {} };
    report({ reading, settings, run: { phase: 'running' } });

    const caption = captionFor(source, reading.column ?? series.name, choices);
    // A follow-up first repeats the fit on screen, whose rough early results would be a step back.
    let isRepeating = !state.isStale;
    const onProgress = (progress: Progress) => {
      if (followUpStages.includes(progress.stage)) isRepeating = false;
      report({ run: { phase: 'running', progress } });
    };
    for await (const result of engine.analyse({ ...settings, series: choices }, series, { signal, onProgress })) {
      signal.throwIfAborted();
      if (isRepeating && !result.final) continue;
      report({
        shown: { result, caption, trueBreaks },
        isStale: false,
        ...(result.final && { run: { phase: 'done' } }),
      });
    }
  } catch (error) {
    const message = error instanceof Error ? error.message : String(error);
    report({ run: { phase: isRefusal(error) ? 'refused' : 'failed', message } });
  }
}

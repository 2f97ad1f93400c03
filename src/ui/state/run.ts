import type { Progress, Result } from '../../analysis/result.ts';
import type { SpecInput } from '../../analysis/spec.ts';
import type { SeriesChoices } from '../../import/choices.ts';
import type { Reading } from '../../import/reading.ts';
import { captionFor } from '../../publish/shown.ts';
import { isCostRefusal, isRefusal } from '../../series/refusal.ts';
import type { Series } from '../../series/series.ts';

import type { Run, State } from './state.ts';

/** What the page asks of the workers. */
export interface Engine {
  read(file: Blob, choices: SeriesChoices, signal: AbortSignal): Promise<Reading>;

  analyse(
    spec: SpecInput,
    series: Series,
    hooks: { signal: AbortSignal; onProgress: (progress: Progress) => void },
  ): AsyncIterable<Result>;
}

export function endedBy(error: unknown): Run {
  const message = error instanceof Error ? error.message : String(error);
  // The page offers buttons where the message names flags.
  if (isCostRefusal(error)) return { phase: 'costly', message: message.replace(/ \(--[^)]*\)/g, '') };
  return { phase: isRefusal(error) ? 'refused' : 'failed', message };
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
  const { source, choices, settings } = state;
  let { reading } = state;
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

    report({ reading, run: { phase: 'running' } });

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
    report({ run: endedBy(error) });
  }
}

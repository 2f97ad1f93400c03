import type { StoreApi } from 'zustand/vanilla';
import type { Progress, Result } from '../../analysis/summary/result.ts';
import { showResult, subjectOf } from '../../publish/shown-result.ts';
import { isCostRefusal, isRefusal } from '../../series/refusal.ts';
import type { Engine } from './engine.ts';
import { usualHorizon } from './horizon.ts';
import { messageOf } from './notices.ts';
import { specOf } from './selectors.ts';
import { showsScan, type RunError, type Run, type State } from './state.ts';

/** How a run is to end once the data are read, where nothing is to be computed. */
export interface KnownOutcome {
  run: Run;
  result?: Result;
}

export interface RunStart {
  knownOutcome?: KnownOutcome;
  /** The data come with no settings of their own, so the horizon is set to suit them. */
  isNewData?: boolean;
  /** A final result that differs only in Bai–Perron, so that nothing is fitted again. */
  sameFit?: Result;
}

export function endedBy(error: unknown): RunError {
  const message = messageOf(error);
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
  { getState, setState }: StoreApi<State>,
  signal: AbortSignal,
  { knownOutcome, isNewData, sameFit }: RunStart = {},
): Promise<void> {
  const report = (change: Partial<State>) => {
    if (!signal.aborted) setState(change);
  };
  const state = getState();
  const { source, choices } = state;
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
      const message = problem?.message ?? 'No series was found.';
      report({ reading, run: problem?.question ? { phase: 'asking' } : { phase: 'refused', message } });
      return;
    }

    const subject = subjectOf(source, series.name, choices, series.units);
    // The edits may change while the fit runs.
    const show = (result: Result) => ({ ...showResult(result, subject, getState().edits), trueBreaks });
    if (knownOutcome) {
      const { run, result } = knownOutcome;
      report({ reading, run, ...(result && { shown: show(result), isStale: false }) });
      return;
    }
    const settings = isNewData ? { ...state.settings, horizon: usualHorizon(series) } : state.settings;
    const givesWay = showsScan(getState());
    report({ reading, run: { phase: givesWay ? 'idle' : 'running' }, ...(isNewData && { settings }) });
    if (givesWay) return;

    // A follow-up first repeats the fit on screen, whose rough early results would be a step back.
    let isRepeating = !state.isStale;
    const onProgress = (progress: Progress) => {
      if (followUpStages.includes(progress.stage)) isRepeating = false;
      report({ run: { phase: 'running', progress } });
    };
    // After a change of settings the previous result is a better thing to look at.
    const startsRough = state.past.length === 0 || !state.shown;
    let isFirst = true;
    for await (const result of engine.fit(series, specOf({ ...state, settings }), {
      signal,
      onProgress,
      startsRough,
      sameFit,
    })) {
      signal.throwIfAborted();
      if (isRepeating && !result.final) continue;
      report({
        shown: show(result),
        isStale: false,
        ...(result.final && { run: { phase: 'done' } }),
      });
      // The chains would take the cores that the first chart needs.
      if (isFirst && startsRough) await engine.chartsDrawn?.();
      isFirst = false;
    }
  } catch (error) {
    report({ run: endedBy(error) });
  }
}

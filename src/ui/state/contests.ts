import type { StoreApi } from 'zustand/vanilla';
import type { Fitted } from '../../analysis/compare/rank.ts';
import { editedCaption, subjectOf } from '../../publish/shown-result.ts';
import { backtestInputOf, comparisonInputOf } from '../../publish/stored/config.ts';
import { Refusal } from '../../series/refusal.ts';
import type { Series } from '../../series/series.ts';
import type { Engine } from './engine.ts';
import { endedBy } from './run.ts';
import { inputFingerprint, specOf } from './selectors.ts';
import { isBusy, type State, type ContestState, type ContestKind } from './state.ts';
import { describeTimeLeft } from './status.ts';

type Start<Found> = (
  series: Series,
  signal: AbortSignal,
  onProgress: (fraction: number, detail: string) => void,
) => AsyncIterable<Found>;

/** Runs the backtest and the comparison, at most one of each at a time. */
export function createContests(engine: Engine, { getState, setState }: StoreApi<State>) {
  const running = { backtest: new AbortController(), comparison: new AbortController() };
  let remembered = new Map<string, Fitted>();

  async function run<Found extends { final: boolean }>(kind: ContestKind, start: Start<Found>): Promise<void> {
    running[kind].abort();
    const { signal } = (running[kind] = new AbortController());
    const report = (change: Partial<ContestState<Found>>) => {
      if (!signal.aborted) setState({ [kind]: { ...getState()[kind], ...change } });
    };
    const state = getState();
    const { source, choices } = state;
    if (!source) return;
    try {
      report({ run: { phase: 'running', fraction: 0, detail: '' } });
      const { file } = await source.load();
      signal.throwIfAborted();
      const { series, problem } = state.reading?.series ? state.reading : await engine.read(file, choices, signal);
      if (!series) throw new Refusal(problem?.message);
      const [asked, subject] = [inputFingerprint(kind, state), subjectOf(source, series.name, choices, series.units)];
      const onProgress = (fraction: number, detail: string) => report({ run: { phase: 'running', fraction, detail } });
      for await (const found of start(series, signal, onProgress)) {
        signal.throwIfAborted();
        const caption = editedCaption(subject, getState().edits);
        report({ shown: { found, asked, subject, caption }, ...(found.final && { run: { phase: 'done' } }) });
      }
    } catch (error) {
      report({ run: endedBy(error) });
    }
  }

  function stop(kind: ContestKind) {
    running[kind].abort();
    const trial = getState()[kind];
    if (isBusy(trial.run)) setState({ [kind]: { ...trial, run: { phase: 'stopped' } } });
  }

  return {
    stop,

    /** Other data make both contests pointless, and the fits that were remembered wrong. */
    abandon() {
      stop('backtest');
      stop('comparison');
      remembered = new Map();
    },

    backtest() {
      const state = getState();
      if (!state.backtestSettings) return;
      const input = backtestInputOf(specOf(state), state.backtestSettings);
      void run('backtest', (series, signal, report) =>
        engine.backtest(series, input, {
          signal,
          onProgress: ({ fraction, secondsLeft }) => report(fraction, describeTimeLeft(secondsLeft)),
        }),
      );
    },

    compare() {
      const state = getState();
      const input = comparisonInputOf(specOf(state), state.compared);
      void run('comparison', (series, signal, report) =>
        engine.compare(series, input, {
          signal,
          remembered,
          onProgress: ({ fraction, name }) => report(fraction, `Fitting “${name}”`),
        }),
      );
    },
  };
}

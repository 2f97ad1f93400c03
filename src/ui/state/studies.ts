import type { StoreApi } from 'zustand/vanilla';
import type { Fitted } from '../../analysis/compare/rank.ts';
import type { EffectProgress } from '../../analysis/effect/types.ts';
import type { ScenarioFit } from '../../analysis/scenarios/scenarios.ts';
import type { SeriesChoices } from '../../import/choices.ts';
import { editedCaption, subjectOf, type Caption } from '../../publish/shown-result.ts';
import { fingerprint } from '../../publish/stored/config.ts';
import type { Results } from '../../publish/stored/results.ts';
import { Refusal } from '../../series/refusal.ts';
import type { Series } from '../../series/series.ts';
import type { Engine } from './engine.ts';
import { endedBy } from './run.ts';
import { inputFingerprint, studyInputs, type StudyInputs } from './selectors.ts';
import { isBusy, linkSeconds, studyKinds, type State, type StudyState, type StudyKind } from './state.ts';
import { describeTimeLeft } from './status.ts';

interface Study<Input, Found> {
  /** How its series is read, where that can differ from the fit's. */
  choicesOf?(input: Input): SeriesChoices | undefined;
  start(
    series: Series,
    input: Input,
    signal: AbortSignal,
    report: (fraction: number, detail: string) => void,
    caption: Caption,
  ): AsyncIterable<Found>;
}

const effectStages: Record<EffectProgress['stage'], string> = {
  counterfactual: 'Forecasting what was to be expected',
  change: 'Weighing a change at that date',
  placebos: 'Trying placebo dates',
};

const noFits = () => ({ comparison: new Map<string, Fitted>(), scenarios: new Map<string, ScenarioFit>() });

/** Runs the studies, at most one of each kind at a time. */
export function createStudies(engine: Engine, { getState, setState }: StoreApi<State>) {
  /** The last run of each kind on these data, with the fingerprint of its settings. */
  const latest = new Map<StudyKind, { running: AbortController; asked: string }>();
  let remembered = noFits();

  const studies: { [Kind in StudyKind]: Study<StudyInputs[Kind], Results[Kind]> } = {
    backtest: {
      start: (series, input, signal, report) =>
        engine.backtest(series, input, {
          signal,
          onProgress: ({ fraction, secondsLeft }) => report(fraction, describeTimeLeft(secondsLeft)),
        }),
    },
    comparison: {
      start: (series, input, signal, report) =>
        engine.compare(series, input, {
          signal,
          remembered: remembered.comparison,
          onProgress: ({ fraction, name }) => report(fraction, `Fitting “${name}”`),
        }),
    },
    effect: {
      choicesOf: (input) => input.series,
      start: (series, input, signal, report, { subject }) =>
        engine.effect(series, input, {
          signal,
          subject,
          onProgress: ({ fraction, stage }) => report(fraction, effectStages[stage]),
        }),
    },
    scenarios: {
      start(series, input, signal, report) {
        const { shown, isStale } = getState();
        return engine.scenarios(series, input, {
          signal,
          fitted: shown?.result.final && !isStale ? shown.result : undefined,
          remembered: remembered.scenarios,
          onProgress: ({ fraction, name }) => report(fraction, `Forecasting “${name}”`),
        });
      },
    },
  };

  async function run<Kind extends StudyKind>(kind: Kind, { seconds }: { seconds?: number } = {}): Promise<void> {
    const state = getState();
    const { source, reading } = state;
    const input = studyInputs[kind](state);
    if (!source || !input) return;
    const [running, asked] = [new AbortController(), inputFingerprint(kind, state)];
    const { signal } = running;
    latest.get(kind)?.running.abort();
    latest.set(kind, { running, asked });
    const report = (change: Partial<StudyState<Results[Kind]>>) => {
      if (!signal.aborted) setState({ [kind]: { ...getState()[kind], ...change } });
    };
    const limit = seconds && setTimeout(() => signal.aborted || stop(kind), 1000 * seconds);
    try {
      report({ run: { phase: 'running', fraction: 0, detail: '' } });
      const { file } = await source.load();
      signal.throwIfAborted();
      const choices = studies[kind].choicesOf?.(input) ?? state.choices;
      const isRead = reading?.series && fingerprint(choices) === fingerprint(state.choices);
      const { series, problem } = isRead ? reading : await engine.read(file, choices, signal);
      if (!series) throw new Refusal(problem?.message);
      const subject = subjectOf(source, series.name, choices, series.units);
      const onProgress = (fraction: number, detail: string) => report({ run: { phase: 'running', fraction, detail } });
      for await (const found of studies[kind].start(series, input, signal, onProgress, subject.caption)) {
        signal.throwIfAborted();
        const caption = editedCaption(subject, getState().edits);
        report({ shown: { found, asked, subject, caption }, ...(found.final && { run: { phase: 'done' } }) });
      }
    } catch (error) {
      report({ run: endedBy(error) });
    } finally {
      clearTimeout(limit);
    }
  }

  function stop(kind: StudyKind) {
    latest.get(kind)?.running.abort();
    const study = getState()[kind];
    if (isBusy(study.run)) setState({ [kind]: { ...study, run: { phase: 'stopped' } } });
  }

  function reset(kind: StudyKind, to: StudyState<Results[StudyKind]>) {
    latest.get(kind)?.running.abort();
    latest.delete(kind);
    setState({ [kind]: to });
  }

  return {
    run: (kind: StudyKind) => void run(kind),
    stop,

    /** Runs it unasked, unless these settings have been tried. So a run that was stopped or refused stays so. */
    runIfNew(kind: StudyKind) {
      const state = getState();
      const [{ shown }, asked] = [state[kind], inputFingerprint(kind, state)];
      if ((latest.get(kind) ?? shown)?.asked === asked) return;
      // An undo may have gone back to the settings that the result on screen answers.
      if (shown?.asked === asked && shown.found.final) return reset(kind, { run: { phase: 'done' }, shown });
      void run(kind, { seconds: state.address?.startsWith('link=') ? linkSeconds : undefined });
    },

    /** Drops a study whose settings are gone, with its result. */
    forget: (kind: StudyKind) => reset(kind, { run: { phase: 'idle' } }),

    /** Other data make every study pointless, and the fits that were remembered wrong. */
    abandon() {
      studyKinds.forEach(stop);
      latest.clear();
      remembered = noFits();
    },
  };
}

import type { StoreApi } from 'zustand/vanilla';
import type { Fitted } from '../../analysis/compare/rank.ts';
import type { EffectProgress } from '../../analysis/effect/types.ts';
import type { RememberedFits } from '../../analysis/scan/scan.ts';
import type { ScenarioFit } from '../../analysis/scenarios/scenarios.ts';
import type { SeriesChoices } from '../../import/choices.ts';
import { editedCaption, subjectOf, type Caption, type Subject } from '../../publish/shown-result.ts';
import { fingerprint } from '../../publish/stored/config.ts';
import type { Results } from '../../publish/stored/results.ts';
import { formatCount } from '../../publish/text/numbers.ts';
import { Refusal } from '../../series/refusal.ts';
import type { Series } from '../../series/series.ts';
import type { Source } from '../data/source.ts';
import type { Engine } from './engine.ts';
import { createPanelReader, scanSubject, withReadingPinned } from './panel.ts';
import { endedBy } from './run.ts';
import { inputFingerprint, studyInputs, type StudyInputs } from './selectors.ts';
import {
  inputsOf,
  type Inputs,
  isBusy,
  linkSeconds,
  studyKinds,
  type State,
  type StudyState,
  type StudyKind,
} from './state.ts';
import { describeTimeLeft } from './status.ts';

interface StudyRun<Input> {
  input: Input;
  /** As it stood when the run was asked for. */
  state: State;
  source: Source;
  file: Blob;
  signal: AbortSignal;
  report(fraction: number, detail: string): void;
}

/** Reads what a study is about, and starts it. */
type Study<Input, Found> = (
  run: StudyRun<Input>,
) => Promise<{ subjectFor(found: Found): Subject; answers: AsyncIterable<Found> }>;

const effectStages: Record<EffectProgress['stage'], string> = {
  counterfactual: 'Forecasting what was to be expected',
  change: 'Weighing a change at that date',
  placebos: 'Trying placebo dates',
};

const noFits = () => ({ comparison: new Map<string, Fitted>(), scenarios: new Map<string, ScenarioFit>() });

/** Runs the studies, at most one of each kind at a time. `restate` changes the inputs without a step to undo. */
export function createStudies(engine: Engine, store: StoreApi<State>, restate: (inputs: Inputs) => void) {
  const { getState, setState } = store;
  const readPanel = createPanelReader(engine, store);
  /** The last run of each kind on these data, with the fingerprint of its settings. */
  const latest = new Map<StudyKind, { running: AbortController; asked: string }>();
  let remembered = noFits();
  let scanned: RememberedFits = new Map();

  /** A study of one series. `choicesOf` says how that is read, where it can differ from the fit's. */
  const ofOneSeries =
    <Input, Found>(
      start: (series: Series, run: StudyRun<Input>, caption: Caption) => AsyncIterable<Found>,
      choicesOf?: (input: Input) => SeriesChoices | undefined,
    ): Study<Input, Found> =>
    async (run) => {
      const { reading, choices: fitChoices } = run.state;
      const choices = choicesOf?.(run.input) ?? fitChoices;
      const isRead = reading?.series && fingerprint(choices) === fingerprint(fitChoices);
      const { series, problem } = isRead ? reading : await engine.read(run.file, choices, run.signal);
      if (!series) throw new Refusal(problem?.message);
      const subject = subjectOf(run.source, series.name, choices, series.units);
      return { subjectFor: () => subject, answers: start(series, run, subject.caption) };
    };

  const studies: { [Kind in StudyKind]: Study<StudyInputs[Kind], Results[Kind]> } = {
    backtest: ofOneSeries((series, { input, signal, report }) =>
      engine.backtest(series, input, {
        signal,
        onProgress: ({ fraction, secondsLeft }) => report(fraction, describeTimeLeft(secondsLeft)),
      }),
    ),
    comparison: ofOneSeries((series, { input, signal, report }) =>
      engine.compare(series, input, {
        signal,
        remembered: remembered.comparison,
        onProgress: ({ fraction, name }) => report(fraction, `Fitting “${name}”`),
      }),
    ),
    effect: ofOneSeries(
      (series, { input, signal, report }, { subject }) =>
        engine.effect(series, input, {
          signal,
          subject,
          onProgress: ({ fraction, stage }) => report(fraction, effectStages[stage]),
        }),
      (input) => input.series,
    ),
    async scan({ input, source, signal, report }) {
      report(0, 'Reading the series');
      const reading = await readPanel();
      signal.throwIfAborted();
      if (!reading?.panel) throw new Refusal(reading?.problem?.message);
      const { panel } = reading;
      const pinned = withReadingPinned(inputsOf(getState()), reading);
      if (fingerprint(studyInputs.scan(pinned)) !== fingerprint(input)) {
        restate(pinned);
        runIfNew('scan');
        signal.throwIfAborted();
      }
      const answers = engine.scan(panel, input, {
        signal,
        remembered: scanned,
        onProgress: ({ fraction, stage, done }) =>
          report(
            fraction,
            stage === 'pooling'
              ? 'Looking for common breaks'
              : `${formatCount(done)} of ${formatCount(panel.series.length)} series fitted`,
          ),
      });
      return { subjectFor: (found) => scanSubject(source, found), answers };
    },
    scenarios: ofOneSeries((series, { input, signal, report }) => {
      const { shown, isStale } = getState();
      return engine.scenarios(series, input, {
        signal,
        fitted: shown?.result.final && !isStale ? shown.result : undefined,
        remembered: remembered.scenarios,
        onProgress: ({ fraction, name }) => report(fraction, `Forecasting “${name}”`),
      });
    }),
  };

  async function run<Kind extends StudyKind>(kind: Kind, { seconds }: { seconds?: number } = {}): Promise<void> {
    const state = getState();
    const { source } = state;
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
      const onProgress = (fraction: number, detail: string) => report({ run: { phase: 'running', fraction, detail } });
      const { subjectFor, answers } = await studies[kind]({ input, state, source, file, signal, report: onProgress });
      for await (const found of answers) {
        signal.throwIfAborted();
        const subject = subjectFor(found);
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

  /** Runs it unasked, unless these settings have been tried. So a run that was stopped or refused stays so. */
  function runIfNew(kind: StudyKind) {
    const state = getState();
    const [{ shown }, asked] = [state[kind], inputFingerprint(kind, state)];
    if (latest.get(kind)?.asked === asked) return;
    // An undo may have gone back to the settings that the result on screen answers.
    if (shown?.asked === asked && (shown.found.final || !latest.has(kind)))
      return reset(kind, { run: { phase: shown.found.final ? 'done' : 'stopped' }, shown });
    void run(kind, { seconds: state.address?.startsWith('link=') ? linkSeconds : undefined });
  }

  return {
    run: (kind: StudyKind) => void run(kind),
    stop,
    runIfNew,
    readPanel,

    /** Drops a study whose settings are gone, with its result. */
    forget: (kind: StudyKind) => reset(kind, { run: { phase: 'idle' } }),

    /**
     * Other data make every study pointless, and the fits that were remembered wrong.
     * The scan is spared where the other data are only another of its series.
     */
    abandon(spared?: 'scan') {
      for (const kind of studyKinds) {
        if (kind === spared) continue;
        stop(kind);
        latest.delete(kind);
      }
      remembered = noFits();
      if (!spared) scanned = new Map();
    },
  };
}

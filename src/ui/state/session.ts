import type { StoreApi } from 'zustand/vanilla';
import type { Edits } from '../../publish/presentation.ts';
import { editedCaption, showResult, subjectOf } from '../../publish/shown-result.ts';
import { fingerprint, type AnalysisConfig } from '../../publish/stored/config.ts';
import type { StoredResult, Results } from '../../publish/stored/results.ts';
import { listInWords } from '../../series/words.ts';
import type { Source } from '../data/source.ts';
import type { Engine } from './engine.ts';
import { scanSubject } from './panel.ts';
import { runAnalysis, type RunStart, type KnownOutcome } from './run.ts';
import { inputFingerprint, inputsIn, expensiveSettings, studyInputs } from './selectors.ts';
import {
  eachStudy,
  initialState,
  inputsOf,
  isBusy,
  linkSeconds,
  openingTab,
  showsScan,
  studyKinds,
  type StudyKind,
  type Inputs,
  type Run,
  type State,
  type StudyState,
} from './state.ts';
import { createStudies } from './studies.ts';

export type StoredResults = { [Kind in keyof Results]?: StoredResult<Results[Kind]> };

/** An analysis to put on screen: a demo, a new file, a project, a link or a stored one. */
export interface OpenRequest {
  /** The data come with no settings of their own. */
  isNewData?: boolean;
  source: Source;
  config: AnalysisConfig;
  results?: StoredResults;
  id?: string;
  address?: string;
  tab?: string;
  /** Someone else wrote its settings, so it may compute only so long unasked. */
  isFromLink?: boolean;
}

const maxUndoSteps = 100;

/** Not `randomUUID`, which a page served without TLS does not have. */
export const newId = (): string =>
  Array.from(crypto.getRandomValues(new Uint32Array(3)), (part) => part.toString(36)).join('');

function knownOutcomeOf({ config, results }: OpenRequest, inputs: Inputs): KnownOutcome | undefined {
  const kept = results?.fit;
  if (kept?.asked === inputFingerprint('fit', inputs))
    return { run: { phase: 'done', computedBy: kept.app }, result: kept.value };
  const expensive = expensiveSettings(config.spec);
  if (expensive.length === 0) return undefined;
  return {
    run: { phase: 'held', message: `Its settings ask for ${listInWords(expensive)}, which could take a long time.` },
  };
}

function restoreStudy<Found extends Results[StudyKind]>(
  { source, config }: OpenRequest,
  kept?: StoredResult<Found>,
): StudyState<Found> {
  if (!kept) return { run: { phase: 'idle' } };
  const { value: found, asked } = kept;
  const units = 'units' in found ? found.units : undefined;
  const subject =
    'name' in found ? subjectOf(source, found.name, found.spec.series, units) : scanSubject(source, found);
  return {
    run: { phase: found.final ? 'done' : 'stopped' },
    shown: { found, asked, subject, caption: editedCaption(subject, config.presentation) },
  };
}

/** What is on screen, under other edits. */
function shownWith(edits: Edits | undefined, state: State): Partial<State> {
  const { shown } = state;
  return {
    shown: shown?.subject && { ...shown, ...showResult(shown.result, shown.subject, edits) },
    ...eachStudy((kind) => {
      const { run, shown: before } = state[kind];
      return { run, shown: before && { ...before, caption: editedCaption(before.subject, edits) } };
    }),
  };
}

/** The life of the analysis on screen: it is opened, changed, undone and closed. At most one fit runs at a time. */
export function createSession(engine: Engine, store: StoreApi<State>) {
  const { getState, setState } = store;
  const studies = createStudies(engine, store, (next) => moveTo(next, { address: getState().address }));
  let running = new AbortController();

  function run(change: Partial<State>, start?: RunStart): AbortSignal {
    running.abort();
    running = new AbortController();
    setState(change);
    void runAnalysis(engine, store, running.signal, start);
    return running.signal;
  }

  function stop(as: Run = { phase: 'stopped' }) {
    if (!isBusy(getState().run)) return;
    running.abort();
    setState({ run: as });
  }

  /** Does again only what the difference calls for. */
  function moveTo(next: Inputs, alongside: Partial<State>) {
    const { source, choices, settings, reading, edits, shown, isStale } = getState();
    if (next.edits !== edits) setState(shownWith(next.edits, getState()));
    for (const kind of studyKinds) if (studyInputs[kind](getState()) && !studyInputs[kind](next)) studies.forget(kind);
    const change = { ...next, address: undefined, ...alongside };
    const hasOtherData = next.source !== source || fingerprint(next.choices) !== fingerprint(choices);
    if (!hasOtherData && fingerprint(next.settings) === fingerprint(settings)) return setState(change);
    const apartFromBaiPerron = (own: Inputs['settings']) => fingerprint({ ...own, baiPerron: undefined });
    const isSameFit = !hasOtherData && apartFromBaiPerron(next.settings) === apartFromBaiPerron(settings);
    if (isSameFit && !isStale && shown?.result.final) return void run(change, { sameFit: shown.result });
    const isSameScan =
      next.source === source && inputFingerprint('scan', next) === inputFingerprint('scan', getState());
    if (hasOtherData) studies.abandon(isSameScan ? 'scan' : undefined);
    run({
      ...change,
      // Follow-ups are slow, so they lapse with the result that they were asked of.
      settings: { ...next.settings, sensitivity: false, realTime: false },
      // The old reading keeps the file's columns on screen; without its series it is read again.
      reading: hasOtherData ? reading && { ...reading, series: undefined } : reading,
      isStale: true,
      pickingFor: undefined,
    });
  }

  return {
    studies,
    run,
    stop,

    /** The fit gives way while the scan is on screen, and starts again when it is looked at. */
    showTab(tab: string) {
      setState({ tab });
      const state = getState();
      if (showsScan(state) && state.run.phase === 'running') stop({ phase: 'idle' });
      else if (!showsScan(state) && state.run.phase === 'idle')
        run({ isStale: state.isStale || !state.shown?.result.final });
    },

    /** One step that can be undone. What changes `alongside` is no part of that step. */
    applyEdit(change: Partial<Inputs>, alongside?: Partial<State>) {
      const state = getState();
      const [before, after] = [inputsOf(state), inputsOf({ ...state, ...change })];
      moveTo(after, { ...alongside, past: [...state.past, before].slice(-maxUndoSteps), future: [] });
    },

    undo() {
      const { past, future } = getState();
      const earlier = past.at(-1);
      if (earlier) moveTo(earlier, { past: past.slice(0, -1), future: [...future, inputsOf(getState())] });
    },

    redo() {
      const { past, future } = getState();
      const later = future.at(-1);
      if (later) moveTo(later, { past: [...past, inputsOf(getState())], future: future.slice(0, -1) });
    },

    /** The previous result stays on screen, under its own name, until there is a new one. */
    load(request: OpenRequest) {
      const { source, config, results, id = newId(), address, tab = openingTab(source, config.scan) } = request;
      const inputs = { ...inputsIn(config), source };
      studies.abandon();
      const signal = run(
        {
          ...initialState,
          ...inputs,
          ...{ id, name: config.name, address, tab, isStale: true },
          ...{ reading: undefined, panelReading: undefined, awaiting: undefined, pickingFor: undefined },
          ...eachStudy((kind) =>
            restoreStudy<Results[StudyKind]>(request, studyInputs[kind](inputs) && results?.[kind]),
          ),
        },
        { knownOutcome: knownOutcomeOf(request, inputs), isNewData: request.isNewData },
      );
      if (!request.isFromLink) return;
      const message = `A link may compute for ${linkSeconds} seconds unasked, and this one needs longer.`;
      setTimeout(() => signal.aborted || stop({ phase: 'held', message }), 1000 * linkSeconds);
    },

    close(leaving: Partial<State> = {}) {
      running.abort();
      studies.abandon();
      setState({ ...initialState, ...leaving }, true);
    },
  };
}

import type { StoreApi } from 'zustand/vanilla';
import { listInWords } from '../../series/words.ts';
import { captionFor } from '../../publish/shown.ts';
import type { KeptResult, Results } from '../../publish/stored/results.ts';
import { fingerprint, type Work } from '../../publish/stored/work.ts';
import type { Source } from '../data/source.ts';
import type { Engine } from './engine.ts';
import { runAnalysis, type Beginning, type Foregone } from './run.ts';
import { initialState, isBusy, type Decisions, type Run, type State, type Trial } from './state.ts';
import { createTrials } from './trials.ts';
import { askedOf, decisionsIn, heavyDemands } from './work.ts';

export type KeptResults = { [Kind in keyof Results]?: KeptResult<Results[Kind]> };

/** An analysis to put on screen: a demo, a new file, a project, a link or a kept one. */
export interface Opening {
  /** The data come with no settings of their own. */
  isNewData?: boolean;
  source: Source;
  work: Work;
  results?: KeptResults;
  id?: string;
  address?: string;
  tab?: string;
  /** Someone else wrote its settings, so it may compute only so long unasked. */
  isFromLink?: boolean;
}

const mostUndone = 100;
export const linkSeconds = 60;

/** Not `randomUUID`, which a page served without TLS does not have. */
export const newId = (): string =>
  Array.from(crypto.getRandomValues(new Uint32Array(3)), (part) => part.toString(36)).join('');

const decisionsOf = ({ source, choices, settings, backtestSettings, compared }: Decisions): Decisions => ({
  source,
  choices,
  settings,
  backtestSettings,
  compared,
});

function foregoneOf({ work, results }: Opening, decisions: Decisions): Foregone | undefined {
  const kept = results?.fit;
  if (kept?.asked === askedOf('fit', decisions))
    return { run: { phase: 'done', keptBy: kept.app }, result: kept.value };
  const demands = heavyDemands(work.spec);
  if (demands.length === 0) return undefined;
  return {
    run: { phase: 'held', message: `Its settings ask for ${listInWords(demands)}, which could take a long time.` },
  };
}

function trialOf<Found extends Results['backtest' | 'comparison']>(
  source: Source,
  kept?: KeptResult<Found>,
): Trial<Found> {
  if (!kept) return { run: { phase: 'idle' } };
  const { value: found, asked } = kept;
  return {
    run: { phase: found.final ? 'done' : 'stopped' },
    shown: { found, asked, caption: captionFor(source, found.name, found.spec.series) },
  };
}

/** The life of the analysis on screen: it is opened, changed, undone and closed. At most one fit runs at a time. */
export function createSession(engine: Engine, store: StoreApi<State>) {
  const { getState, setState } = store;
  const trials = createTrials(engine, store);
  let running = new AbortController();

  function run(change: Partial<State>, beginning?: Beginning): AbortSignal {
    running.abort();
    running = new AbortController();
    setState(change);
    void runAnalysis(engine, getState(), running.signal, setState, beginning);
    return running.signal;
  }

  function stop(as: Run = { phase: 'stopped' }) {
    if (!isBusy(getState().run)) return;
    running.abort();
    setState({ run: as });
  }

  /** Does again only what the difference calls for. */
  function moveTo(next: Decisions, alongside: Partial<State>) {
    const { source, choices, settings, reading } = getState();
    const change = { ...next, ...alongside, address: undefined };
    const hasOtherData = next.source !== source || fingerprint(next.choices) !== fingerprint(choices);
    if (!hasOtherData && fingerprint(next.settings) === fingerprint(settings)) return setState(change);
    if (hasOtherData) trials.abandon();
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
    trials,
    run,
    stop,

    /** One step that can be undone. */
    decide(change: Partial<Decisions>) {
      const state = getState();
      const [before, after] = [decisionsOf(state), decisionsOf({ ...state, ...change })];
      moveTo(after, { past: [...state.past, before].slice(-mostUndone), future: [] });
    },

    undo() {
      const { past, future } = getState();
      const earlier = past.at(-1);
      if (earlier) moveTo(earlier, { past: past.slice(0, -1), future: [...future, decisionsOf(getState())] });
    },

    redo() {
      const { past, future } = getState();
      const later = future.at(-1);
      if (later) moveTo(later, { past: [...past, decisionsOf(getState())], future: future.slice(0, -1) });
    },

    /** The previous result stays on screen, under its own name, until there is a new one. */
    load(opening: Opening) {
      const { source, work, results, id = newId(), address, tab = initialState.tab } = opening;
      const decisions = { ...decisionsIn(work), source };
      trials.abandon();
      const signal = run(
        {
          ...initialState,
          ...decisions,
          ...{ id, name: work.name, address, tab, isStale: true },
          ...{ reading: undefined, awaiting: undefined, pickingFor: undefined },
          backtest: trialOf(source, results?.backtest),
          comparison: trialOf(source, results?.comparison),
        },
        { foregone: foregoneOf(opening, decisions), isNewData: opening.isNewData },
      );
      if (!opening.isFromLink) return;
      const message = `A link may compute for ${linkSeconds} seconds unasked, and this one needs longer.`;
      setTimeout(() => signal.aborted || stop({ phase: 'held', message }), 1000 * linkSeconds);
    },

    close(leaving: Partial<State> = {}) {
      running.abort();
      trials.abandon();
      setState({ ...initialState, ...leaving }, true);
    },
  };
}

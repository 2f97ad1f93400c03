import { createStore } from 'zustand/vanilla';
import type { SeriesChoices } from '../../import/choices.ts';
import type { OptionValue } from '../../models/options.ts';
import type { Source } from '../data/source.ts';
import { runAnalysis, type Engine } from './run.ts';
import { initialState, isBusy, openingOptions, type Settings, type State } from './state.ts';

/** The page's state and everything that a user can do to it. At most one run is alive at a time. */
export function createAppStore(engine: Engine) {
  const store = createStore<State>(() => initialState);
  const { getState, setState } = store;
  let running = new AbortController();

  function restart(change: Partial<State> = {}) {
    running.abort();
    running = new AbortController();
    setState({ ...change, isStale: true });
    void runAnalysis(engine, getState(), running.signal, setState);
  }

  const adjusted = (change: Partial<Settings>): Settings => ({ ...getState().settings, ...change });

  function setOption(name: string, value: OptionValue) {
    const options = { ...getState().settings.options, [name]: value };
    restart({ settings: adjusted({ options }), modelIsSettled: true, pickingFor: undefined });
  }

  const actions = {
    open(source: Source) {
      const { preset } = source;
      restart({
        source,
        choices: preset?.choices ?? {},
        reading: undefined,
        settings: adjusted({ model: preset?.model ?? '', options: preset?.options ?? {} }),
        modelIsSettled: preset !== undefined,
        pickingFor: undefined,
      });
    },
    close() {
      running.abort();
      setState(initialState, true);
    },
    choose(change: SeriesChoices) {
      const { choices, reading } = getState();
      // The old reading keeps the list of columns on screen; without its series it is read again.
      restart({ choices: { ...choices, ...change }, reading: reading && { ...reading, series: undefined } });
    },
    setModel(model: string) {
      restart({ settings: adjusted({ model, options: {} }), modelIsSettled: true, pickingFor: undefined });
    },
    setOption,
    resetOptions() {
      restart({ settings: adjusted({ options: openingOptions(getState()) ?? {} }), pickingFor: undefined });
    },
    adjust(change: Partial<Omit<Settings, 'model' | 'options'>>) {
      restart({ settings: adjusted(change) });
    },
    runAgain: () => restart(),
    stop() {
      if (!isBusy(getState().run)) return;
      running.abort();
      setState({ run: { phase: 'stopped' } });
    },
    showTab: (tab: string) => setState({ tab }),
    startPicking: (option: string) => setState({ pickingFor: option, tab: 'breaks' }),
    stopPicking: () => setState({ pickingFor: undefined }),
    pickDate(date: string) {
      const { pickingFor, settings } = getState();
      if (pickingFor === undefined) return;
      const listed = settings.options[pickingFor];
      setOption(pickingFor, [...new Set([...(Array.isArray(listed) ? listed : []), date])]);
    },
  };

  return { store, actions };
}

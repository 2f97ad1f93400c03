import { createStore } from 'zustand/vanilla';
import type { SeriesChoices } from '../../import/choices.ts';
import type { Choice } from '../../models/model.ts';
import type { OptionValue, OptionValues } from '../../models/options.ts';
import type { Source } from '../data/source.ts';
import { runAnalysis, type Engine } from './run.ts';
import { initialState, isBusy, openingOptions, type FollowUp, type Settings, type State } from './state.ts';

/** The page's state and everything that a user can do to it. At most one run is alive at a time. */
export function createAppStore(engine: Engine) {
  const store = createStore<State>(() => initialState);
  const { getState, setState } = store;
  let running = new AbortController();

  function run(change: Partial<State>) {
    running.abort();
    running = new AbortController();
    setState(change);
    void runAnalysis(engine, getState(), running.signal, setState);
  }

  /** Follow-ups are slow, so they lapse with the result that they were asked of. */
  function restart(change: Partial<State>) {
    const settings = { ...(change.settings ?? getState().settings), sensitivity: false, realTime: false };
    run({ ...change, settings, isStale: true });
  }

  const adjusted = (change: Partial<Settings>): Settings => ({ ...getState().settings, ...change });

  /** The old reading keeps the file's columns on screen; without its series it is read again. */
  function withoutSeries(): State['reading'] {
    const { reading } = getState();
    return reading && { ...reading, series: undefined };
  }

  function setOption(name: string, value: OptionValue) {
    const options = { ...getState().settings.options, [name]: value };
    restart({ settings: adjusted({ options }), pickingFor: undefined });
  }

  const actions = {
    open(source: Source) {
      const { preset } = source;
      restart({
        source,
        choices: preset?.choices ?? {},
        reading: undefined,
        settings: adjusted({
          model: preset?.model ?? initialState.settings.model,
          options: preset?.options ?? {},
          force: false,
        }),

        isInspecting: false,
        pickingFor: undefined,
      });
    },
    /** Other data of the same shape, under the same settings. */
    replaceData: (source: Source) => restart({ source, reading: withoutSeries() }),
    close() {
      running.abort();
      setState(initialState, true);
    },
    choose(change: SeriesChoices) {
      restart({ choices: { ...getState().choices, ...change }, reading: withoutSeries() });
    },
    inspect: (isInspecting: boolean) => setState({ isInspecting }),
    setModel(model: string, options: OptionValues = {}) {
      restart({ settings: adjusted({ model, options, force: false }), pickingFor: undefined });
    },
    /** Makes what an automatic model chose into ordinary settings, and brings them into view. */
    editChoice({ model, options }: Choice) {
      restart({ settings: adjusted({ model, options }), showsControls: true });
    },
    showControls: (showsControls: boolean) => setState({ showsControls }),
    setOption,
    resetOptions() {
      restart({ settings: adjusted({ options: openingOptions(getState()) ?? {} }), pickingFor: undefined });
    },
    adjust(change: Partial<Omit<Settings, 'model' | 'options'>>) {
      restart({ settings: adjusted(change) });
    },
    followUp(name: FollowUp) {
      const { isStale, shown } = getState();
      run({ settings: adjusted({ [name]: true }), isStale: isStale || !shown?.result.final });
    },
    runAgain: () => run({ isStale: true }),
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

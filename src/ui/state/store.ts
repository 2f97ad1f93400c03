import { createStore } from 'zustand/vanilla';
import type { Contest } from '../../analysis/backtest/contests.ts';
import { backtestDefaults } from '../../analysis/backtest/types.ts';
import type { NamedScenario } from '../../analysis/scenarios/types.ts';
import type { Entry } from '../../analysis/spec/entry.ts';
import type { SeriesChoices } from '../../import/choices.ts';
import type { Choice } from '../../models/fit.ts';
import type { OptionValue, OptionValues } from '../../models/options/options.ts';
import { withChange, type Presentation } from '../../publish/presentation.ts';
import {
  fingerprint,
  type BacktestSettings,
  type EffectSettings,
  type ScanSettings,
} from '../../publish/stored/config.ts';
import { Refusal } from '../../series/refusal.ts';
import type { Source } from '../data/source.ts';
import type { Engine } from './engine.ts';
import { specOf } from './selectors.ts';
import { createSession, type OpenRequest } from './session.ts';
import { initialState, initialOptions, type FollowUp, type Settings, type State } from './state.ts';

/** A source under its own settings, or the usual ones. */
export function openRequestFor(source: Source): OpenRequest {
  const { choices = {}, effect, scan, ...model } = source.preset ?? {};
  const spec = { ...specOf({ ...initialState, choices }), ...model };
  const address = source.demo && `demo=${source.demo.id}`;
  return { source, config: { name: source.name, spec, effect, scan }, address, isNewData: !source.preset };
}

/** The page's state and everything that a user can do to it. */
export function createAppStore(engine: Engine) {
  const store = createStore<State>(() => initialState);
  const { getState, setState } = store;
  const { run, stop, showTab, applyEdit, undo, redo, load, close, studies } = createSession(engine, store);

  const adjust = (change: Partial<Settings>) => applyEdit({ settings: { ...getState().settings, ...change } });
  const setOption = (name: string, value: OptionValue) =>
    adjust({ options: { ...getState().settings.options, [name]: value } });

  /** A column that becomes the series is no longer its control. */
  function choose(change: SeriesChoices, alongside?: Partial<State>) {
    const { choices, effectSettings: effect } = getState();
    const controls = effect?.controls.filter((name) => name !== change.column) ?? [];
    const losesControl = effect && controls.length < effect.controls.length;
    const effectSettings = losesControl ? { ...effect, controls } : effect;
    applyEdit({ choices: { ...choices, ...change }, effectSettings }, alongside);
  }

  function runBacktest(backtestSettings: BacktestSettings, choices = getState().choices) {
    const isNew =
      fingerprint([backtestSettings, choices]) !== fingerprint([getState().backtestSettings, getState().choices]);
    if (isNew) applyEdit({ backtestSettings, choices });
    studies.run('backtest');
  }

  const actions = {
    load,
    undo,
    redo,

    open(source: Source) {
      const { awaiting } = getState();
      load(awaiting && !source.demo ? { source, config: awaiting, isFromLink: true } : openRequestFor(source));
    },

    /** Goes to the start, to ask for the file that a link's settings are for. */
    askForData: ({ config, address }: Pick<OpenRequest, 'config' | 'address'>) => close({ awaiting: config, address }),
    close: () => close(),

    /** Other data of the same shape, under the same settings. */
    replaceData: (source: Source) => applyEdit({ source }),

    choose: (change: SeriesChoices) => choose(change),

    inspect: (isInspecting: boolean) => setState({ isInspecting }),

    setModel: (model: string, options: OptionValues = {}) => adjust({ model, options, force: false }),
    setOption,
    resetOptions: () => adjust({ options: initialOptions(getState()) ?? {} }),
    adjust,

    /** Makes what an automatic model chose into ordinary settings, and brings them into view. */
    editChoice({ model, options }: Choice) {
      adjust({ model, options });
      setState({ showsControls: true });
    },

    /** Changes how the result on screen is shown, and never refits. A field given as undefined is cleared. */
    present(change: Presentation) {
      const { shown, edits } = getState();
      if (!shown?.subject) return;
      const changed = withChange(edits, shown.subject.series, change);
      if (fingerprint(changed) !== fingerprint(edits)) applyEdit({ edits: changed });
    },

    followUp(name: FollowUp) {
      const { isStale, shown, settings } = getState();
      run({ settings: { ...settings, [name]: true }, isStale: isStale || !shown?.result.final, address: undefined });
    },

    runAgain: () => void run({ isStale: true }),
    stop: () => stop(),

    editBacktest: (backtestSettings: BacktestSettings) => applyEdit({ backtestSettings }),
    runBacktest,
    runContest: ({ spec: { series, ...settings } }: Contest) =>
      runBacktest({ ...backtestDefaults, ...settings }, series),
    setCompared: (compared: Entry[]) => applyEdit({ compared }),
    compare: () => studies.run('comparison'),

    setEffect(settings: EffectSettings) {
      const isEmpty = !settings.date && !settings.end && settings.controls.length === 0 && settings.total === undefined;
      applyEdit({ effectSettings: isEmpty ? undefined : settings });
    },

    /** Brings the scan into view under these settings. */
    setScan(scanSettings: ScanSettings, choices = getState().choices) {
      showTab('scan');
      const isNew = fingerprint([scanSettings, choices]) !== fingerprint([getState().scanSettings, getState().choices]);
      if (isNew) applyEdit({ scanSettings, choices });
    },

    readPanel: studies.readPanel,

    /** Fits one series of the scan in full. The last one's result goes at once, or it would be taken for this one's. */
    async openScanned(name: string) {
      const reading = await studies.readPanel();
      const own = reading?.choices[reading.panel?.series.findIndex((series) => series.name === name) ?? -1];
      if (!own) throw new Refusal(`“${name}” is not among the series that the settings now pick.`);
      if (fingerprint(own) === fingerprint(getState().choices)) showTab('breaks');
      else choose({ filter: undefined, predictors: undefined, ...own }, { tab: 'breaks', shown: undefined });
    },

    setScenarios: (namedScenarios: NamedScenario[]) => applyEdit({ namedScenarios }),

    runStudy: studies.run,
    runStudyIfNew: studies.runIfNew,
    stopStudy: studies.stop,

    showControls: (showsControls: boolean) => setState({ showsControls }),
    showTab,
    startPicking: (option: string) => setState({ pickingFor: option, tab: 'breaks' }),
    stopPicking: () => setState({ pickingFor: undefined }),

    pickDate(date: string) {
      const { pickingFor, settings } = getState();
      if (pickingFor === undefined) return;
      const listed = settings.options[pickingFor];
      setState({ pickingFor: undefined });
      setOption(pickingFor, [...new Set([...(Array.isArray(listed) ? listed : []), date])]);
    },
  };
  return { store, actions };
}

import type { NamedScenario } from '../../analysis/scenarios/types.ts';
import type { Entry } from '../../analysis/spec/entry.ts';
import { specDefaults } from '../../analysis/spec/spec.ts';
import type { Progress } from '../../analysis/summary/result.ts';
import type { SeriesChoices } from '../../import/choices.ts';
import type { PanelReading, Reading } from '../../import/reading.ts';
import { defaultModel } from '../../models/list.ts';
import type { OptionValues } from '../../models/options/options.ts';
import type { Edits } from '../../publish/presentation.ts';
import type { Caption, ShownResult, Subject } from '../../publish/shown-result.ts';
import type {
  BacktestSettings,
  AnalysisConfig,
  DraftSpec,
  EffectSettings,
  ScanSettings,
} from '../../publish/stored/config.ts';
import type { Results } from '../../publish/stored/results.ts';
import type { Source } from '../data/source.ts';

/** The spec without its series choices. `options` holds only what was set; the rest take their defaults. */
export type Settings = Omit<DraftSpec, 'version' | 'series'>;

/** The slower analyses that are added to a result on request. */
export type FollowUp = 'sensitivity' | 'realTime';

/** Refused: the input was at fault. Costly: it would take many minutes. Failed: the program or the machine was at fault. */
export interface RunError {
  phase: 'refused' | 'costly' | 'failed';
  message: string;
}

export type Run =
  /** With data open, a fit is idle only while it gives way to the scan on screen. */
  | { phase: 'idle' | 'reading' | 'stopped' }
  /** The reading has a question for the user. */
  | { phase: 'asking' }
  | { phase: 'running'; progress?: Progress }
  /** `computedBy` is the release that computed a result that was brought back from storage. */
  | { phase: 'done'; computedBy?: string }
  /** Settings that came from elsewhere wait for the user's word. */
  | { phase: 'held'; message: string }
  | RunError;

/** A study is an analysis that runs beside the fit, with settings and a result of its own. */
export interface StudyState<Found> {
  run: { phase: 'idle' | 'done' | 'stopped' } | { phase: 'running'; fraction: number; detail: string } | RunError;
  /** `asked` is the fingerprint of the settings that it answers. */
  shown?: { found: Found; asked: string; caption: Caption; subject: Subject };
}

export const studyKinds = ['backtest', 'comparison', 'effect', 'scan', 'scenarios'] as const;
export type StudyKind = (typeof studyKinds)[number];
type Studies = { [Kind in StudyKind]: StudyState<Results[Kind]> };

/** `stateOf` must give each kind a result of that kind. */
export const eachStudy = (stateOf: (kind: StudyKind) => StudyState<Results[StudyKind]>): Studies =>
  Object.fromEntries(studyKinds.map((kind) => [kind, stateOf(kind)])) as Studies;

/** How long settings that someone else wrote may compute unasked. */
export const linkSeconds = 60;

/** What the user has set, and so what undo brings back. */
export interface Inputs {
  source?: Source;
  choices: SeriesChoices;
  settings: Settings;
  /** Absent until the user changes or runs the backtest that is suggested. */
  backtestSettings?: BacktestSettings;
  compared: Entry[];
  effectSettings?: EffectSettings;
  scanSettings?: ScanSettings;
  namedScenarios: NamedScenario[];
  edits?: Edits;
}

export function inputsOf(state: Inputs): Inputs {
  const { source, choices, settings, edits } = state;
  const { backtestSettings, compared, effectSettings, scanSettings, namedScenarios } = state;
  return { source, choices, settings, backtestSettings, compared, effectSettings, scanSettings, namedScenarios, edits };
}

export interface State extends Inputs, Studies {
  /** Names the analysis in storage and in the browser's history. */
  id: string;
  name: string;
  /** The address of a demo or a link. Until something is changed, that is all there is to keep. */
  address?: string;
  /** A link's settings, waiting for the file that it did not carry. */
  awaiting?: AnalysisConfig;
  past: Inputs[];
  future: Inputs[];
  reading?: Reading;
  /** What was made of the file for the scan. */
  panelReading?: PanelReading;
  run: Run;
  shown?: ShownResult;
  /** The result on screen came from earlier data or settings. */
  isStale: boolean;
  /** The user has asked to see how the file was read. */
  isInspecting: boolean;
  /** Whether the controls are unfolded, on a screen too narrow to have them at the side. */
  showsControls: boolean;
  /** One of the fit's tabs, or `scan`, which takes the place of them all. */
  tab: string;
  /** The list option that a click on the Breaks chart adds a date to. */
  pickingFor?: string;
}

export const initialState: State = {
  id: '',
  name: '',
  choices: {},
  settings: { ...specDefaults, minIterations: undefined, model: defaultModel.id, options: {} },
  compared: [],
  namedScenarios: [],
  past: [],
  future: [],
  run: { phase: 'idle' },
  isStale: false,
  ...eachStudy(() => ({ run: { phase: 'idle' } })),
  isInspecting: false,
  showsControls: false,
  tab: 'breaks',
};

/** An analysis with a scan opens on it, and a demo that asks about an effect on that. */
export function openingTab(source: Source | undefined, scan = source?.preset?.scan): string {
  if (scan) return 'scan';
  return source?.preset?.effect ? 'effect' : initialState.tab;
}

export const showsScan = ({ tab }: State): boolean => tab === 'scan';

/** What the options were before the user changed them: a demo's own, while its model is the one chosen. */
export function initialOptions({ source, settings }: State): OptionValues | undefined {
  return source?.preset?.model === settings.model ? source.preset.options : undefined;
}

export const isBusy = (run: { phase: string }): boolean => run.phase === 'reading' || run.phase === 'running';

import type { Progress } from '../../analysis/result.ts';
import { specDefaults, type Spec } from '../../analysis/spec.ts';
import type { SeriesChoices } from '../../import/choices.ts';
import type { Reading } from '../../import/reading.ts';
import { defaultModel } from '../../models/list.ts';
import type { OptionValues } from '../../models/options.ts';
import type { Shown } from '../../publish/shown.ts';
import type { Source } from '../data/source.ts';

/** The spec without its series choices. `options` holds only what was set; the rest take their defaults. */
export type Settings = Omit<Spec, 'version' | 'series'>;

/** The slower analyses that are added to a result on request. */
export type FollowUp = 'sensitivity' | 'realTime';

export type Run =
  | { phase: 'idle' | 'reading' | 'done' | 'stopped' }
  | { phase: 'running'; progress?: Progress }
  /** Refused: the input was at fault. Costly: it would take many minutes. Failed: the program or the machine was at fault. */
  | { phase: 'refused' | 'costly' | 'failed'; message: string };

export interface State {
  source?: Source;
  choices: SeriesChoices;
  reading?: Reading;
  settings: Settings;

  run: Run;
  shown?: Shown;
  /** The result on screen came from earlier data or settings. */
  isStale: boolean;
  /** The user has asked to see how the file was read. */
  isInspecting: boolean;
  /** Whether the controls are unfolded, on a screen too narrow to have them at the side. */
  showsControls: boolean;
  tab: string;
  /** The list option that a click on the Breaks chart adds a date to. */
  pickingFor?: string;
}

export const initialState: State = {
  choices: {},
  settings: { ...specDefaults, model: defaultModel.id, options: {} },

  run: { phase: 'idle' },
  isStale: false,
  isInspecting: false,
  showsControls: false,
  tab: 'breaks',
};

/** What the options were before the user changed them: a demo's own, while its model is the one chosen. */
export function openingOptions({ source, settings }: State): OptionValues | undefined {
  return source?.preset?.model === settings.model ? source.preset.options : undefined;
}

export const isBusy = (run: Run): boolean => run.phase === 'reading' || run.phase === 'running';

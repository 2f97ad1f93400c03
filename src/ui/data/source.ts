import type { SeriesChoices } from '../../import/choices.ts';
import type { OptionValues } from '../../models/options.ts';

import type { Caption } from '../../publish/shown.ts';

export interface Contents {
  file: Blob;
  /** The dates on which a simulated series really breaks. */
  trueBreaks?: string[];
}

/** Where the data come from: a file, pasted text or a demo. */
export interface Source {
  name: string;
  /** Gives the same file every time. */
  load(): Promise<Contents>;
  /** By column, where more is known than the header says. */
  captions?: Record<string, Caption>;
  /** The analysis that a demo opens with. */
  preset?: { choices: SeriesChoices; model: string; options: OptionValues };
  /** The last date that a demo's paper saw. */
  paperEnds?: string;
  /** Another sample of a simulated series. */
  redraw?(): Source;
}

/** Shares one loading among all callers. A failure is retried. */
export function loadOnce(load: Source['load']): Source['load'] {
  let loading: Promise<Contents> | undefined;
  return () =>
    (loading ??= load().catch((error: unknown) => {
      loading = undefined;
      throw error;
    }));
}

export const fileSource = (file: File): Source => ({ name: file.name, load: async () => ({ file }) });

export const pastedSource = (text: string): Source => fileSource(new File([text], 'Pasted data'));

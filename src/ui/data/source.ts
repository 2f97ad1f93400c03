import { transformLabels } from '../../import/choice-labels.ts';
import type { SeriesChoices } from '../../import/choices.ts';
import type { OptionValues } from '../../models/options.ts';

/** How a series is named above its results and on its charts. */
export interface Caption {
  title: string;
  /** Labels an axis in the series' own units. */
  units: string;
  /** The file's name, or a demo's credit. */
  origin: string;
}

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

export function captionFor(source: Source, column: string, { transform = 'none' }: SeriesChoices): Caption {
  const known = Object.entries(source.captions ?? {}).find(([name]) => name === column);
  const caption = known?.[1] ?? { title: column, units: column, origin: source.name };
  if (transform === 'none') return caption;
  const units = transformLabels[transform];
  return { ...caption, title: `${caption.title} (${units.toLowerCase()})`, units };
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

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

/** Where the data come from: a file, pasted text or a demo. */
export interface Source {
  name: string;
  bytes(): Promise<Uint8Array>;
  /** By column, where more is known than the header says. */
  captions?: Record<string, Caption>;
  /** The analysis that a demo opens with. */
  preset?: { choices: SeriesChoices; model: string; options: OptionValues };
}

export function captionFor(source: Source, column: string): Caption {
  const known = Object.entries(source.captions ?? {}).find(([name]) => name === column);
  return known?.[1] ?? { title: column, units: column, origin: source.name };
}

/** Loads once, so that a file edited on disk meanwhile does not change under the analysis. A failure is retried. */
export function loadOnce(load: () => Promise<ArrayBuffer>): () => Promise<Uint8Array> {
  let loaded: Uint8Array | undefined;
  return async () => (loaded ??= new Uint8Array(await load()));
}

export const fileSource = (file: File): Source => ({ name: file.name, bytes: loadOnce(() => file.arrayBuffer()) });

export const pastedSource = (text: string): Source => fileSource(new File([text], 'Pasted data'));

import type { SeriesChoices } from '../../import/choices.ts';
import { largestFile } from '../../import/limits.ts';
import type { OptionValues } from '../../models/options/options.ts';
import type { Caption } from '../../publish/shown-result.ts';
import type { DataFile, DemoReference, EffectSettings, ScanSettings } from '../../publish/stored/config.ts';

export interface Contents {
  file: Blob;
  /** The dates on which a simulated series really breaks. */
  trueBreaks?: string[];
}

/** Where the data come from: a file, pasted text or a demo. */
export interface Source {
  name: string;
  /** What the data are called as a file. */
  fileName: string;
  /** Gives the same file every time. */
  load(): Promise<Contents>;
  demo?: DemoReference;
  /** By column, where more is known than the header says. */
  captions?: Record<string, Caption>;
  /** The analysis that a demo opens with. */
  preset?: {
    choices: SeriesChoices;
    model: string;
    options: OptionValues;
    effect?: EffectSettings;
    scan?: ScanSettings;
  };
  /** The last date that a demo's paper saw. */
  paperEnds?: string;
  /** Another sample of a simulated series: the next, unless one is named. */
  redraw?(sample?: number): Source;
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

/** A copy, so that the analysis outlives a change to the file on disk. The reader says why a file cannot be copied. */
async function snapshot(file: File): Promise<Contents> {
  const bytes = file.size <= largestFile && (await file.arrayBuffer().catch(() => false as const));
  return { file: bytes ? new Blob([bytes]) : file };
}

export const fileSource = (file: File): Source => ({
  name: file.name,
  fileName: file.name,
  load: loadOnce(() => snapshot(file)),
});

export async function dataFileOf({ load, fileName, demo }: Source): Promise<DataFile> {
  return { name: fileName, demo, bytes: new Uint8Array(await (await load()).file.arrayBuffer()) };
}

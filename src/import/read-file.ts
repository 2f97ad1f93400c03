import type { SeriesChoices } from './choices.ts';
import { oversizeMessage } from './limits.ts';
import { readSeries } from './read.ts';
import { emptyReading, type Reading } from './reading.ts';

export interface FileRequest {
  /** The same for every request about one file, since a worker receives a new `Blob` each time. */
  id: string;
  file: Blob;
  choices: SeriesChoices;
}

let latest: { id: string; bytes: Uint8Array } | undefined;

const refused = (message: string): Reading => ({ ...emptyReading(), problem: { message, fixes: [] } });

/** Keeps the latest file's bytes, and with them the work of splitting it, for the next request. */
export async function readFile({ id, file, choices }: FileRequest): Promise<Reading> {
  if (latest?.id !== id) {
    latest = undefined;
    const oversize = oversizeMessage(file.size);
    if (oversize) return refused(oversize);
    const buffer = await file.arrayBuffer().catch(() => undefined);
    if (!buffer) return refused('The file cannot be opened. It may be a folder, or have changed. Choose it again.');
    latest = { id, bytes: new Uint8Array(buffer) };
  }
  return readSeries(latest.bytes, choices);
}

import type { SeriesChoices } from './choices.ts';
import { oversizeMessage } from './limits.ts';
import { readSeries } from './read.ts';
import { emptyReading, type Problem, type Reading } from './reading.ts';

export interface FileRequest<Choices = SeriesChoices> {
  /** The same for every request about one file, since a worker receives a new `Blob` each time. */
  id: string;
  file: Blob;
  choices: Choices;
}

let latest: { id: string; bytes: Uint8Array } | undefined;

/** Keeps the latest file's bytes, and with them the work of splitting it, for the next request. */
export async function openFile({ id, file }: FileRequest<unknown>): Promise<Uint8Array | Problem> {
  if (latest?.id === id) return latest.bytes;
  latest = undefined;
  const oversize = oversizeMessage(file.size);
  if (oversize) return { message: oversize, fixes: [] };
  const buffer = await file.arrayBuffer().catch(() => undefined);
  if (!buffer)
    return { message: 'The file cannot be opened. It may be a folder, or have changed. Choose it again.', fixes: [] };
  latest = { id, bytes: new Uint8Array(buffer) };
  return latest.bytes;
}

export async function readFile(request: FileRequest): Promise<Reading> {
  const opened = await openFile(request);
  return 'message' in opened ? { ...emptyReading(), problem: opened } : readSeries(opened, request.choices);
}

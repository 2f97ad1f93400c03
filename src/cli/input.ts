import { readFile, stat } from 'node:fs/promises';
import { basename } from 'node:path';
import { buffer } from 'node:stream/consumers';
import { limits, oversizeMessage } from '../import/limits.ts';
import { sanitise } from '../publish/formats/plain.ts';
import { projectEnding, type DataFile, type AnalysisConfig } from '../publish/stored/config.ts';
import { largestProject, looksLikeProject, readProject } from '../publish/stored/project.ts';
import { Refusal } from '../series/refusal.ts';

/** A file of data, or a project, which also holds settings. */
export interface Input {
  data: DataFile;
  config?: AnalysisConfig;
}

const fileFaults: Record<string, string> = {
  ENOENT: 'there is no such file',
  EISDIR: 'it is a folder',
  ENOTDIR: 'a part of the path is not a folder',
  EACCES: 'permission is denied',
  ENOSPC: 'the disk is full',
};

/** Turns the file system's error into a refusal, and leaves any other as it is. */
export function fileRefusal(verb: string, path: string, error: unknown): unknown {
  const { code } = error as NodeJS.ErrnoException;
  return code ? new Refusal(`Cannot ${verb} "${sanitise(path)}": ${fileFaults[code] ?? code}. Check the path.`) : error;
}

async function loadBytes(file: string): Promise<DataFile['bytes']> {
  try {
    if (file === '-') return await buffer(process.stdin);
    const { size } = await stat(file);
    if (size > (file.endsWith(projectEnding) ? largestProject : limits.bytes)) throw new Refusal(oversizeMessage(size));
    return await readFile(file);
  } catch (error) {
    throw fileRefusal('read', file, error);
  }
}

/** Opens `file`, or standard input for "-". */
export async function openInput(file: string): Promise<Input> {
  const bytes = await loadBytes(file);
  const text = (end?: number) => new TextDecoder().decode(bytes.subarray(0, end));
  return looksLikeProject(file, text(100)) ? readProject(text()) : { data: { name: basename(file), bytes } };
}

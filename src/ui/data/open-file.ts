import { projectEnding, type DataFile } from '../../publish/stored/config.ts';
import { Refusal } from '../../series/refusal.ts';
import { actions } from '../state/app.ts';
import { messageOf, reportProblem } from '../state/notices.ts';
import { findDemo } from './demos.ts';
import { dataFileOf, fileSource, type Source } from './source.ts';

/** A demo's captions and credit go only with the demo's own bytes. */
export async function sourceOf({ name, bytes, demo }: DataFile): Promise<Source> {
  const claimed = demo && findDemo(demo);
  const own = await (claimed && dataFileOf(claimed).catch(() => undefined));
  const isSame = own?.bytes.length === bytes.length && own.bytes.every((byte, index) => byte === bytes[index]);
  return claimed && isSame ? claimed : fileSource(new File([bytes], name));
}

async function openJson(file: File, firstCharacters: string): Promise<void> {
  const { largestProject, looksLikeProject, readProject } = await import('../../publish/stored/project.ts');
  if (!looksLikeProject(file.name, firstCharacters)) return actions.open(fileSource(file));
  if (file.size > largestProject) throw new Refusal('It is too large to be a project file.');
  const { config, data } = readProject(await file.text());
  actions.load({ config, source: await sourceOf(data) });
}

/** Opens data or a project. A project that cannot be opened leaves the analysis on screen as it was. */
export async function openFile(file: File): Promise<void> {
  const firstCharacters = await file
    .slice(0, 100)
    .text()
    .catch(() => '');
  if (!file.name.endsWith(projectEnding) && !/^\s*\{/.test(firstCharacters)) return actions.open(fileSource(file));
  await openJson(file, firstCharacters).catch((error: unknown) =>
    reportProblem(`“${file.name}” was not opened. ${messageOf(error)}`),
  );
}

export const openPastedText = (text: string): Promise<void> => openFile(new File([text], 'Pasted data'));

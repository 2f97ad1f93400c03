// Whole analyses as files and links.
import { toCsv } from '../../publish/formats/csv.ts';
import { slug } from '../../publish/formats/names.ts';
import { projectEnding } from '../../publish/stored/config.ts';
import { writeLink } from '../../publish/stored/link.ts';
import { writeProject } from '../../publish/stored/project.ts';
import { drawsCsvData } from '../../publish/tables/draws.ts';
import { dataFileOf, type Source } from '../data/source.ts';
import { engine, store } from '../state/app.ts';
import { publicationOf, configOf } from '../state/selectors.ts';
import type { State } from '../state/state.ts';
import { download } from './download-and-copy.ts';

/** What an analysis's files are named after. */
export const stemOf = ({ name }: Pick<State, 'name'>): string => slug(name.replace(/\.\w{2,4}$/, ''));

function current(): State & { source: Source; stem: string } {
  const { source, ...state } = store.getState();
  if (!source) throw new Error('No analysis is open.');
  return { ...state, source, stem: stemOf(state) };
}

function publication() {
  const found = publicationOf(current());
  if (!found) throw new Error('There is no result for these settings yet.');
  return found;
}

export async function saveProject(): Promise<void> {
  const state = current();
  download(
    state.stem + projectEnding,
    writeProject(configOf(state), await dataFileOf(state.source)),
    'application/json',
  );
}

export async function saveData(): Promise<void> {
  const { name, bytes } = await dataFileOf(current().source);
  download(name, bytes, 'application/octet-stream');
}

export async function saveReport(): Promise<void> {
  const { reportHtml } = await import('../../publish/report/report.ts');
  download(`${current().stem}-report.html`, await reportHtml(publication()), 'text/html');
}

export async function saveFolder(): Promise<void> {
  const [{ publishedFiles }, { zipSync, strToU8 }] = await Promise.all([
    import('../../publish/folder.ts'),
    import('fflate'),
  ]);
  const files = Object.entries(await publishedFiles(publication())).map(([path, text]) => [path, strToU8(text)]);
  download(`${current().stem}.zip`, zipSync(Object.fromEntries(files)) as Uint8Array<ArrayBuffer>, 'application/zip');
}

export async function saveDraws(signal: AbortSignal): Promise<void> {
  const { reading, stem } = current();
  const result = publication().shown?.result;
  if (!result?.final || !reading?.series) throw new Error('The fit has not finished.');
  download(
    `${stem}-draws.csv`,
    toCsv(drawsCsvData(await engine.drawsBehind(result, reading.series, signal))),
    'text/csv',
  );
}

/** Undefined if it would be too long. Everything is in the fragment, which a browser sends to no server. */
export async function shareLink(withData: boolean): Promise<string | undefined> {
  const state = current();
  const { demo } = state.source;
  const data = withData && !demo ? await dataFileOf(state.source) : undefined;
  const text = await writeLink({ config: configOf(state), demo, data });
  return text && `${location.origin}${location.pathname}#link=${text}`;
}

// Saves the analysis on screen to the browser's storage, from the moment that this file is loaded.
import { shallow } from 'zustand/shallow';
import { describeEntry } from '../../publish/report/settings.ts';
import { fingerprint } from '../../publish/stored/config.ts';
import { readRecord } from '../../publish/stored/record.ts';
import { readResult } from '../../publish/stored/results.ts';
import { configIn, damagedError } from '../../publish/stored/schema.ts';
import { sourceOf } from '../data/open-file.ts';
import { store } from '../state/app.ts';
import { messageOf, useNotices } from '../state/notices.ts';
import { configOf } from '../state/selectors.ts';
import { newId, type OpenRequest, type StoredResults } from '../state/session.ts';
import { inputsOf, isBusy, studyKinds, type State } from '../state/state.ts';
import { deleteAnalysis, eraseDatabase, getAnalysis, listRecords, renameAnalysis, resultKinds } from './database.ts';
import { askForPersistence, checkPersistence } from './persistence.ts';
import { resultsIn, save, type SavedVersion } from './save.ts';
import { useStorage, type RecentAnalysis } from './state.ts';

const written = new Map<string, SavedVersion>();
/** By id, the latest state that is not in storage yet. One that could not be written stays, to be tried again. */
const unwritten = new Map<string, State>();
const otherTabs = new BroadcastChannel('breakscope');
let writing = Promise.resolve();

function describeStorageError(error: unknown): string {
  const { name } = Object(error) as Error;
  if (name === 'QuotaExceededError') return 'The browser’s storage is full. Deleting older analyses makes room.';
  if (name === 'VersionError') return 'A later Breakscope has taken over the browser’s storage. Reload to get it.';
  return 'The browser does not let this page use its storage.';
}

function toRecentAnalysis([id, stored]: [string, unknown]): RecentAnalysis {
  try {
    const { name, savedAt, spec } = readRecord(stored);
    return {
      id,
      name,
      savedAt,
      detail: [spec.series.column, describeEntry({ ...spec, options: {} })].filter(Boolean).join(' · '),
    };
  } catch (error) {
    const { name } = Object(stored) as { name?: unknown };
    return { id, name: typeof name === 'string' ? name : 'Unreadable analysis', problem: messageOf(error) };
  }
}

async function refreshRecent(): Promise<void> {
  const inStorage = (await listRecords().catch(() => [])).map(toRecentAnalysis).filter(({ id }) => !unwritten.has(id));
  const inMemory = [...unwritten.values()].map(({ id, name }) => ({
    id,
    name,
    detail: 'Not kept: it lasts only while this page is open',
  }));
  useStorage.setState({
    recent: [...inMemory, ...inStorage.sort((one, other) => (other.savedAt ?? 0) - (one.savedAt ?? 0))],
  });
}

/** Another tab got there first. Neither version is given up. */
function saveAsCopy(state: State, outcome: 'changed' | 'deleted'): void {
  const copy = { id: newId(), name: outcome === 'changed' ? `${state.name} (copy)` : state.name };
  const latest = unwritten.get(state.id) ?? state;
  unwritten.delete(state.id);
  unwritten.set(copy.id, { ...latest, ...copy });
  if (store.getState().id === state.id) store.setState(copy);
  useNotices.setState({
    warning: `“${state.name}” was ${outcome} in another tab, so the version in this tab is kept as “${copy.name}”.`,
  });
}

async function writeAll(): Promise<void> {
  let saveError: string | undefined;
  for (const [id, state] of unwritten) {
    try {
      const outcome = state.source ? await save(state, state.source, written) : 'written';
      askForPersistence();
      if (outcome !== 'written') saveAsCopy(state, outcome);
      else if (unwritten.get(id) === state) unwritten.delete(id);
    } catch (error) {
      saveError = describeStorageError(error);
    }
  }
  const { id } = store.getState();
  for (const other of written.keys()) if (other !== id && !unwritten.has(other)) written.delete(other);
  const status = unwritten.has(id) ? (saveError ? 'unkept' : 'saving') : written.has(id) ? 'kept' : 'unkept';
  useStorage.setState({ saveError, status });
  otherTabs.postMessage('changed');
  await refreshRecent();
}

/** Resolves once all that can be written has been. */
export const flush = (): Promise<void> => (writing = writing.then(writeAll));

/** An untouched demo or link comes back from its address, and a file that is no table is not worth a place. */
const shouldSave = ({ id, source, address, reading }: State) =>
  Boolean(source && !address && (reading?.preview || written.has(id)));

function savedFields(state: State): unknown[] {
  const results = Object.values(resultsIn(state)).map((result) => result?.value);
  return [shouldSave(state), state.id, state.name, ...Object.values(inputsOf(state)), ...results];
}

let lastFields: unknown[] = [];

function onStateChange(state: State): void {
  const fields = savedFields(state);
  if (shallow(fields, lastFields)) return;
  lastFields = fields;
  if (shouldSave(state)) unwritten.set(state.id, state);
  useStorage.setState({ status: shouldSave(state) ? 'saving' : 'unkept' });
  void flush();
}

/** Undefined if no analysis has this id. The caller must put it on screen at once. */
export async function fetchAnalysis(id: string): Promise<OpenRequest | undefined> {
  await writing;
  const inMemory = unwritten.get(id);
  if (inMemory?.source)
    return { id, source: inMemory.source, config: configOf(inMemory), results: resultsIn(inMemory) };
  const stored = await getAnalysis(id).catch(() => undefined);
  if (stored?.record === undefined) return undefined;
  const record = readRecord(stored.record);
  const { data, revision } = record;
  if (!(stored.bytes instanceof Uint8Array)) throw damagedError('kept analysis', 'its data are missing');
  const source = await sourceOf({ ...data, bytes: stored.bytes as Uint8Array<ArrayBuffer> });
  const config = configIn(record);
  const results: StoredResults = Object.fromEntries(
    resultKinds.map((kind, index) => [kind, readResult(kind, stored.results[index])]),
  );
  const values = Object.values(results).flatMap((result) => result?.value ?? []);
  await writing;
  written.set(id, { revision, config: fingerprint(config), source, results: new WeakSet(values) });
  return { id, source, config, results };
}

export async function rename(id: string, name: string): Promise<void> {
  await writing;
  const inMemory = unwritten.get(id);
  if (inMemory) unwritten.set(id, { ...inMemory, name });
  else await renameAnalysis(id, name);
  await flush();
}

export async function remove(id: string): Promise<void> {
  await writing;
  const wasOnlyInMemory = unwritten.delete(id) && !written.has(id);
  if (!wasOnlyInMemory) await deleteAnalysis(id);
  await flush();
}

export async function eraseEverything(): Promise<void> {
  await writing;
  unwritten.clear();
  await eraseDatabase().finally(flush);
}

/** Whether leaving the page now would lose anything. */
export function hasWorkAtRisk(): boolean {
  const state = store.getState();
  // An untouched demo or link starts again from its address.
  return unwritten.size > 0 || (!state.address && studyKinds.some((kind) => isBusy(state[kind].run)));
}

otherTabs.addEventListener('message', async () => {
  await writing;
  await refreshRecent();
  const { id, name } = store.getState();
  const { recent, status } = useStorage.getState();
  if (status !== 'kept' || recent.some((other) => other.id === id)) return;
  useStorage.setState({ status: 'unkept' });
  useNotices.setState({
    warning: `“${name}” was deleted in another tab. It stays on screen, and is kept again if you change it.`,
  });
});
addEventListener('beforeunload', (event) => hasWorkAtRisk() && event.preventDefault());
void checkPersistence();
store.subscribe(onStateChange);
onStateChange(store.getState());

import { deleteDB, openDB, type IDBPDatabase } from 'idb';
import { readRecord, writeRecord, type AnalysisRecord } from '../../publish/stored/record.ts';
import { studyKinds } from '../state/state.ts';

const name = 'breakscope';
/** Records, data and results lie apart, so that changing a setting does not write a large file again. */
const stores = ['records', 'data', 'results'];

export const resultKinds = ['fit', ...studyKinds] as const;
export type ResultKind = (typeof resultKinds)[number];

let connection: Promise<IDBPDatabase> | undefined;

function disconnect(): void {
  void connection?.then(
    (database) => database.close(),
    () => undefined,
  );
  connection = undefined;
}

async function connect(): Promise<IDBPDatabase> {
  try {
    return await (connection ??= openDB(name, 1, {
      upgrade: (database) => stores.forEach((store) => database.createObjectStore(store)),
      // Another tab is erasing everything, or is a later release.
      blocking: disconnect,
      terminated: disconnect,
    }));
  } catch (error) {
    connection = undefined;
    throw error;
  }
}

const transaction = (database: IDBPDatabase) => database.transaction(stores, 'readwrite');

/** All of it is written, or none. */
async function change<Value>(action: (open: ReturnType<typeof transaction>) => Promise<Value>): Promise<Value> {
  const open = transaction(await connect());
  const working = action(open).catch((error: unknown) => {
    // A request that fails has aborted it already; a call that throws has not.
    if (!open.error) open.abort();
    throw error;
  });
  const [value] = await Promise.all([working, open.done]);
  return value;
}

/** Unchecked, by id. */
export async function listRecords(): Promise<[string, unknown][]> {
  const { store } = (await connect()).transaction('records');
  const [ids, records] = await Promise.all([store.getAllKeys(), store.getAll()]);
  return ids.map((id, index) => [String(id), records[index]]);
}

export async function getAnalysis(id: string): Promise<{ record: unknown; bytes: unknown; results: unknown[] }> {
  const open = (await connect()).transaction(stores);
  const [record, bytes, ...results] = await Promise.all([
    open.objectStore('records').get(id),
    open.objectStore('data').get(id),
    ...resultKinds.map((kind) => open.objectStore('results').get([id, kind])),
  ]);
  return { record, bytes, results };
}

interface AnalysisUpdate {
  record?: AnalysisRecord;
  bytes?: Uint8Array;
  results?: [ResultKind, unknown][];
}

/** Writes only if the stored record is still at the revision that this tab last saw; absent, for a new one. */
export function putAnalysis(id: string, seen: number | undefined, { record, bytes, results = [] }: AnalysisUpdate) {
  return change(async (open): Promise<'written' | 'changed' | 'deleted'> => {
    const stored = await open.objectStore('records').get(id);
    if (stored === undefined && seen !== undefined) return 'deleted';
    if (stored !== undefined && (seen === undefined || stored?.revision !== seen)) return 'changed';
    if (record) await open.objectStore('records').put(writeRecord(record), id);
    if (bytes) await open.objectStore('data').put(bytes, id);
    for (const [kind, result] of results) await open.objectStore('results').put(result, [id, kind]);
    return 'written';
  });
}

export function renameAnalysis(id: string, newName: string): Promise<void> {
  return change(async (open) => {
    const record = readRecord(await open.objectStore('records').get(id));
    await open.objectStore('records').put(writeRecord({ ...record, name: newName, revision: record.revision + 1 }), id);
  });
}

export function deleteAnalysis(id: string): Promise<void> {
  return change(async (open) => {
    await open.objectStore('records').delete(id);
    await open.objectStore('data').delete(id);
    for (const kind of resultKinds) await open.objectStore('results').delete([id, kind]);
  });
}

export function eraseDatabase(): Promise<void> {
  disconnect();
  return deleteDB(name);
}

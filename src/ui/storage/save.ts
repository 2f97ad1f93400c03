import { fingerprint } from '../../publish/stored/config.ts';
import { writeResult } from '../../publish/stored/results.ts';
import { releaseOf } from '../../publish/version.ts';
import { dataFileOf, type Source } from '../data/source.ts';
import { inputFingerprint, configOf } from '../state/selectors.ts';
import type { StoredResults } from '../state/session.ts';
import { isBusy, studyKinds, type State } from '../state/state.ts';
import { putAnalysis, resultKinds, type ResultKind } from './database.ts';

/** What this tab knows to be in storage for one analysis. */
export interface SavedVersion {
  revision: number;
  /** The fingerprint of its config. */
  config: string;
  source: Source;
  /** Weak, so that a result that has left the screen is not held in memory for this. */
  results: WeakSet<object>;
}

/** A fit is kept once it has finished; a study also when it was stopped. */
export function resultsIn(state: State): StoredResults {
  const { shown, isStale } = state;
  const kept = <Value extends object>(value: Value, asked: string) => ({ app: releaseOf(value), asked, value });
  const isAnswer = shown?.result.final && !isStale && state.run.phase === 'done';
  const studies = studyKinds.map((kind) => {
    const { run, shown: answer } = state[kind];
    return [kind, answer && !isBusy(run) ? kept(answer.found, answer.asked) : undefined];
  });
  return {
    fit: isAnswer ? kept(shown.result, inputFingerprint('fit', state)) : undefined,
    ...Object.fromEntries(studies),
  };
}

/**
 * Writes what differs from what `written` says is stored, and brings that up to date. Settings and data go first and
 * on their own, so that a result too large for the store does not cost them their place.
 */
export async function save(
  state: State,
  source: Source,
  written: Map<string, SavedVersion>,
): Promise<'written' | 'changed' | 'deleted'> {
  const { id } = state;
  const config = configOf(state);
  let known = written.get(id);
  if (known?.config !== fingerprint(config) || known.source !== source) {
    const revision = (known?.revision ?? 0) + 1;
    const record = { id, revision, savedAt: Date.now(), ...config, data: { name: source.fileName, demo: source.demo } };
    const bytes = known?.source === source ? undefined : (await dataFileOf(source)).bytes;
    const outcome = await putAnalysis(id, known?.revision, { record, bytes });
    if (outcome !== 'written') return outcome;
    known = { revision, config: fingerprint(config), source, results: known?.results ?? new WeakSet() };
    written.set(id, known);
  }
  const found = resultsIn(state);
  for (const kind of resultKinds) {
    const result = found[kind];
    if (!result || known.results.has(result.value)) continue;
    const results: [ResultKind, unknown][] = [[kind, writeResult(result.asked, result.value)]];
    const outcome = await putAnalysis(id, known.revision, { results });
    if (outcome !== 'written') return outcome;
    known.results.add(result.value);
  }
  return 'written';
}

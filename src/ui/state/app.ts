import { useStore } from 'zustand';
import { createWorkerPool } from '../../library/pool.ts';
import { chartsDrawn } from '../charts/queue.ts';
import { createEngine } from './engine.ts';
import type { State } from './state.ts';
import { createAppStore } from './store.ts';

function workersInAddress(): number | undefined {
  const count = Number(new URLSearchParams(location.search).get('workers'));
  return Number.isInteger(count) && count >= 1 ? Math.min(count, 16) : undefined;
}

const [pool, filePool] = [createWorkerPool(workersInAddress()), createWorkerPool(1)];
// Started on load, so that the workers are warm by the first click.
void pool.warmUp();
/**
 * Where the workers fill every core, a chart that shared one with them would hold the page up twice as long.
 * A hidden tab takes no turn, since its slow timers would keep the core idle.
 */
export const withCore = <Value>(work: () => Promise<Value>): Promise<Value> =>
  pool.size < navigator.hardwareConcurrency || document.hidden ? work() : pool.takeTurn(work);
export const engine = createEngine(pool, filePool, chartsDrawn);
// The reader's code is loaded by its first use, which should not be the user's.
const madeUpRows = Array.from(
  { length: 900 },
  (_, row) => `${1900 + Math.floor(row / 9)}-0${1 + (row % 9)},${row / 8}\n`,
);
engine.read(new Blob(['date,value\n', ...madeUpRows]), {}, new AbortController().signal).catch(() => undefined);

export const { store, actions } = createAppStore(engine);

const demoModels = [
  { model: 'auto' },
  { model: 'koop-potter', isCounts: true },
  { model: 'pesaran-pettenuzzo-timmermann' },
  { model: 'wang-zivot' },
  { model: 'deschamps' },
];

/** Runs the demos' models once while the user reads the start page, and gives way to real work. */
export async function warmUpModels(): Promise<void> {
  for (const model of demoModels) {
    if (store.getState().source) return;
    await pool.run('warmUpModel', model).catch(() => undefined);
  }
}

export function useApp<Slice>(select: (state: State) => Slice): Slice {
  return useStore(store, select);
}

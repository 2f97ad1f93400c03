import { useStore } from 'zustand';
import { createBrowserPool } from '../../../workers/browser-pool.ts';

import { createEngine } from './engine.ts';
import type { State } from './state.ts';
import { createAppStore } from './store.ts';

function workersInAddress(): number | undefined {
  const count = Number(new URLSearchParams(location.search).get('workers'));
  return Number.isInteger(count) && count >= 1 ? Math.min(count, 16) : undefined;
}

// Made on load, so that the workers are warm by the first click.
const pool = createBrowserPool(workersInAddress());
export const engine = createEngine(pool, createBrowserPool(1));
// The reader's code is loaded by its first use, which should not be the user's.
engine.read(new Blob(['year,value\n2001,1.5\n2002,2.5']), {}, new AbortController().signal).catch(() => undefined);

export const { store, actions } = createAppStore(engine);

const rehearsals = [
  { model: 'auto' },
  { model: 'koop-potter', isCounts: true },
  { model: 'pesaran-pettenuzzo-timmermann' },
  { model: 'wang-zivot' },
  { model: 'deschamps' },
];

/** Runs the demos' models once while the user reads the start page, and gives way to real work. */
export async function rehearseModels(): Promise<void> {
  for (const rehearsal of rehearsals) {
    if (store.getState().source) return;
    await pool.run('rehearse', rehearsal).catch(() => undefined);
  }
}

export function useApp<Slice>(select: (state: State) => Slice): Slice {
  return useStore(store, select);
}

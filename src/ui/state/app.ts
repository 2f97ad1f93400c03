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
export const engine = createEngine(createBrowserPool(workersInAddress()), createBrowserPool(1));
// The reader's code is loaded by its first use, which should not be the user's.
engine.read(new Blob(['year,value\n2001,1.5\n2002,2.5']), {}, new AbortController().signal).catch(() => undefined);

export const { store, actions } = createAppStore(engine);

export function useApp<Slice>(select: (state: State) => Slice): Slice {
  return useStore(store, select);
}

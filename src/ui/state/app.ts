import { useStore } from 'zustand';
import { createBrowserPool } from '../../../workers/browser-pool.ts';
import { analyse } from '../../analysis/analyse.ts';

import { createReader } from './reader.ts';
import type { State } from './state.ts';
import { createAppStore } from './store.ts';

function workersInAddress(): number | undefined {
  const count = Number(new URLSearchParams(location.search).get('workers'));
  return Number.isInteger(count) && count >= 1 ? Math.min(count, 16) : undefined;
}

// Made on load, so that the workers are warm by the first click.
const pool = createBrowserPool(workersInAddress());

const read = createReader(createBrowserPool(1));
// The reader's code is loaded by its first use, which should not be the user's.
read(new Blob(['year,value\n2001,1.5\n2002,2.5']), {}, new AbortController().signal).catch(() => undefined);

const app = createAppStore({
  read,

  analyse: (spec, series, hooks) => analyse(pool, spec, series, hooks),
});

export const { actions } = app;

export function useApp<Slice>(select: (state: State) => Slice): Slice {
  return useStore(app.store, select);
}

import { useSyncExternalStore } from 'react';

let shownDate: string | undefined;
const listeners = new Set<() => void>();

/** Marks the break of this date on the series chart, or none. */
export function showBreak(date: string | undefined): void {
  shownDate = date;
  for (const listener of listeners) listener();
}

function subscribe(listener: () => void) {
  listeners.add(listener);
  return () => listeners.delete(listener);
}

export const useShownBreak = (): string | undefined => useSyncExternalStore(subscribe, () => shownDate);

import { create } from 'zustand';

/** A stored analysis, as the list shows it. One with a problem cannot be opened by this release. */
export interface RecentAnalysis {
  id: string;
  name: string;
  savedAt?: number;
  detail?: string;
  problem?: string;
}

interface StorageState {
  recent: RecentAnalysis[];
  /** Whether the analysis on screen is in storage as it stands. */
  status: 'unkept' | 'saving' | 'kept';
  /** Why saving failed, if it did. */
  saveError?: string;
  /** The browser has not promised to keep the analyses when it runs short of room. */
  mayBeEvicted?: boolean;
}

export const useStorage = create<StorageState>(() => ({ recent: [], status: 'unkept' }));

/** Storage and its validation are loaded apart from the first screen. */
export const loadAutosave = () => import('./autosave.ts');

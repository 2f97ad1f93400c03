import { create } from 'zustand';
import { actions, store } from '../state/app.ts';
import { reportProblem } from '../state/notices.ts';
import type { Listing } from './listing.ts';

/** Where the user is in the scan. It outlives the view, which leaves the page while one series is open. */
interface Place extends Listing {
  page: number;
  /** The dates of the common breaks whose members are all shown. */
  unfolded: string[];
  scrollY: number;
  /** The id of the button that opened a series, to which the focus returns. */
  opener?: string;
}

const start: Place = { order: 'file', search: '', onlyRecent: false, page: 0, unfolded: [], scrollY: 0 };

export const usePlace = create<Place>(() => start);

store.subscribe(({ id }, before) => id !== before.id && usePlace.setState(start, true));

export const relist = (change: Partial<Listing>): void => usePlace.setState({ ...change, page: 0 });

export function openSeries(name: string, opener?: string): void {
  usePlace.setState({ opener });
  actions.openScanned(name).catch(reportProblem);
}

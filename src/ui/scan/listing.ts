import type { Scan, ScannedBreak, ScannedSeries } from '../../analysis/scan/types.ts';
import { matching } from '../controls/search.ts';

export type Order = 'file' | 'latest' | 'largest' | 'surest';

/** Which of a scan's series the map and the table show, and in what order. */
export interface Listing {
  order: Order;
  search: string;
  onlyRecent: boolean;
}

export interface ListedSeries {
  series: ScannedSeries;
  /** The break that gives it its place in the order. */
  featured?: ScannedBreak;
}

export const rowsByDate = ({ dates }: Pick<Scan, 'dates'>) => new Map(dates.map((date, row) => [date, row]));

/** Refused series are left out. Those with no break come last, and ties keep the file's order. */
export function listSeries(scan: Scan, { order, search, onlyRecent }: Listing): ListedSeries[] {
  const rows = rowsByDate(scan);
  const recent = new Set(scan.recent.names);
  const isRecent = ({ to }: ScannedBreak) => (rows.get(to) ?? 0) >= (rows.get(scan.recent.since) ?? 0);
  const candidatesOf = ({ breaks }: ScannedSeries) => breaks.filter((found) => !onlyRecent || isRecent(found));
  function rankOf(found: ScannedBreak | undefined): number {
    if (!found) return -1;
    if (order === 'largest') return found.size;
    return order === 'surest' ? found.probability : (rows.get(found.date) ?? 0);
  }
  const byRank = (one?: ScannedBreak, other?: ScannedBreak) => rankOf(other) - rankOf(one);
  const listed = matching(scan.series, search, ({ name }) => name)
    .filter(({ status, name }) => status !== 'refused' && (!onlyRecent || recent.has(name)))
    .map((series) => ({ series, featured: candidatesOf(series).sort(byRank).at(0) }));
  return order === 'file' ? listed : listed.sort((one, other) => byRank(one.featured, other.featured));
}

/** How many of these series are expected not to have broken lately after all. */
export const expectedFalseAlarms = (listed: ListedSeries[]): number =>
  listed.reduce((sum, { series }) => sum + 1 - series.recentProbability, 0);

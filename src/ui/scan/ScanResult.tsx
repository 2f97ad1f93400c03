import { memo, useMemo } from 'react';
import { useShallow } from 'zustand/shallow';
import type { Scan } from '../../analysis/scan/types.ts';
import { formatCount, formatFixed } from '../../publish/text/numbers.ts';
import { dateInWords } from '../../series/date-words.ts';
import { BreakMap } from './BreakMap.tsx';
import { CommonBreaks } from './CommonBreaks.tsx';
import { RefusedSeries, SeriesTable } from './SeriesTable.tsx';
import { expectedFalseAlarms, listSeries, type ListedSeries, type Listing, type Order } from './listing.ts';
import { relist, usePlace } from './place.ts';

const orderLabels: Record<Order, string> = {
  file: 'In the file’s order',
  latest: 'Most recent break first',
  largest: 'Largest break first',
  surest: 'Surest break first',
};

function Toolbar({ order, search, onlyRecent }: Listing) {
  return (
    <div className="scan-tools">
      <button
        type="button"
        className={onlyRecent ? 'button primary' : 'button'}
        aria-pressed={onlyRecent}
        onClick={() => relist({ onlyRecent: !onlyRecent, order: order === 'file' ? 'surest' : order })}
      >
        What changed lately?
      </button>
      <select aria-label="Order" value={order} onChange={(event) => relist({ order: event.target.value as Order })}>
        {Object.entries(orderLabels).map(([value, label]) => (
          <option key={value} value={value}>
            {label}
          </option>
        ))}
      </select>
      <input
        type="text"
        aria-label="Search the series"
        placeholder="Search by name"
        value={search}
        onChange={(event) => relist({ search: event.target.value })}
      />
    </div>
  );
}

function tallyOf(scan: Scan, listed: ListedSeries[], { search, onlyRecent }: Listing): string {
  const searched = search.trim() && `“${search.trim()}”`;
  const scanned = scan.series.filter(({ status }) => status !== 'refused').length;
  const share = `${formatCount(listed.length)} of the ${formatCount(scanned)} series`;
  if (!onlyRecent) return searched && `${share} ${listed.length === 1 ? 'has' : 'have'} ${searched} in the name.`;
  const which = `${searched && ` with ${searched} in the name`}${scan.final ? '' : ' so far'}`;
  const since = `since ${dateInWords(scan.recent.since)}`;
  if (listed.length === 0) return `No series${which} is likely to have changed ${since}.`;
  const expected = expectedFalseAlarms(listed);
  const falseAlarms = expected < 0.05 ? 'fewer than 0.1' : `about ${formatFixed(expected, 1)}`;
  return `${share}${which} probably changed ${since}. Expect ${falseAlarms} false alarms among those listed.`;
}

// Memoised, because progress is reported more often than the scan changes.
export const ScanResult = memo(function ScanResult({ scan }: { scan: Scan }) {
  const listing = usePlace(useShallow(({ order, search, onlyRecent }) => ({ order, search, onlyRecent })));
  const listed = useMemo(() => listSeries(scan, listing), [scan, listing]);
  const tally = tallyOf(scan, listed, listing);
  const aboutAll = (
    <>
      {scan.findings.length > 0 && (
        <ul className="scan-findings" aria-label="Findings">
          {scan.findings.map((finding, index) => (
            <li key={index}>{finding}</li>
          ))}
        </ul>
      )}
      <CommonBreaks scan={scan} />
    </>
  );
  // One who has narrowed the list wants to see it, so what is about all the series moves below it.
  return (
    <>
      <div className="scan-head">
        <Toolbar {...listing} />
        <p className="scan-tally" role="status">
          {tally}
        </p>
      </div>
      {listed.length > 0 && <BreakMap scan={scan} listed={listed} marksRecent={listing.onlyRecent} />}
      {!tally && aboutAll}
      {listed.length > 0 && <SeriesTable scan={scan} listed={listed} listing={listing} />}
      <RefusedSeries scan={scan} search={listing.search} />
      {tally && aboutAll}
    </>
  );
});

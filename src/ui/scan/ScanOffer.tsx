// The ways from one series to the scan of them all.
import { useEffect } from 'react';
import { fingerprint } from '../../publish/stored/config.ts';
import { formatCount } from '../../publish/text/numbers.ts';
import { dateInWords } from '../../series/date-words.ts';
import { percent } from '../../series/words.ts';
import { actions, store, useApp } from '../state/app.ts';
import { isStudyStale } from '../state/selectors.ts';
import { showsScan, type State } from '../state/state.ts';
import { suggestScan } from './suggestion.ts';

/** Two columns are seldom two series of a kind, so the side panel alone offers to scan them. */
const manySeries = 3;

export function startScan(): void {
  const state = store.getState();
  const suggested = state.scanSettings ? undefined : suggestScan(state);
  actions.setScan(state.scanSettings ?? suggested?.settings ?? {}, suggested?.choices);
}

const useSeriesCount = () => useApp((state) => suggestScan(state)?.count ?? 0);

export function ScanLink() {
  const hasSeveral = useSeriesCount() > 1;
  const isScan = useApp(showsScan);
  if (!hasSeveral || isScan) return null;
  return (
    <div className="links">
      <button type="button" className="link" onClick={startScan}>
        Scan all the series
      </button>
    </div>
  );
}

/** Stands where the page asks which one series to take. */
export function ScanInstead({ count }: { count: number }) {
  return (
    <div className="buttons scan-instead">
      <button type="button" className="button primary" onClick={startScan}>
        Scan {count === 2 ? 'both' : `all ${formatCount(count)}`} series
      </button>
      <p className="help">See which changed, and which changed together. Or pick one below.</p>
    </div>
  );
}

/** What the scan calls the series that is open, if it is one of its own. */
function openName({ choices, reading, panelReading }: State): string | undefined {
  const picked = fingerprint([choices.column ?? reading?.column, choices.filter]);
  const index = panelReading?.choices.findIndex(({ column, filter }) => fingerprint([column, filter]) === picked);
  return panelReading?.panel?.series[index ?? -1]?.name;
}

/** Why the fit of the series on screen may lack a break that the scan lists for it. */
function pooledBreaksInWords(state: State): string {
  const { scan } = state;
  if (!scan.shown?.found.final || isStudyStale('scan', state)) return '';
  const name = openName(state);
  const breaks = scan.shown.found.series.find((series) => series.name === name)?.breaks ?? [];
  return breaks
    .filter(({ probabilityAlone }) => probabilityAlone < 0.5)
    .map(
      ({ date, probability, probabilityAlone }) =>
        `The scan finds a break around ${dateInWords(date)} (${percent(probability)} likely) only with the help of the other series. Alone, this one gives it ${percent(probabilityAlone)}.`,
    )
    .join(' ');
}

/** A scan that was kept is shown without being run, and so without its file having been read. */
export function usePanelReading(): void {
  const needsReading = useApp(({ scan, panelReading }) => scan.shown !== undefined && !panelReading);
  useEffect(() => {
    // Running the scan, or opening one of its series, tries again and reports a failure.
    if (needsReading) actions.readPanel().catch(() => undefined);
  }, [needsReading]);
}

function BackToScan() {
  const pooled = useApp(pooledBreaksInWords);
  const name = useApp(openName);
  usePanelReading();
  return (
    <div className="notice with-action scan-offer">
      <p>
        <strong>This is {name === undefined ? 'one series' : `“${name}”`} on its own.</strong>{' '}
        {pooled || 'The scan also draws on the other series, so its dates and probabilities can differ.'}
      </p>
      <button type="button" className="button" onClick={startScan}>
        Back to the scan
      </button>
    </div>
  );
}

/** Stands above the fit of one series, or above the reason why there is none. */
export function ScanOffer() {
  const count = useSeriesCount();
  const hasScan = useApp((state) => state.scanSettings !== undefined);
  const isAsked = useApp(({ run, reading }) => run.phase === 'asking' && Boolean(reading?.problem?.question?.series));
  const isDemo = useApp((state) => state.source?.demo !== undefined);
  if (isAsked) return null;
  if (hasScan) return <BackToScan />;
  if (count < manySeries || isDemo) return null;
  return (
    <div className="notice with-action scan-offer">
      <p>
        <strong>This file holds {formatCount(count)} series.</strong> See which changed, and which changed together.
      </p>
      <button type="button" className="button primary" onClick={startScan}>
        Scan them all
      </button>
    </div>
  );
}

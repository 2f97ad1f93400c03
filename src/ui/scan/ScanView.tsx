import { lazy, useEffect, useRef } from 'react';
import { LazyBoundary } from '../frame/LazyBoundary.tsx';
import { ImportView } from '../reading/ImportView.tsx';
import { FixButton } from '../reading/ReadingQuestion.tsx';
import { StudyBar } from '../results/StudyPanel.tsx';
import { FoldedWarnings, Notes, ResultHead } from '../results/Summary.tsx';
import { CaptionContext } from '../sharing/ExportMenu.tsx';
import { actions, store, useApp } from '../state/app.ts';
import { inputFingerprint, isStudyStale } from '../state/selectors.ts';
import { startScan, usePanelReading } from './ScanOffer.tsx';
import { ScanResult } from './ScanResult.tsx';
import { usePlace } from './place.ts';
import '../styles/scan.css';

const Story = lazy(() => import('../data/Story.tsx'));

function Invitation() {
  return (
    <div className="no-result scan-invitation">
      <h1>Which series changed, and which changed together?</h1>
      <p className="help">A scan fits every series in the file, and pools their evidence for breaks that they share.</p>
      <button type="button" className="button primary" onClick={startScan}>
        Scan the file
      </button>
    </div>
  );
}

/** The ways past a file that could not be read as many series. */
function ReadingHelp() {
  const problem = useApp(({ scan, panelReading }) =>
    scan.run.phase === 'refused' ? panelReading?.problem : undefined,
  );
  const isInspecting = useApp((state) => state.isInspecting);
  const by = problem?.splitBy;
  return (
    <>
      {problem && (
        <div className="buttons fixes">
          {by !== undefined && (
            <button
              type="button"
              className="button"
              onClick={() => actions.setScan({ ...store.getState().scanSettings, by })}
            >
              Split it by “{by}”
            </button>
          )}
          {problem.fixes.map((fix, index) => (
            <FixButton key={index} {...fix} />
          ))}
        </div>
      )}
      {(problem || isInspecting) && <ImportView />}
    </>
  );
}

function Answer() {
  const source = useApp((state) => state.source);
  const shown = useApp((state) => state.scan.shown);
  const phase = useApp((state) => state.scan.run.phase);
  const isStale = useApp((state) => isStudyStale('scan', state));
  if (!source) return null;
  if (!shown) {
    const isAwaited = phase === 'running' || phase === 'idle';
    return (
      <article className="result pending">
        <ResultHead title={source.name}>
          <p className="awaited">{isAwaited ? 'Looking for breaks in every series…' : 'No series has been scanned.'}</p>
        </ResultHead>
      </article>
    );
  }
  const { found, caption } = shown;
  const { dates, frequency, warnings } = found;
  return (
    <article className={isStale ? 'result stale' : 'result'}>
      <ResultHead
        title={source.preset?.scan ? source.name : `${source.name}: ${caption.title}`}
        span={{ from: dates[0], to: dates[dates.length - 1], frequency }}
      >
        <p className="headline">{found.headline}</p>
        {warnings.length > 0 && <FoldedWarnings warnings={warnings} />}
      </ResultHead>
      <CaptionContext value={caption}>
        <div className="stack">
          <ScanResult scan={found} />
          {source.preset?.scan && (
            <LazyBoundary>
              <Story />
            </LazyBoundary>
          )}
        </div>
      </CaptionContext>
      <Notes shown={{ result: found, caption }} />
    </article>
  );
}

/** Comes back to where the user was, and keeps track of where they go. */
function useKeptPlace() {
  const main = useRef<HTMLElement>(null);
  useEffect(() => {
    const { opener, scrollY: top } = usePlace.getState();
    (document.getElementById(opener ?? '') ?? main.current)?.focus({ preventScroll: true });
    scrollTo(0, top);
    // Read as the tab changes, since by the time the view is gone the page has already become shorter.
    return store.subscribe(
      ({ id, tab }, before) => id === before.id && tab !== before.tab && usePlace.setState({ scrollY }),
    );
  }, []);
  return main;
}

export default function ScanView() {
  const asked = useApp((state) => state.scanSettings && inputFingerprint('scan', state));
  const main = useKeptPlace();
  usePanelReading();
  // Like a fit, it follows the controls.
  useEffect(() => actions.runStudyIfNew('scan'), [asked]);
  return (
    <main ref={main} id="results" className="results scan" tabIndex={-1}>
      {asked ? (
        <>
          <StudyBar kind="scan" canRun onRun={() => actions.runStudy('scan')} />
          <ReadingHelp />
          <Answer />
        </>
      ) : (
        <Invitation />
      )}
    </main>
  );
}

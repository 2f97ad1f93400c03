import { useEffect, useRef } from 'react';
import { ImportView } from '../reading/ImportView.tsx';
import { ReadingQuestion } from '../reading/ReadingQuestion.tsx';
import { ScanOffer } from '../scan/ScanOffer.tsx';
import { CaptionContext } from '../sharing/ExportMenu.tsx';
import { useApp } from '../state/app.ts';
import { isBusy } from '../state/state.ts';
import { Tabs } from '../tabs/Tabs.tsx';
import { PendingResult } from './PendingResult.tsx';
import { Problem } from './Problem.tsx';
import { RunBar } from './RunBar.tsx';
import { Headline, Notes } from './Summary.tsx';

function NoResult() {
  const busy = useApp((state) => isBusy(state.run));
  const isHeld = useApp((state) => state.run.phase === 'held');
  const hasPreview = useApp(({ reading }) => Boolean(reading?.problem && reading.preview));
  if (busy) return <PendingResult />;
  if (hasPreview) return <h1 className="visually-hidden">No result yet</h1>;
  return (
    <div className="no-result">
      <h1>No result yet</h1>
      {!isHeld && <p className="help">Change the data or the model, or pick a demo under Source.</p>}
    </div>
  );
}

export function Results() {
  const shown = useApp((state) => state.shown);
  const isStale = useApp((state) => state.isStale);
  const main = useRef<HTMLElement>(null);
  // The button that opened the data has gone, and the focus and the scroll position would be lost with it.
  useEffect(() => {
    main.current?.focus({ preventScroll: true });
    scrollTo(0, 0);
  }, []);

  return (
    <main ref={main} id="results" className="results" tabIndex={-1}>
      <RunBar />
      <ScanOffer />
      <Problem />
      <ReadingQuestion />
      <ImportView />
      {shown ? (
        <article className={isStale ? 'result stale' : 'result'}>
          <CaptionContext value={shown.caption}>
            <Headline shown={shown} /> <Tabs shown={shown} />
          </CaptionContext>
          <Notes shown={shown} />
        </article>
      ) : (
        <NoResult />
      )}
    </main>
  );
}

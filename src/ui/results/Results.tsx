import { useEffect, useRef } from 'react';
import { ImportView } from '../reading/ImportView.tsx';
import { CaptionContext } from '../sharing/caption.ts';
import { useApp } from '../state/app.ts';
import { isBusy } from '../state/state.ts';
import { Headline } from './Headline.tsx';
import { Notes } from './Notes.tsx';
import { Problem } from './Problem.tsx';
import { RunBar } from './RunBar.tsx';
import { Tabs } from './Tabs.tsx';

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
      <Problem />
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

function NoResult() {
  const busy = useApp((state) => isBusy(state.run));
  const isHeld = useApp((state) => state.run.phase === 'held');
  const hasPreview = useApp(({ reading }) => Boolean(reading?.problem && reading.preview));
  if (hasPreview) return <h1 className="visually-hidden">No result yet</h1>;
  return (
    <div className="no-result">
      <h1>{busy ? 'Looking for breaks…' : 'No result yet'}</h1>
      {!busy && !isHeld && <p className="help">Change the data or the model, or pick a demo under Source.</p>}
    </div>
  );
}

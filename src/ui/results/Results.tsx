import { useEffect, useRef, useState } from 'react';
import { ImportView } from '../reading/ImportView.tsx';
import { SeriesPreview } from '../reading/SeriesPreview.tsx';
import { CaptionContext } from '../sharing/ExportMenu.tsx';
import { useApp } from '../state/app.ts';
import { isBusy } from '../state/state.ts';
import { Tabs } from '../tabs/Tabs.tsx';
import { Problem } from './Problem.tsx';
import { RunBar } from './RunBar.tsx';
import { Headline, Notes } from './Summary.tsx';

/** Most answers come sooner, and a chart drawn first would only delay them. */
const previewDelayMilliseconds = 2500;

/** The series itself, once the wait for its first result has grown long. */
function DelayedSeriesPreview() {
  const series = useApp(({ reading, isInspecting }) => (isInspecting ? undefined : reading?.series));
  const [isLong, setIsLong] = useState(false);
  useEffect(() => {
    const timer = setTimeout(setIsLong, previewDelayMilliseconds, true);
    return () => clearTimeout(timer);
  }, []);
  return isLong && series && <SeriesPreview series={series} />;
}

function NoResult() {
  const busy = useApp((state) => isBusy(state.run));
  const isHeld = useApp((state) => state.run.phase === 'held');
  const hasPreview = useApp(({ reading }) => Boolean(reading?.problem && reading.preview));
  if (hasPreview) return <h1 className="visually-hidden">No result yet</h1>;
  return (
    <>
      <div className="no-result">
        <h1>{busy ? 'Looking for breaks…' : 'No result yet'}</h1>
        {!busy && !isHeld && <p className="help">Change the data or the model, or pick a demo under Source.</p>}
      </div>
      {busy && <DelayedSeriesPreview />}
    </>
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

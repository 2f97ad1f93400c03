import { useEffect, useRef } from 'react';
import { ImportView } from '../reading/ImportView.tsx';
import { CaptionContext } from '../sharing/caption.ts';
import { useApp } from '../state/app.ts';
import { Headline } from './Headline.tsx';
import { NoResult } from './NoResult.tsx';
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

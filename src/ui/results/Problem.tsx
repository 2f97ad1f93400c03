import { useEffect, useMemo, useRef } from 'react';
import { mostWaysOut } from '../../import/problem.ts';
import type { WayOut } from '../../import/reading.ts';
import { actions, useApp } from '../state/app.ts';
import { cheaperWays } from './cheaper.ts';

const buttonsFor = (waysOut: WayOut[]) =>
  waysOut.map(({ label, choices }, index) => (
    <button key={index} type="button" className="button" onClick={() => actions.choose(choices)}>
      {label}
    </button>
  ));

function WaysOfReading() {
  const waysOut = useApp((state) => state.reading?.problem?.waysOut);
  if (!waysOut?.length) return null;
  return (
    <div className="buttons ways-out">
      {buttonsFor(waysOut)}
      {waysOut.length >= mostWaysOut && <p className="help">Any others are in the menus for the data.</p>}
    </div>
  );
}

function CheaperWays() {
  const series = useApp((state) => state.reading?.series);
  const settings = useApp((state) => state.settings);
  const ways = useMemo(() => (series ? cheaperWays(series, settings) : []), [series, settings]);
  return (
    <div className="buttons ways-out">
      {buttonsFor(ways)}
      <button type="button" className="button" onClick={() => actions.adjust({ force: true })}>
        Run it anyway
      </button>
    </div>
  );
}

/** Why the latest data or settings gave no result. */
export function Problem() {
  const message = useApp(({ run }) => ('message' in run ? run.message : undefined));
  const phase = useApp(({ run }) => run.phase);
  const name = useApp((state) => state.source?.name);
  const box = useRef<HTMLDivElement>(null);
  useEffect(() => {
    // A user who is typing keeps their place.
    if (!(document.activeElement instanceof HTMLInputElement)) box.current?.scrollIntoView({ block: 'nearest' });
  }, [message]);
  if (message === undefined) return null;
  const titles: Partial<Record<typeof phase, string>> = {
    costly: 'This would be slow.',
    held: 'This analysis is waiting.',
    refused: `“${name}” was not analysed.`,
  };
  return (
    <div
      ref={box}
      className={`notice apart ${phase === 'costly' || phase === 'held' ? 'warning' : 'error'}`}
      role="alert"
    >
      <strong>{titles[phase] ?? 'The analysis failed.'}</strong> {message}
      {phase === 'refused' && <WaysOfReading />}
      {phase === 'costly' && <CheaperWays />}
      {phase === 'held' && (
        <div className="buttons ways-out">
          <button type="button" className="button" onClick={actions.runAgain}>
            Run it
          </button>
        </div>
      )}
    </div>
  );
}

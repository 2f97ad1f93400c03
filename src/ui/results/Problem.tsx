import { useEffect, useRef } from 'react';
import { mostWaysOut } from '../../import/problem.ts';
import { actions, useApp } from '../state/app.ts';

/** Why the latest data or settings gave no result. */
export function Problem() {
  const message = useApp(({ run }) => ('message' in run ? run.message : undefined));
  const isRefusal = useApp(({ run }) => run.phase === 'refused');
  const name = useApp((state) => state.source?.name);
  const waysOut = useApp((state) => state.reading?.problem?.waysOut) ?? [];
  const hasMore = waysOut.length >= mostWaysOut;
  const box = useRef<HTMLDivElement>(null);
  useEffect(() => {
    // A user who is typing keeps their place.
    if (!(document.activeElement instanceof HTMLInputElement)) box.current?.scrollIntoView({ block: 'nearest' });
  }, [message]);

  if (message === undefined) return null;
  return (
    <div ref={box} className="notice error" role="alert">
      <strong>{isRefusal ? `“${name}” was not analysed.` : 'The analysis failed.'}</strong> {message}
      {isRefusal && waysOut.length > 0 && (
        <div className="buttons ways-out">
          {waysOut.map(({ label, choices }, index) => (
            <button key={index} type="button" className="button" onClick={() => actions.choose(choices)}>
              {label}
            </button>
          ))}
          {hasMore && <p className="help">Any others are in the menus for the data.</p>}
        </div>
      )}
    </div>
  );
}

import { useEffect, useMemo, useRef } from 'react';
import { maxFixes } from '../../import/problem.ts';
import type { SuggestedFix } from '../../import/reading.ts';
import { FixButton } from '../reading/ReadingQuestion.tsx';
import { actions, useApp } from '../state/app.ts';
import { sizeFixes } from './size-fixes.ts';

const buttonsFor = (fixes: SuggestedFix[]) => fixes.map((fix, index) => <FixButton key={index} {...fix} />);

function ReadingFixes() {
  const fixes = useApp((state) => state.reading?.problem?.fixes);
  if (!fixes?.length) return null;
  return (
    <div className="buttons fixes">
      {buttonsFor(fixes)}
      {fixes.length >= maxFixes && <p className="help">Any others are in the menus for the data.</p>}
    </div>
  );
}

function SizeFixes() {
  const series = useApp((state) => state.reading?.series);
  const settings = useApp((state) => state.settings);
  const fixes = useMemo(() => (series ? sizeFixes(series, settings) : []), [series, settings]);
  return (
    <div className="buttons fixes">
      {buttonsFor(fixes)}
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
      className={`notice spaced ${phase === 'costly' || phase === 'held' ? 'warning' : 'error'}`}
      role="alert"
    >
      <strong>{titles[phase] ?? 'The analysis failed.'}</strong> {message}
      {phase === 'refused' && <ReadingFixes />}
      {phase === 'costly' && <SizeFixes />}
      {phase === 'held' && (
        <div className="buttons fixes">
          <button type="button" className="button" onClick={actions.runAgain}>
            Run it
          </button>
        </div>
      )}
    </div>
  );
}

import { useEffect, useId, useRef } from 'react';
import type { Preview, Reading } from '../../import/reading.ts';
import { actions, useApp } from '../state/app.ts';
import { FilePreview } from './FilePreview.tsx';
import { ReadingOverrides } from './ReadingOverrides.tsx';
import { SeriesPreview } from './SeriesPreview.tsx';

/** A problem is shown in its cell. A choice of series has none. */
const needsLook = (reading?: Reading) => Boolean(reading?.problem && !reading.problem.question?.series);

function View({ reading, preview }: { reading: Reading; preview: Preview }) {
  const id = useId();
  const name = useApp((state) => state.source?.name);
  const isInspecting = useApp((state) => state.isInspecting);
  const view = useRef<HTMLElement>(null);
  useEffect(() => {
    // Asked for from the side, it would otherwise open out of sight.
    if (isInspecting && !view.current?.contains(document.activeElement)) view.current?.focus();
  }, [isInspecting]);

  return (
    <section ref={view} className="import-view" aria-labelledby={id} tabIndex={-1}>
      <header>
        <h2 id={id}>How “{name}” was read</h2>
        {!needsLook(reading) && (
          <button type="button" className="button" onClick={() => actions.inspect(false)}>
            Close
          </button>
        )}
      </header>
      {reading.notes.length > 0 && (
        <ul className="assumptions" aria-label="What was assumed">
          {reading.notes.map((note, index) => (
            <li key={index}>{note}</li>
          ))}
        </ul>
      )}
      <div className="columns">
        <FilePreview preview={preview} problem={reading.problem} />
        {reading.series ? (
          <SeriesPreview series={reading.series} />
        ) : (
          !reading.problem && <p className="help">The series appears here once it is read.</p>
        )}
      </div>
      <ReadingOverrides reading={reading} />
    </section>
  );
}

export function ImportView() {
  const reading = useApp((state) => state.reading);
  const isOpen = useApp((state) => state.isInspecting || needsLook(state.reading));
  return isOpen && reading?.preview ? <View reading={reading} preview={reading.preview} /> : null;
}

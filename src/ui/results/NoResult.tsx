import { useEffect, useState } from 'react';
import { SeriesPreview } from '../reading/SeriesPreview.tsx';
import { useApp } from '../state/app.ts';
import { isBusy } from '../state/state.ts';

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

export function NoResult() {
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

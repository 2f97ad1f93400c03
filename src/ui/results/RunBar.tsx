import { narrationOf } from '../../publish/shown-result.ts';
import { actions, useApp } from '../state/app.ts';
import { isBusy } from '../state/state.ts';
import { resultCaveat, runDetail, runTitle } from '../state/status.ts';

/** Stays in view, so that Stop is at hand and a provisional result is marked wherever the user has scrolled to. */
export function RunBar() {
  const run = useApp((state) => state.run);
  const title = useApp(runTitle);
  const detail = useApp(runDetail);
  const caveat = useApp(resultCaveat);
  const answer = useApp(({ run, shown }) => (run.phase === 'done' ? shown : undefined));
  const busy = isBusy(run);

  return (
    <div className="run-bar" data-phase={run.phase}>
      <p role="status">
        <strong>{title}</strong> <span className="visually-hidden">{answer && narrationOf(answer).headline}</span>
      </p>
      <p className="run-detail">{detail}</p>
      {caveat && <p className="badge caveat">{caveat}</p>}
      {(busy || run.phase === 'stopped' || run.phase === 'failed' || (run.phase === 'done' && run.computedBy)) && (
        <button type="button" className="button" onClick={busy ? actions.stop : actions.runAgain}>
          {busy ? 'Stop' : 'Run again'}
        </button>
      )}
      {busy && <progress aria-label="Progress" value={run.phase === 'running' ? (run.progress?.fraction ?? 0) : 0} />}
    </div>
  );
}

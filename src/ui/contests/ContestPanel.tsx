import type { ReactNode } from 'react';
import type { Caption } from '../../publish/shown-result.ts';
import { Warnings } from '../results/Summary.tsx';
import { CaptionContext } from '../sharing/ExportMenu.tsx';
import { actions, useApp } from '../state/app.ts';
import { isContestStale } from '../state/selectors.ts';
import type { ContestKind } from '../state/state.ts';
import { describeSeconds } from '../state/status.ts';

const titles = {
  idle: '',
  running: 'Running',
  done: 'Finished',
  stopped: 'Stopped',
  refused: 'Not run',
  costly: 'Not run',
  failed: 'Failed',
};

/** Starts and stops a backtest or a comparison, and says how it stands. */
export function ContestBar({ kind, canRun, onRun }: { kind: ContestKind; canRun: boolean; onRun: () => void }) {
  const { run, shown } = useApp((state) => state[kind]);
  const isStale = useApp((state) => isContestStale(kind, state));
  const isRunning = run.phase === 'running';
  const isAnswered = run.phase === 'done' && shown && !isStale;
  const caveat = isStale ? 'Previous result: does not match the settings' : shown && !shown.found.final && 'Incomplete';
  return (
    <>
      <div className="contest-bar" data-phase={run.phase}>
        <button
          type="button"
          className={isRunning || isAnswered ? 'button' : 'button primary'}
          disabled={!canRun && !isRunning}
          onClick={isRunning ? () => actions.stopContest(kind) : onRun}
        >
          {isRunning ? 'Stop' : 'Run'} the {kind}
        </button>
        <p role="status">
          <strong>{titles[run.phase]}</strong>{' '}
          <span className="visually-hidden">{isAnswered && shown.found.headline}</span>
        </p>
        <p className="run-detail">{isRunning ? run.detail : isAnswered && describeSeconds(shown.found.seconds)}</p>
        {caveat && <p className="badge caveat">{caveat}</p>}
        {isRunning && <progress aria-label={`Progress of the ${kind}`} value={run.fraction} />}
      </div>
      {'message' in run && (
        <div className={`notice ${run.phase === 'costly' ? 'warning' : 'error'}`} role="alert">
          {run.message}
          {run.phase === 'costly' && (
            <div className="buttons fixes">
              <button
                type="button"
                className="button"
                onClick={() => {
                  actions.adjust({ force: true });
                  onRun();
                }}
              >
                Run it anyway
              </button>
            </div>
          )}
        </div>
      )}
    </>
  );
}

interface Props {
  kind: ContestKind;
  caption: Caption;
  found: { warnings: string[]; notes: string[] };
  children: ReactNode;
}

export function ContestResult({ kind, caption, found: { warnings, notes }, children }: Props) {
  const isStale = useApp((state) => isContestStale(kind, state));
  return (
    <div className={isStale ? 'stack stale' : 'stack'}>
      <Warnings warnings={warnings} />
      <CaptionContext value={caption}>{children}</CaptionContext>
      {notes.map((note, index) => (
        <p key={index} className="help">
          Note: {note}
        </p>
      ))}
    </div>
  );
}

interface SetupProps {
  title: string;
  isOpen: boolean;
  onToggle: (isOpen: boolean) => void;
  children: ReactNode;
}

/** Folds away once there is an answer to look at. */
export function Setup({ title, isOpen, onToggle, children }: SetupProps) {
  return (
    <details className="setup" open={isOpen} onToggle={(event) => onToggle(event.currentTarget.open)}>
      <summary>{title}</summary>
      {children}
    </details>
  );
}

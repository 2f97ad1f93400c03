import type { ReactNode } from 'react';
import type { Caption } from '../../publish/shown-result.ts';
import { CaptionContext } from '../sharing/ExportMenu.tsx';
import { actions, useApp } from '../state/app.ts';
import { isStudyStale } from '../state/selectors.ts';
import type { StudyKind } from '../state/state.ts';
import { describeSeconds } from '../state/status.ts';
import { Warnings } from './Summary.tsx';

const titles = {
  idle: '',
  running: 'Running',
  done: 'Finished',
  stopped: 'Stopped',
  refused: 'Not run',
  costly: 'Not run',
  failed: 'Failed',
};

/** Starts and stops a study, and says how it stands. */
export function StudyBar({ kind, canRun, onRun }: { kind: StudyKind; canRun: boolean; onRun: () => void }) {
  const { run, shown } = useApp((state) => state[kind]);
  const isStale = useApp((state) => isStudyStale(kind, state));
  const isRunning = run.phase === 'running';
  const isAnswered = run.phase === 'done' && shown && !isStale;
  const canResume = kind === 'scan' && (run.phase === 'stopped' || run.phase === 'failed') && !isStale;
  const caveat = isStale ? 'Previous result: does not match the settings' : shown && !shown.found.final && 'Incomplete';
  return (
    <>
      <div className="contest-bar" data-phase={run.phase}>
        <button
          type="button"
          className={isRunning || isAnswered ? 'button' : 'button primary'}
          disabled={!canRun && !isRunning}
          onClick={isRunning ? () => actions.stopStudy(kind) : onRun}
        >
          {isRunning ? 'Stop' : canResume ? 'Resume' : 'Run'} the {kind === 'effect' ? 'estimate' : kind}
        </button>
        <p role="status">
          <strong>{titles[run.phase]}</strong>{' '}
          <span className="visually-hidden">{isAnswered && 'headline' in shown.found && shown.found.headline}</span>
        </p>
        <p className="run-detail">{isRunning ? run.detail : isAnswered && describeSeconds(shown.found.seconds)}</p>
        {caveat && <p className="badge caveat">{caveat}</p>}
        {isRunning && <progress aria-label={`Progress of the ${kind}`} value={run.fraction} />}
      </div>
      {'message' in run && (
        <div className={`notice ${run.phase === 'costly' ? 'warning' : 'error'}`} role="alert">
          {run.phase === 'failed' && <strong>The analysis failed. </strong>}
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
  kind: StudyKind;
  caption: Caption;
  found: { warnings: string[]; notes: string[] };
  children: ReactNode;
}

export function StudyResult({ kind, caption, found: { warnings, notes }, children }: Props) {
  const isStale = useApp((state) => isStudyStale(kind, state));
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

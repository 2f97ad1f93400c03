import { useEffect, useRef, type ReactNode } from 'react';
import { useApp } from '../state/app.ts';
import { reportProblem, useNotices } from '../state/notices.ts';
import { applyUpdate, useUpdate } from '../storage/offline.ts';
import { useStorage } from '../storage/state.ts';

interface Props {
  tone?: 'error' | 'warning';
  action?: [label: string, act: () => void] | false;
  children: ReactNode;
}

function Notice({ tone, action, children }: Props) {
  const box = useRef<HTMLDivElement>(null);
  useEffect(() => {
    if (tone) box.current?.scrollIntoView({ block: 'nearest' });
  }, [tone]);
  return (
    <div ref={box} className={`notice with-action ${tone ?? ''}`} role={tone ? 'alert' : 'status'}>
      <p>{children}</p>
      {action && (
        <button type="button" className="button" onClick={action[1]}>
          {action[0]}
        </button>
      )}
    </div>
  );
}

const saveProject = () => void import('../sharing/files.ts').then((files) => files.saveProject()).catch(reportProblem);

/** What concerns the whole page: files that did not open, storage, other tabs and updates. */
export function Notices() {
  const { problem, warning, toast } = useNotices();
  const saveError = useStorage((storage) => storage.saveError);
  const hasUpdate = useUpdate(({ waiting, switched }) => Boolean(waiting ?? switched));
  const hasSource = useApp((state) => state.source !== undefined);
  return (
    <section className="notices" aria-label="Notices">
      {problem && (
        <Notice tone="error" action={['Dismiss', () => useNotices.setState({ problem: undefined })]}>
          {problem}
        </Notice>
      )}
      {warning && (
        <Notice tone="warning" action={['Dismiss', () => useNotices.setState({ warning: undefined })]}>
          {warning}
        </Notice>
      )}
      {saveError && (
        <Notice tone="warning" action={hasSource && ['Save a project file', saveProject]}>
          <strong>Your latest work is not being kept.</strong> {saveError}
        </Notice>
      )}
      {hasUpdate && (
        <Notice action={['Update now', () => void applyUpdate().catch(reportProblem)]}>
          A new version of Breakscope is ready. Your analyses carry over to it.
        </Notice>
      )}
      <p className="toast" aria-live="polite">
        {toast && <span>{toast}</span>}
      </p>
    </section>
  );
}

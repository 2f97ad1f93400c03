import { lazy, useEffect, useState } from 'react';
import { Dialog } from '../controls/Dialog.tsx';
import { actions, useApp } from '../state/app.ts';
import { useStorage } from '../storage/state.ts';
import { LazyBoundary } from './LazyBoundary.tsx';

const Share = lazy(() => import('../sharing/Share.tsx'));

/** A text box keeps its own undo, and a dialog hides what would change. */
function undoByKey(event: KeyboardEvent) {
  const key = event.key?.toLowerCase();
  if (!(event.ctrlKey || event.metaKey) || event.altKey || (key !== 'z' && key !== 'y')) return;
  if (event.target instanceof Element && event.target.closest('input[type=text], textarea, dialog')) return;
  event.preventDefault();
  if (key === 'y' || event.shiftKey) actions.redo();
  else actions.undo();
}

function Tools() {
  const canUndo = useApp((state) => state.past.length > 0);
  const canRedo = useApp((state) => state.future.length > 0);
  const [isSharing, setSharing] = useState(false);
  useEffect(() => {
    addEventListener('keydown', undoByKey);
    return () => removeEventListener('keydown', undoByKey);
  }, []);
  // Not `disabled`, which would drop the focus at the last step.
  return (
    <div className="buttons">
      <button type="button" className="button quiet" aria-disabled={!canUndo} onClick={actions.undo}>
        Undo
      </button>
      <button type="button" className="button quiet" aria-disabled={!canRedo} onClick={actions.redo}>
        Redo
      </button>
      <button type="button" className="button primary" onClick={() => setSharing(true)}>
        Share
      </button>
      {isSharing && (
        <Dialog title="Share and export" isWide onClose={() => setSharing(false)}>
          <LazyBoundary>
            <Share />
          </LazyBoundary>
        </Dialog>
      )}
    </div>
  );
}

export function PageHeader() {
  const hasSource = useApp((state) => state.source !== undefined);
  const status = useStorage((storage) => storage.status);
  return (
    <header className={hasSource ? 'page-header working' : 'page-header'} data-storage={status}>
      <button type="button" className="brand" aria-label="Breakscope: back to the start" onClick={actions.close}>
        <img src="./icon.svg" alt="" width={24} height={24} />
        Breakscope
      </button>
      <p>{status === 'unkept' ? 'Your data never leaves this device' : 'Kept in this browser, and nowhere else'}</p>
      {hasSource && <Tools />}
    </header>
  );
}

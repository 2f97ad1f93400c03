import { lazy, useState } from 'react';
import type { ShownResult } from '../../publish/shown-result.ts';
import { Dialog } from '../controls/Dialog.tsx';
import { LazyBoundary } from '../frame/LazyBoundary.tsx';

const ChartEditor = lazy(() => import('./ChartEditor.tsx'));

export function EditChart({ shown }: { shown: ShownResult }) {
  const [isOpen, setOpen] = useState(false);
  const undrawn = shown.leftOut?.length ?? 0;
  return (
    <>
      <button type="button" className="button edit-chart" onClick={() => setOpen(true)}>
        Edit chart{undrawn > 0 && <span className="problem"> ({undrawn} not drawn)</span>}
      </button>
      {isOpen && (
        <Dialog title="Edit the chart" onClose={() => setOpen(false)}>
          <LazyBoundary>
            <ChartEditor shown={shown} />
          </LazyBoundary>
        </Dialog>
      )}
    </>
  );
}

import { lazy } from 'react';
import { Controls } from './controls/Controls.tsx';
import { LazyBoundary } from './frame/LazyBoundary.tsx';
import { Results } from './results/Results.tsx';
import { useApp } from './state/app.ts';
import { showsScan } from './state/state.ts';

const ScanView = lazy(() => import('./scan/ScanView.tsx'));

export function Workspace() {
  const isScan = useApp(showsScan);
  const id = useApp((state) => state.id);
  return (
    <div className="workspace">
      <Controls />
      {isScan ? (
        <LazyBoundary>
          <ScanView key={id} />
        </LazyBoundary>
      ) : (
        <Results />
      )}
    </div>
  );
}

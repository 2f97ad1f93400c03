import { DataControls } from '../data/DataControls.tsx';
import { ScanControls } from '../scan/ScanControls.tsx';
import { actions, useApp } from '../state/app.ts';
import { showsScan } from '../state/state.ts';
import { ModelControls } from './ModelControls.tsx';

/** Beside the results on a wide screen; folded above them on a narrow one, so that the answer comes first. */
export function Controls() {
  const isOpen = useApp((state) => state.showsControls);
  const isScan = useApp(showsScan);
  return (
    <aside className="controls" aria-label="Data and model">
      {/* Not a link, because the address's fragment names the analysis. */}
      <button type="button" className="button skip" onClick={() => document.getElementById('results')?.focus()}>
        Skip to the results
      </button>
      <button
        type="button"
        className="controls-toggle"
        aria-expanded={isOpen}
        onClick={() => actions.showControls(!isOpen)}
      >
        Data and model
      </button>
      <div className="controls-body">
        <DataControls />
        {isScan ? <ScanControls /> : <ModelControls />}
      </div>
    </aside>
  );
}

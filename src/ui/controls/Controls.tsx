import { useState } from 'react';
import { DataControls } from '../data/DataControls.tsx';
import { ModelControls } from './ModelControls.tsx';

/** Beside the results on a wide screen; folded above them on a narrow one, so that the answer comes first. */
export function Controls() {
  const [isOpen, setOpen] = useState(false);
  return (
    <aside className="controls" aria-label="Data and model">
      <button type="button" className="controls-toggle" aria-expanded={isOpen} onClick={() => setOpen(!isOpen)}>
        Data and model
      </button>
      <div className="controls-body">
        <DataControls />
        <ModelControls />
      </div>
    </aside>
  );
}

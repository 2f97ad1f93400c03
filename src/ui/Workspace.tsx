import { Controls } from './controls/Controls.tsx';
import { Results } from './results/Results.tsx';

export function Workspace() {
  return (
    <div className="workspace">
      <Controls />
      <Results />
    </div>
  );
}

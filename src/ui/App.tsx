import { Controls } from './controls/Controls.tsx';
import { DropAndPaste } from './data/DropAndPaste.tsx';
import { Masthead } from './frame/Masthead.tsx';
import { Notices } from './frame/Notices.tsx';
import { useIsArriving } from './keeping/navigation.ts';
import { Landing } from './landing/Landing.tsx';
import { Results } from './results/Results.tsx';
import { useApp } from './state/app.ts';

function Workspace() {
  return (
    <div className="workspace">
      <Controls />
      <Results />
    </div>
  );
}

export function App() {
  const hasSource = useApp((state) => state.source !== undefined);
  const isArriving = useIsArriving();
  return (
    <>
      <Masthead />
      <Notices />
      {hasSource ? <Workspace /> : !isArriving && <Landing />}
      <DropAndPaste />
    </>
  );
}

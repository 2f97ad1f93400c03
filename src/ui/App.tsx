import { Controls } from './controls/Controls.tsx';
import { DropAndPaste } from './data/DropAndPaste.tsx';
import { Notices } from './frame/Notices.tsx';
import { PageHeader } from './frame/PageHeader.tsx';
import { useIsFirstNavigation } from './frame/navigation.ts';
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
  const isFirstNavigation = useIsFirstNavigation();
  return (
    <>
      <PageHeader />
      <Notices />
      {hasSource ? <Workspace /> : !isFirstNavigation && <Landing />}
      <DropAndPaste />
    </>
  );
}

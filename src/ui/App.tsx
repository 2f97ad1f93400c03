import { useEffect, type ComponentType } from 'react';
import { create } from 'zustand';
import { DropAndPaste } from './data/DropAndPaste.tsx';
import { Notices } from './frame/Notices.tsx';
import { PageHeader } from './frame/PageHeader.tsx';
import { useIsFirstNavigation } from './frame/navigation.ts';
import { Landing } from './landing/Landing.tsx';
import { useApp } from './state/app.ts';
import { reportProblem } from './state/notices.ts';

// Not React's `lazy`, which would hold the first result back for 300 ms behind its fallback.
const useLoaded = create<{ Workspace?: ComponentType }>(() => ({}));

/** The controls and results are no part of the first screen, so they are loaded while the user reads it. */
export const loadWorkspace = (): Promise<void> =>
  import('./Workspace.tsx').then(
    ({ Workspace }) => useLoaded.setState({ Workspace }),
    () => reportProblem('A part of the page did not load. Reload it to try again.'),
  );

export function App() {
  const hasSource = useApp((state) => state.source !== undefined);
  const isFirstNavigation = useIsFirstNavigation();
  const { Workspace } = useLoaded();
  useEffect(() => {
    if (hasSource) void loadWorkspace();
  }, [hasSource]);
  return (
    <>
      <PageHeader />
      <Notices />
      {hasSource ? Workspace && <Workspace /> : !isFirstNavigation && <Landing />}
      <DropAndPaste />
    </>
  );
}

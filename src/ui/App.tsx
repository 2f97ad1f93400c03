import { Controls } from './controls/Controls.tsx';
import { DropAndPaste } from './data/DropAndPaste.tsx';
import { Landing } from './landing/Landing.tsx';
import { Results } from './results/Results.tsx';
import { actions, useApp } from './state/app.ts';

export function App() {
  const hasSource = useApp((state) => state.source !== undefined);
  return (
    <>
      <header className="masthead">
        <button type="button" className="brand" aria-label="Breakscope: back to the start" onClick={actions.close}>
          <img src="./icon.svg" alt="" width={24} height={24} />
          Breakscope
        </button>
        <p>Your data never leaves this device</p>
      </header>
      {hasSource ? (
        <div className="workspace">
          <a className="skip" href="#results">
            Skip to the results
          </a>
          <Controls />
          <Results />
        </div>
      ) : (
        <Landing />
      )}
      <DropAndPaste />
    </>
  );
}

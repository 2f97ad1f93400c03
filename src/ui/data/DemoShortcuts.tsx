import { actions, useApp } from '../state/app.ts';

/** What a demo offers in one click: its paper's window, or another simulated sample. */
export function DemoShortcuts() {
  const paperEnds = useApp((state) => state.source?.paperEnds);
  const redraw = useApp((state) => state.source?.redraw);
  const isPapers = useApp(({ choices }) => choices.to === paperEnds && !choices.from);
  if (!paperEnds && !redraw) return null;
  return (
    <div className="buttons">
      {paperEnds && (
        <button
          type="button"
          className="button"
          onClick={() => actions.choose({ from: undefined, to: isPapers ? undefined : paperEnds })}
        >
          {isPapers ? 'Use the whole series' : `Use the paper’s window, to ${paperEnds}`}
        </button>
      )}
      {redraw && (
        <button type="button" className="button" onClick={() => actions.replaceData(redraw())}>
          Draw another sample
        </button>
      )}
    </div>
  );
}

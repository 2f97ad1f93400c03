import { useState } from 'react';
import type { Entry } from '../../analysis/spec/entry.ts';
import { gridOfModels } from '../../analysis/spec/grid.ts';
import type { ShownResult } from '../../publish/shown-result.ts';
import { plural } from '../../series/words.ts';
import { Setup, StudyBar, StudyResult } from '../results/StudyPanel.tsx';
import { actions, useApp } from '../state/app.ts';
import { EntryList } from './EntryList.tsx';
import { Ranking } from './Ranking.tsx';
import { entryOf, withEntries } from './entries.ts';

export default function CompareTab({ shown: { result } }: { shown: ShownResult }) {
  const entries = useApp((state) => state.compared);
  const settings = useApp((state) => state.settings);
  const shown = useApp((state) => state.comparison.shown);
  const [isOpen, setOpen] = useState(false);
  const grid = gridOfModels(result.isCounts, settings.options.priors === 'paper' ? 'paper' : 'scaled');

  function keep(more: Entry[]) {
    const all = withEntries(entries, more);
    if (all.length > entries.length) actions.setCompared(all);
    actions.compare();
  }

  return (
    <>
      <div className="contest-head">
        <p>
          <strong>Which model fits best?</strong> Keep a fit, change the model at the side, and keep that one too. They
          are ranked by evidence, on the same rows.
        </p>
        <div className="buttons">
          <button
            type="button"
            className={entries.length ? 'button' : 'button primary'}
            onClick={() => keep([entryOf(settings)])}
          >
            Keep this fit
          </button>
          <button type="button" className="button" onClick={() => keep(grid)}>
            Compare {grid.length} usual variants
          </button>
        </div>
        <Setup
          title={entries.length ? `${plural(entries.length, 'model')} kept` : 'Choose models from a list'}
          isOpen={isOpen}
          onToggle={setOpen}
        >
          <EntryList entries={entries} onChange={actions.setCompared} />
        </Setup>
        {(entries.length > 0 || shown) && (
          <StudyBar kind="comparison" canRun={entries.length > 0} onRun={actions.compare} />
        )}
      </div>
      {shown && (
        <StudyResult kind="comparison" {...shown}>
          <Ranking found={shown.found} />
        </StudyResult>
      )}
    </>
  );
}

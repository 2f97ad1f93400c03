import { memo, use } from 'react';
import { contendersAmong } from '../../analysis/compare/contenders.ts';
import type { ComparedFit, Comparison } from '../../analysis/compare/types.ts';
import { nameOf } from '../../analysis/spec/entry-names.ts';
import { isChart } from '../../publish/blocks.ts';
import { comparisonBlocks } from '../../publish/contest-blocks.ts';
import type { Cell } from '../../publish/tables/table-data.ts';
import { Blocks } from '../results/Blocks.tsx';
import { Table } from '../results/Table.tsx';
import { CaptionContext } from '../sharing/ExportMenu.tsx';
import { actions, useApp } from '../state/app.ts';
import { toast } from '../state/notices.ts';
import { entryOf, isSameModel } from './entries.ts';

/** Makes a compared model the one on screen. */
function Adopt({ found, fit, isBest }: { found: Comparison; fit: ComparedFit; isBest?: boolean }) {
  const entry = found.spec.entries[found.fits.indexOf(fit)];
  const isInUse = useApp(({ settings }) => isSameModel(entryOf(settings), entry));
  function adopt() {
    if (isInUse) return;
    actions.adjust({ model: entry.model, options: entry.options });
    toast('The model was changed. Undo brings the last one back.');
  }
  // Not `disabled`, which would drop the focus.
  const button = { type: 'button', 'aria-disabled': isInUse, onClick: adopt } as const;
  const verb = isInUse ? 'In use' : 'Use';
  return isBest ? (
    <button {...button} className={isInUse ? 'button' : 'button primary'}>
      {isInUse ? 'The best model is in use' : 'Use the best model'}
    </button>
  ) : (
    <button {...button} className="link" aria-label={`${verb}: ${nameOf(fit)}`}>
      {verb}
    </button>
  );
}

// Memoised, because rendering redraws every chart.
export const Ranking = memo(function Ranking({ found }: { found: Comparison }) {
  const blocks = comparisonBlocks(found, use(CaptionContext));
  const rankings = blocks.slice(0, blocks.findIndex(isChart)).flatMap((block) => (isChart(block) ? [] : [block]));
  const [best, second] = contendersAmong(found.fits);
  const action = {
    heading: 'On screen',
    of([name]: Cell[]) {
      const fit = found.fits.find((each) => nameOf(each) === name);
      return fit && <Adopt found={found} fit={fit} />;
    },
  };
  return (
    <>
      <div className="ranking-head">
        <p className="headline verdict">{found.headline}</p>
        {found.final && second && <Adopt found={found} fit={best} isBest />}
      </div>
      {rankings.map((table) => (
        <Table key={table.title} {...table} action={action} />
      ))}
      <Blocks
        blocks={blocks.slice(rankings.length)}
        zoomKey={`${found.name}/${found.dates[0]}/${found.dates.at(-1)}`}
      />
    </>
  );
});

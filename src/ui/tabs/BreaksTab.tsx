import { breakCountChart, seriesChart } from '../../publish/blocks.ts';
import type { ShownResult } from '../../publish/shown-result.ts';
import { breaksTable, outliersTable } from '../../publish/tables/breaks.ts';
import { Chart } from '../charts/Chart.tsx';
import { useShownBreak } from '../charts/highlight.ts';
import { zoomKeyOf } from '../results/Blocks.tsx';
import { Findings } from '../results/Findings.tsx';
import { Table } from '../results/Table.tsx';
import { EditChart } from '../sharing/EditChart.tsx';
import { actions, useApp } from '../state/app.ts';
import { BaiPerronSwitch, BaiPerronTables } from './BaiPerron.tsx';
import { FollowUpButton } from './FollowUpButton.tsx';

export function BreaksTab({ shown }: { shown: ShownResult }) {
  const { result } = shown;
  const markedBreak = useShownBreak();
  const isPicking = useApp((state) => state.pickingFor !== undefined);
  return (
    <>
      {isPicking && (
        <div className="notice with-action" role="status">
          <p>Click the chart at the date to add.</p>
          <button type="button" className="button" onClick={actions.stopPicking}>
            Cancel
          </button>
        </div>
      )}
      <Chart
        {...seriesChart(shown)}
        tools={<EditChart shown={shown} />}
        hint="Drag or pinch to zoom."
        markedBreak={markedBreak}
        zoomKey={zoomKeyOf(shown)}
        onPick={isPicking ? (row) => actions.pickDate(result.dates[row]) : undefined}
      />
      <BaiPerronSwitch result={result} />
      <Findings shown={shown} />
      {result.allowsBreaks && (
        <div className="columns wide-first">
          <Table {...breaksTable(result)} />
          <Chart {...breakCountChart(shown)} zoomKey={zoomKeyOf(shown)} />
        </div>
      )}
      <BaiPerronTables result={result} />
      {result.outliers.length > 0 && <Table {...outliersTable(result)} />}
      {result.breaks.length > 0 && (
        <FollowUpButton
          name="realTime"
          label="When would I have known?"
          help="Refits with only the data up to each later date, to show how soon each break stood out. It can take minutes."
        />
      )}
    </>
  );
}

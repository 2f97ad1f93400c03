import { pathCharts } from '../../publish/blocks.ts';
import type { ShownResult } from '../../publish/shown-result.ts';
import { regimesTable } from '../../publish/tables/regimes.ts';
import { Blocks, zoomKeyOf } from '../results/Blocks.tsx';
import { Table } from '../results/Table.tsx';

export function RegimesTab({ shown }: { shown: ShownResult }) {
  return (
    <>
      <div className="columns">
        <Blocks blocks={pathCharts(shown)} zoomKey={zoomKeyOf(shown)} />
      </div>
      <Table {...regimesTable(shown.result)} />
    </>
  );
}

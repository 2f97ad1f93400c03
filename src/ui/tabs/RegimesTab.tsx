import { pathCharts } from '../../publish/blocks.ts';
import { Blocks } from '../results/Blocks.tsx';
import type { Shown } from '../../publish/shown.ts';
import { regimesTable } from '../../publish/tables/regimes.ts';
import { Table } from '../results/Table.tsx';
import { zoomKeyOf } from './zoom-key.ts';

export function RegimesTab({ shown }: { shown: Shown }) {
  return (
    <>
      <div className="columns">
        <Blocks blocks={pathCharts(shown)} zoomKey={zoomKeyOf(shown)} />
      </div>
      <Table {...regimesTable(shown.result)} />
    </>
  );
}

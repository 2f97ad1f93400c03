import { Chart } from '../charts/Chart.tsx';
import { pathFigure } from '../../publish/figures/regimes.ts';
import type { Shown } from '../../publish/shown.ts';
import { regimesTable } from '../../publish/tables/regimes.ts';
import { Table } from '../results/Table.tsx';
import { zoomKeyOf } from './zoom-key.ts';

export function RegimesTab({ shown }: { shown: Shown }) {
  const { paths } = shown.result;
  return (
    <>
      <div className="columns">
        {paths.map((path) => (
          <Chart
            key={path.id}
            title={path.label}
            help={path.help}
            height={paths.length > 1 ? 220 : 320}
            figure={(look) => pathFigure(look, shown, path)}
            zoomKey={zoomKeyOf(shown)}
          />
        ))}
      </div>
      <Table {...regimesTable(shown.result)} />
    </>
  );
}

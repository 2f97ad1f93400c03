import { Chart } from '../charts/Chart.tsx';
import { exhibitFigure } from '../../publish/figures/exhibit.ts';
import type { Shown } from '../../publish/shown.ts';
import { exhibitTable } from '../../publish/tables/exhibit.ts';
import { Table } from '../results/Table.tsx';
import { zoomKeyOf } from './zoom-key.ts';

/** The charts and tables that the model added to one tab. */
export function Exhibits({ shown, view }: { shown: Shown; view: string }) {
  return shown.result.exhibits
    .filter((exhibit) => exhibit.view === view)
    .map((exhibit) =>
      exhibit.kind === 'table' ? (
        <Table key={exhibit.id} {...exhibitTable(exhibit)} />
      ) : (
        <Chart
          key={exhibit.id}
          title={exhibit.title}
          help={exhibit.help}
          figure={(look) => exhibitFigure(look, exhibit)}
          zoomKey={zoomKeyOf(shown)}
        />
      ),
    );
}

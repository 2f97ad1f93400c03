import { Chart } from '../charts/Chart.tsx';
import { traceFigure } from '../../publish/figures/diagnostics.ts';
import type { Shown } from '../../publish/shown.ts';
import { evidenceTable, parametersTable } from '../../publish/tables/diagnostics.ts';
import { Table } from '../results/Table.tsx';
import { convergenceVerdict } from '../../publish/text/convergence.ts';
import { zoomKeyOf } from './zoom-key.ts';

export function DiagnosticsTab({ shown }: { shown: Shown }) {
  const { result } = shown;
  const verdict = convergenceVerdict(result);
  return (
    <>
      <p className={verdict.isPoor ? 'notice warning' : 'notice'}>
        <strong>{verdict.title}</strong> {verdict.detail}
      </p>
      {Object.keys(result.parameters).length > 0 && <Table {...parametersTable(result)} />}
      {result.logEvidence && <Table {...evidenceTable(result.logEvidence)} />}
      {result.sampling && (
        <div className="columns">
          {result.sampling.traces.map((trace) => (
            <Chart
              key={trace.id}
              title={`Trace: ${result.parameters[trace.id].label}`}
              help="Healthy chains overlap, and show no drift."
              height={200}
              figure={(look) => traceFigure(look, trace)}
              zoomKey={zoomKeyOf(shown)}
            />
          ))}
        </div>
      )}
    </>
  );
}

import { isAboutResiduals, resultExhibitBlock, traceCharts } from '../../publish/blocks.ts';
import type { ShownResult } from '../../publish/shown-result.ts';
import { evidenceTable, parametersTable } from '../../publish/tables/diagnostics.ts';
import { convergenceVerdict } from '../../publish/text/convergence.ts';
import { Blocks, zoomKeyOf } from '../results/Blocks.tsx';
import { Table } from '../results/Table.tsx';

export function DiagnosticsTab({ shown }: { shown: ShownResult }) {
  const { result } = shown;
  const verdict = convergenceVerdict(result);
  const residuals = result.exhibits.filter(isAboutResiduals).map((exhibit) => resultExhibitBlock(shown, exhibit));
  return (
    <>
      <p className={verdict.isPoor ? 'notice warning' : 'notice'}>
        <strong>{verdict.title}</strong> {verdict.detail}
      </p>
      <Blocks blocks={residuals.slice(0, 1)} zoomKey={zoomKeyOf(shown)} />
      {residuals.length > 1 && (
        <div className="columns">
          <Blocks blocks={residuals.slice(1)} zoomKey={zoomKeyOf(shown)} />
        </div>
      )}
      {Object.keys(result.parameters).length > 0 && <Table {...parametersTable(result)} />}
      {result.logEvidence && <Table {...evidenceTable(result.logEvidence)} />}
      {result.sampling && (
        <div className="columns">
          <Blocks blocks={traceCharts(shown)} zoomKey={zoomKeyOf(shown)} />
        </div>
      )}
    </>
  );
}

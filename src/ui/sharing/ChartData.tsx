import { useMemo } from 'react';
import { figureCsvData, formatCsvData } from '../../publish/charts/figure-data.ts';
import type { Figure } from '../../publish/charts/figure.ts';
import { formatCount } from '../../publish/text/numbers.ts';
import { TableGrid } from '../results/Table.tsx';

const maxRows = 1000;

/** A chart's figures as a table, for those who cannot see it or want to read it exactly. */
export default function ChartData({ title, figure }: { title: string; figure: Figure }) {
  const { header, rows } = useMemo(() => figureCsvData(figure), [figure]);
  return (
    <div className="table">
      <TableGrid label={`Data: ${title}`} {...formatCsvData({ header, rows: rows.slice(0, maxRows) })} />
      {rows.length > maxRows && (
        <p className="help">
          The first {formatCount(maxRows)} of {formatCount(rows.length)} rows. The CSV has them all.
        </p>
      )}
    </div>
  );
}

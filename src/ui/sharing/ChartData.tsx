import { useMemo } from 'react';
import type { Figure } from '../../publish/charts/figure.ts';
import { figureSheet } from '../../publish/charts/figure-sheet.ts';
import { sheetTable } from '../../publish/tables/exhibit.ts';
import { formatCount } from '../../publish/text/numbers.ts';
import { Grid } from '../results/Table.tsx';

const mostRows = 1000;

/** A chart's figures as a table, for those who cannot see it or want to read it exactly. */
export default function ChartData({ title, figure }: { title: string; figure: Figure }) {
  const { header, rows } = useMemo(() => figureSheet(figure), [figure]);
  return (
    <div className="table">
      <Grid label={`Data: ${title}`} {...sheetTable({ header, rows: rows.slice(0, mostRows) })} />
      {rows.length > mostRows && (
        <p className="help">
          The first {formatCount(mostRows)} of {formatCount(rows.length)} rows. The CSV has them all.
        </p>
      )}
    </div>
  );
}

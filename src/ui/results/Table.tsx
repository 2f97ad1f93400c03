import { use, type ReactNode } from 'react';
import { toLatex, toMarkdown } from '../../publish/formats/text-tables.ts';
import type { Cell, TableData } from '../../publish/tables/table-data.ts';
import { CaptionContext, ExportMenu, loadExports } from '../sharing/ExportMenu.tsx';
import { copyToClipboard } from '../sharing/download-and-copy.ts';
import { toast } from '../state/notices.ts';

function CellText({ cell }: { cell: Cell }) {
  if (typeof cell === 'string') {
    // A line would otherwise break at a date's hyphen.
    return cell.split(/(\d{4}-[\dQH-]+)/).map((part, index) => (index % 2 ? <span key={index}>{part}</span> : part));
  }
  return (
    <>
      {cell.text} <small>{cell.detail}</small>
    </>
  );
}

interface RowActions {
  /** A control at the end of each row, which no export holds. */
  action?: { heading: string; of(cells: Cell[]): ReactNode };
}

export function TableGrid({
  label,
  columns,
  rows,
  action,
}: { label: string } & Pick<TableData, 'columns' | 'rows'> & RowActions) {
  return (
    // Focusable, so that a keyboard can scroll it.
    <div className={rows.length > 40 ? 'scroller tall' : 'scroller'} tabIndex={0} role="group" aria-label={label}>
      <table aria-label={label}>
        <thead>
          <tr>
            {columns.map(({ label, kind }, column) => (
              <th key={column} scope="col" className={kind}>
                {label}
              </th>
            ))}
            {action && (
              <th scope="col" className="label">
                {action.heading}
              </th>
            )}
          </tr>
        </thead>
        <tbody>
          {rows.map((cells, row) => (
            <tr key={row}>
              {cells.map((cell, column) => {
                const Tag = column === 0 ? 'th' : 'td';
                return (
                  <Tag key={column} scope={column === 0 ? 'row' : undefined} className={columns[column].kind}>
                    <CellText cell={cell} />
                  </Tag>
                );
              })}
              {action && <td className="label">{action.of(cells)}</td>}
            </tr>
          ))}
        </tbody>
      </table>
    </div>
  );
}

/** `table` is asked for only when it is exported. */
export function TableExports({ title, table }: { title: string; table: () => TableData }) {
  const caption = use(CaptionContext);
  const exports = {
    'Save as CSV': async () => (await loadExports()).saveCsv(title, table().csvData(), caption),
    'Copy as Markdown': () => copyToClipboard(toMarkdown(table())).then(() => toast('Copied as Markdown')),
    'Copy as LaTeX': () => copyToClipboard(toLatex(table())).then(() => toast('Copied as LaTeX')),
  };
  return <ExportMenu title={title} items={exports} />;
}

export function Table(table: TableData & RowActions) {
  const { title, help, rows } = table;
  return (
    <section className="table">
      <div className="block-head">
        <h2>{title}</h2>
        {rows.length > 0 && <TableExports title={title} table={() => table} />}
        <p className="help">{help}</p>
      </div>
      {rows.length > 0 && <TableGrid label={title} {...table} />}
    </section>
  );
}

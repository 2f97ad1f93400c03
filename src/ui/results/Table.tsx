import { useId } from 'react';
import type { Cell, TableData } from '../../publish/tables/table-data.ts';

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

export function Table({ title, help, columns, rows }: TableData) {
  const id = useId();
  return (
    <section className="table">
      <h2 id={id}>{title}</h2>
      <p className="help">{help}</p>
      {rows.length > 0 && (
        // Focusable, so that a keyboard can scroll it.
        <div className={rows.length > 40 ? 'scroller tall' : 'scroller'} tabIndex={0} role="group" aria-labelledby={id}>
          <table aria-labelledby={id}>
            <thead>
              <tr>
                {columns.map(({ label, kind }, column) => (
                  <th key={column} scope="col" className={kind}>
                    {label}
                  </th>
                ))}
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
                </tr>
              ))}
            </tbody>
          </table>
        </div>
      )}
    </section>
  );
}

import { Fragment, useEffect, useId, useRef } from 'react';
import type { ColumnRole, Place, Preview, RowRole } from '../../import/reading.ts';
import { plural } from '../../series/words.ts';

const roleNames: Partial<Record<RowRole | ColumnRole, string>> = {
  header: 'header',
  dates: 'dates',
  series: 'series',
  predictor: 'predictor',
  filter: 'labels',
};

function Role({ role }: { role: RowRole | ColumnRole }) {
  return roleNames[role] && <span className="role"> · {roleNames[role]}</span>;
}

/** The file as it was split, with the part that each row and column plays and the cell at fault. */
export function FilePreview({ preview, problem }: { preview: Preview; problem?: Partial<Place> }) {
  const id = useId();
  const { columns, rows, rowCount, columnCount } = preview;
  const scroller = useRef<HTMLDivElement>(null);
  const isAtFault = (line: number, column: number) => line === problem?.line && column === (problem.column ?? column);
  useEffect(() => {
    const box = scroller.current;
    const cell =
      box?.querySelector('mark')?.parentElement ??
      box?.querySelector<HTMLElement>('tr:is([data-role=data], [data-role=series]) th');
    // Not `scrollIntoView`, which would also move the page away from the message.
    if (box && cell) box.scrollTo(cell.offsetLeft - box.clientWidth / 2, cell.offsetTop - box.clientHeight / 2);
  }, [problem]);

  return (
    <section className="table file-preview">
      <h2 id={id}>The file</h2>
      <p className="help">
        {plural(rowCount, 'row')} and {plural(columnCount, 'column')}
        {(rows.length < rowCount || columns.length < columnCount) && ', shown in part'}. Rows in italics are left out.
      </p>
      <div ref={scroller} className="scroller" tabIndex={0} role="group" aria-labelledby={id}>
        <table aria-labelledby={id}>
          <thead>
            <tr>
              <th scope="col">Line</th>
              {columns.map(({ number, role }) => (
                <th key={number} scope="col">
                  {number}
                  <Role role={role} />
                </th>
              ))}
            </tr>
          </thead>
          <tbody>
            {rows.map(({ line, role, cells }, row) => (
              <Fragment key={line}>
                {row > 0 && line > rows[row - 1].line + 1 && (
                  <tr>
                    <td colSpan={columns.length + 1}>⋮</td>
                  </tr>
                )}
                <tr data-role={role}>
                  <th scope="row">
                    {line}
                    <Role role={role} />
                  </th>
                  {columns.map(({ number, role }, column) => (
                    <td key={number} data-role={role}>
                      {isAtFault(line, number) ? <mark>{cells[column] || '\u00a0'}</mark> : cells[column]}
                    </td>
                  ))}
                </tr>
              </Fragment>
            ))}
          </tbody>
        </table>
      </div>
    </section>
  );
}

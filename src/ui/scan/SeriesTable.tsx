import { useMemo, useRef } from 'react';
import type { Scan } from '../../analysis/scan/types.ts';
import { refusalsTable, seriesBreaksTable } from '../../publish/scan/tables.ts';
import { formatCount, formatPercent } from '../../publish/text/numbers.ts';
import { shortDate } from '../../series/date-words.ts';
import { plural } from '../../series/words.ts';
import { matching } from '../controls/search.ts';
import { TableExports } from '../results/Table.tsx';
import { SeriesLink } from './SeriesLink.tsx';
import { SeriesPicture } from './SeriesPicture.tsx';
import { rowsByDate, type ListedSeries, type Listing } from './listing.ts';
import { openSeries, usePlace } from './place.ts';

const pageSize = 50;
const title = 'The series and their breaks';

function Row({ series, featured, rows, isRecent }: ListedSeries & { rows: Map<string, number>; isRecent: boolean }) {
  const { name, status, breaks, caveat, recentProbability } = series;
  const probability = isRecent ? recentProbability : featured?.probability;
  const undated = status === 'waiting' ? 'Waiting' : isRecent ? 'Not yet clear' : 'None';
  return (
    <tr data-status={status}>
      <th scope="row" className="prose">
        <SeriesLink name={name} within="series" />
      </th>
      <td className="picture" onClick={() => openSeries(name)}>
        <SeriesPicture series={series} rows={rows} />
      </td>
      <td>
        {featured ? shortDate(featured.date) : <span className="help">{undated}</span>}{' '}
        {featured?.common !== undefined && <span className="badge">common</span>}
        {featured && breaks.length > 1 && <small>one of {plural(breaks.length, 'break')}</small>}
      </td>
      <td className="number">
        {featured?.imposed ? 'Set by you' : probability !== undefined && formatPercent(probability)}
        {featured && featured.probabilityAlone < 0.5 && <small>{formatPercent(featured.probabilityAlone)} alone</small>}
      </td>
      <td className="prose what">
        {featured?.what}
        {caveat && <small className="prose">Caution: {caveat}</small>}
      </td>
    </tr>
  );
}

function Pager({ page, count, onTurn }: { page: number; count: number; onTurn: (page: number) => void }) {
  const [first, last] = [page * pageSize + 1, Math.min(count, (page + 1) * pageSize)];
  // Not `disabled`, which would drop the focus at the last page.
  const turn = (label: string, to: number, isPossible: boolean) => (
    <button type="button" className="button" aria-disabled={!isPossible} onClick={() => isPossible && onTurn(to)}>
      {label}
    </button>
  );
  return (
    <nav className="buttons pager" aria-label="Pages of the series">
      {turn('Previous', page - 1, page > 0)}
      <p role="status">
        {formatCount(first)} to {formatCount(last)} of {formatCount(count)}
      </p>
      {turn('Next', page + 1, last < count)}
    </nav>
  );
}

function featuredLabel({ order, onlyRecent }: Listing): string {
  if (onlyRecent) return 'Recent break';
  if (order === 'file' || order === 'latest') return 'Latest break';
  return order === 'largest' ? 'Largest break' : 'Surest break';
}

export function SeriesTable({ scan, listed, listing }: { scan: Scan; listed: ListedSeries[]; listing: Listing }) {
  const section = useRef<HTMLElement>(null);
  const page = usePlace((place) => Math.min(place.page, Math.ceil(listed.length / pageSize) - 1));
  const { dates } = scan;
  const rows = useMemo(() => rowsByDate({ dates }), [dates]);
  const exported = () =>
    seriesBreaksTable(
      scan,
      listed.map(({ series }) => series),
    );

  function turnTo(page: number) {
    usePlace.setState({ page });
    section.current?.scrollIntoView();
    section.current?.focus({ preventScroll: true });
  }

  return (
    <section ref={section} className="table series-table" tabIndex={-1}>
      <div className="block-head">
        <h2>{title}</h2>
        <TableExports title={title} table={exported} />
        <p className="help">
          Each picture marks the breaks that are more likely than not. Press a name to open that series in full.
          {listing.order === 'largest' && ' A break’s size is measured against its series’ own noise.'}
        </p>
      </div>
      <table aria-label={title}>
        <thead>
          <tr>
            <th scope="col">Series</th>
            <th scope="col" className="picture">
              {shortDate(dates[0])} to {shortDate(dates[dates.length - 1])}
            </th>
            <th scope="col">{featuredLabel(listing)}</th>
            <th scope="col" className="number">
              Probability
            </th>
            <th scope="col" className="prose what">
              What changed
            </th>
          </tr>
        </thead>
        <tbody>
          {listed.slice(page * pageSize, (page + 1) * pageSize).map((item) => (
            <Row key={item.series.name} {...item} rows={rows} isRecent={listing.onlyRecent} />
          ))}
        </tbody>
      </table>
      {listed.length > pageSize && <Pager page={page} count={listed.length} onTurn={turnTo} />}
    </section>
  );
}

export function RefusedSeries({ scan, search }: { scan: Scan; search: string }) {
  const refused = matching(
    scan.series.filter(({ status }) => status === 'refused'),
    search,
    ({ name }) => name,
  );
  if (refused.length === 0) return null;
  return (
    <section className="refused-series">
      <div className="block-head">
        <h2>Not scanned</h2>
        <TableExports title="Not scanned" table={() => refusalsTable(scan)} />
        <p className="help">These could not be read or fitted. Open one to see what can be done about it.</p>
      </div>
      <ul aria-label="Not scanned">
        {refused.map(({ name, refusal }) => (
          <li key={name}>
            <SeriesLink name={name} within="refused" /> {refusal}
          </li>
        ))}
      </ul>
    </section>
  );
}

import type { CommonBreak, Scan } from '../../analysis/scan/types.ts';
import { commonBreaksTable, membersTable } from '../../publish/scan/tables.ts';
import { dateRange } from '../../publish/tables/table-data.ts';
import { formatCount } from '../../publish/text/numbers.ts';
import { shortDate } from '../../series/date-words.ts';
import { percent } from '../../series/words.ts';
import { TableExports } from '../results/Table.tsx';
import { SeriesLink } from './SeriesLink.tsx';
import { usePlace } from './place.ts';

const fewMembers = 16;

function Shared({ scan, found }: { scan: Scan; found: CommonBreak }) {
  const { date, from, to, probability, what, members, parts } = found;
  const showsAll = usePlace(({ unfolded }) => unfolded.includes(date));
  const toggle = () =>
    usePlace.setState(({ unfolded }) => ({
      unfolded: showsAll ? unfolded.filter((other) => other !== date) : [...unfolded, date],
    }));
  return (
    <li>
      <div className="block-head">
        <h3>
          {shortDate(date)}{' '}
          <span className="help">
            {percent(probability)} likely · 90% window {dateRange(from, to)}
          </span>
        </h3>
        <TableExports
          title={`Who took part in ${shortDate(date)}`}
          table={() => membersTable({ ...scan, commonBreaks: [found] })}
        />
      </div>
      <p>
        {formatCount(members.length)} series took part: {what}.
      </p>
      <ul className="members" aria-label={`Series that broke in ${shortDate(date)}`}>
        {members.slice(0, showsAll ? undefined : fewMembers).map((name, index) => (
          <li key={name}>
            <SeriesLink name={name} within={`common-${encodeURIComponent(date)}`} />:{' '}
            <span className="help">
              {parts[index].what} ({percent(parts[index].probability)})
            </span>
          </li>
        ))}
      </ul>
      {members.length > fewMembers && (
        <button type="button" className="link" aria-expanded={showsAll} onClick={toggle}>
          {showsAll ? `Show only ${fewMembers}` : `Show all ${formatCount(members.length)}`}
        </button>
      )}
    </li>
  );
}

function helpFor({ final, commonBreaks }: Scan): string {
  if (!final) return 'These are looked for once every series has been fitted.';
  return commonBreaks.length > 0
    ? 'Dates at which several series broke together. Beside each series is what changed in it, and the chance that it took part.'
    : 'There is no date at which several series are likely to have broken together.';
}

export function CommonBreaks({ scan }: { scan: Scan }) {
  return (
    <section className="common-breaks">
      <div className="block-head">
        <h2>Common breaks</h2>
        {scan.commonBreaks.length > 0 && <TableExports title="Common breaks" table={() => commonBreaksTable(scan)} />}
        <p className="help">{helpFor(scan)}</p>
      </div>
      <ul aria-label="Common breaks">
        {scan.commonBreaks.map((found) => (
          <Shared key={found.date} scan={scan} found={found} />
        ))}
      </ul>
    </section>
  );
}

import { useEffect, type MouseEvent } from 'react';
import type { Finding, Result } from '../../analysis/summary/result.ts';
import { narrationOf, type ShownResult } from '../../publish/shown-result.ts';
import { shortDate } from '../../series/date-words.ts';
import { showBreak } from '../charts/highlight.ts';
import { actions, useApp } from '../state/app.ts';

const topics: Record<Finding['kind'], string> = {
  break: 'Break',
  outliers: 'One-offs',
  forecast: 'Forecast',
  caution: 'Caution',
  choice: 'Model',
};

function EditChoice({ choice }: Pick<Result, 'choice'>) {
  const isStale = useApp((state) => state.isStale);
  if (!choice || isStale) return null;
  return (
    <button type="button" className="link" onClick={() => actions.editChoice(choice)}>
      Edit this model
    </button>
  );
}

function MarkLink({ date }: { date: string }) {
  function reveal({ currentTarget }: MouseEvent<HTMLElement>) {
    // Safari gives no focus to a button that is clicked, and the mark lasts as long as the focus.
    currentTarget.focus({ preventScroll: true });
    showBreak(date);
    currentTarget.closest('[role=tabpanel]')?.querySelector('.plot')?.scrollIntoView({ block: 'nearest' });
  }
  return (
    <button
      type="button"
      className="link topic"
      data-date={date}
      aria-label={`${shortDate(date)}: show this break on the chart`}
      title="Show this break on the chart"
      onClick={reveal}
      onFocus={() => showBreak(date)}
      onBlur={() => showBreak(undefined)}
    >
      {shortDate(date)}
    </button>
  );
}

/** The break whose link has the focus, which gets the mark back when the pointer leaves. */
const focusedDate = () => document.activeElement?.closest<HTMLElement>('.findings [data-date]')?.dataset.date;

/** All that was found besides the headline. It follows the series' chart, whose marks it links to. */
export function Findings({ shown }: { shown: ShownResult }) {
  const { findings } = narrationOf(shown);
  useEffect(() => () => showBreak(undefined), []);
  if (findings.length === 0) return null;
  return (
    <ul className="findings" aria-label="Findings" onMouseLeave={() => showBreak(focusedDate())}>
      {findings.map(({ kind, text, date }, index) => (
        // Not on entering, which a scroll under a resting pointer would set off.
        <li key={index} data-kind={kind} onMouseMove={() => showBreak(date ?? focusedDate())}>
          {date === undefined ? <span className="topic">{topics[kind]}</span> : <MarkLink date={date} />}
          <span>
            {text} {kind === 'choice' && <EditChoice choice={shown.result.choice} />}
          </span>
        </li>
      ))}
    </ul>
  );
}

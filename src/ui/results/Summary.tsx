import { useState } from 'react';
import type { Finding, Result } from '../../analysis/summary/result.ts';
import { models } from '../../models/list.ts';
import type { ShownResult } from '../../publish/shown-result.ts';
import { dateRange } from '../../publish/tables/table-data.ts';
import { counted } from '../../publish/text/numbers.ts';
import { actions, useApp } from '../state/app.ts';

const topics: Record<Finding['kind'], string> = {
  break: 'Break',
  outliers: 'One-offs',
  forecast: 'Forecast',
  caution: 'Caution',
  choice: 'Model',
};

/** More than these would push the chart out of sight. */
const latestShown = 2;

function EditChoice({ choice }: Pick<Result, 'choice'>) {
  const isStale = useApp((state) => state.isStale);
  if (!choice || isStale) return null;
  return (
    <button type="button" className="link" onClick={() => actions.editChoice(choice)}>
      Edit this model
    </button>
  );
}

function Findings({ result: { findings, choice } }: { result: Result }) {
  const [showsAll, setShowsAll] = useState(false);
  const breaks = findings.filter(({ kind }) => kind === 'break');
  const earlier = new Set(breaks.length > latestShown + 1 ? breaks.slice(0, -latestShown) : []);
  const listed = showsAll ? findings : findings.filter((finding) => !earlier.has(finding));
  if (findings.length === 0) return null;
  return (
    <ul className="findings" aria-label="Findings">
      {listed.map((finding, index) => (
        <li key={index} data-kind={finding.kind}>
          <span className="topic">{topics[finding.kind]}</span>
          <span>
            {finding.text} {finding.kind === 'choice' && <EditChoice choice={choice} />}
            {earlier.size > 0 && index === 0 && (
              <button type="button" className="link" aria-expanded={showsAll} onClick={() => setShowsAll(!showsAll)}>
                {showsAll ? 'Show only the latest' : `Show ${counted(earlier.size, 'earlier break')}`}
              </button>
            )}
          </span>
        </li>
      ))}
    </ul>
  );
}

export function Warnings({ warnings }: { warnings: string[] }) {
  return warnings.map((warning, index) => (
    <p key={index} className="notice warning">
      <strong>Warning.</strong> {warning}
    </p>
  ));
}

export function Headline({ shown: { result, caption } }: { shown: ShownResult }) {
  const span = dateRange(result.dates[0], result.dates[result.dates.length - 1]);
  return (
    <header>
      <h1>
        {caption.title} <span>{result.frequency === 'none' ? `rows ${span}` : span}</span>
      </h1>
      <p className="headline">{result.headline}</p>
      <Findings result={result} />
      <Warnings warnings={result.warnings} />
    </header>
  );
}

export function Notes({ shown: { result, caption } }: { shown: ShownResult }) {
  const model = models.find(({ id }) => id === result.spec.model);
  return (
    <footer className="notes">
      {result.notes.map((note, index) => (
        <p key={index}>Note: {note}</p>
      ))}
      <p>
        Source: {caption.origin}.{model && ` Model: ${model.name}. ${model.authors}.`}
      </p>
    </footer>
  );
}

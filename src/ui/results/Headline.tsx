import type { ShownResult } from '../../publish/shown-result.ts';
import { dateRange } from '../../publish/tables/table-data.ts';
import { Findings } from './Findings.tsx';

export function Headline({ shown: { result, caption } }: { shown: ShownResult }) {
  const span = dateRange(result.dates[0], result.dates[result.dates.length - 1]);
  return (
    <header>
      <h1>
        {caption.title} <span>{result.frequency === 'none' ? `rows ${span}` : span}</span>
      </h1>
      <p className="headline">{result.headline}</p>
      <Findings result={result} />
      {result.warnings.map((warning, index) => (
        <p key={index} className="notice warning">
          <strong>Warning.</strong> {warning}
        </p>
      ))}
    </header>
  );
}

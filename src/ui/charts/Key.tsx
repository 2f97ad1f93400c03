import type { Trace } from '../../publish/charts/figure.ts';
import { legendOf, swatchSize } from '../../publish/charts/legend.ts';

export function Legend({ traces }: { traces: Trace[] }) {
  const entries = legendOf(traces);
  if (entries.length === 0) return null;
  return (
    <ul className="chart-legend">
      {entries.map(({ name, path, paint }, index) => (
        <li key={index}>
          <svg {...swatchSize} aria-hidden="true">
            <path d={path} {...paint} />
          </svg>
          {name}
        </li>
      ))}
    </ul>
  );
}

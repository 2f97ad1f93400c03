import type { Trace } from '../../publish/charts/figure.ts';
import { keyOf, swatchSize } from '../../publish/charts/key.ts';

export function Key({ traces }: { traces: Trace[] }) {
  const entries = keyOf(traces);
  if (entries.length === 0) return null;
  return (
    <ul className="key">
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

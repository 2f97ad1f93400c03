import { unescapeText, type Trace } from './figure.ts';

function Swatch({ trace }: { trace: Trace }) {
  const fill = trace.fillcolor ?? (trace.type === 'bar' ? String(trace.marker?.color) : undefined);
  const { color, width, dash } = trace.line ?? {};
  return (
    <svg width={18} height={10} aria-hidden="true">
      {fill ? (
        <rect width={18} height={10} fill={fill} />
      ) : (
        <path
          d="M0 5h18"
          stroke={String(color)}
          strokeWidth={width}
          strokeDasharray={dash && (dash === 'dot' ? '2 2' : '5 2')}
        />
      )}
    </svg>
  );
}

/** Names each curve and band, by `legendrank` and then front to back. A lone curve is named by its chart's title. */
export function Key({ traces }: { traces: Trace[] }) {
  const listed = traces.filter((trace) => trace.showlegend !== false).reverse();
  listed.sort((first, second) => (first.legendrank ?? 0) - (second.legendrank ?? 0));
  if (listed.length < 2) return null;
  return (
    <ul className="key">
      {listed.map((trace, index) => (
        <li key={index}>
          <Swatch trace={trace} />
          {unescapeText(trace.name ?? '')}
        </li>
      ))}
    </ul>
  );
}

import type { Shape } from 'plotly.js';
import { unescapeText, type Figure, type Trace } from './figure.ts';

/** How a curve is painted, as the attributes of an SVG shape. */
export interface Paint {
  fill: string;
  stroke?: string;
  strokeWidth?: number;
  strokeDasharray?: string;
}

export interface LegendEntry {
  name: string;
  /** An SVG path within `swatchSize`. */
  path: string;
  paint: Paint;
}

export const swatchSize = { width: 18, height: 10 };

export function strokeOf({ color, width, dash }: Trace['line'] | Shape['line'] = {}): Paint {
  const strokeDasharray = dash && (dash === 'dot' ? '2 2' : '5 2');
  return { fill: 'none', stroke: String(color), strokeWidth: width, strokeDasharray };
}

export function markerPaint({ marker, line }: Trace): Paint {
  const colour = String(marker?.color ?? line?.color);
  return marker?.symbol === 'circle-open' ? { fill: 'none', stroke: colour, strokeWidth: 1.8 } : { fill: colour };
}

export const circlePath = (x: number, y: number, radius: number): string =>
  `M${x},${y}m${-radius},0a${radius},${radius} 0 1 0 ${2 * radius},0a${radius},${radius} 0 1 0 ${-2 * radius},0`;

type Swatch = Omit<LegendEntry, 'name'>;

export const shadeSwatch = (fill: string): Swatch => ({ path: 'M0,0h18v10H0Z', paint: { fill } });
export const ruleSwatch = (line: Shape['line']): Swatch => ({ path: 'M13,-1v12', paint: strokeOf(line) });

function swatchOf(trace: Trace): Swatch {
  if (trace.mode === 'markers') return { path: circlePath(9, 5, 3.5), paint: markerPaint(trace) };
  const fill = trace.fillcolor ?? (trace.type === 'bar' ? String(trace.marker?.color) : undefined);
  return fill ? shadeSwatch(fill) : { path: 'M0,5h18', paint: strokeOf(trace.line) };
}

/** Names each curve and band, by `legendrank` and then front to back. A lone curve is named by its chart's title. */
export function legendOf({ data, key = [] }: Figure): LegendEntry[] {
  const listed = data.filter((trace) => trace.showlegend !== false).reverse();
  listed.sort((first, second) => (first.legendrank ?? 0) - (second.legendrank ?? 0));
  const curves = listed.map((trace) => ({ name: unescapeText(trace.name ?? ''), ...swatchOf(trace) }));
  return [...(curves.length < 2 ? [] : curves), ...key];
}

import type { Shape } from 'plotly.js';
import type { TimeAxis } from './time-axis.ts';

// Heights are shares of a panel's.

export const rulePath = ({ placeInPath }: TimeAxis, date: string): string =>
  `M${placeInPath(date)},0L${placeInPath(date)},1`;

export function boxPath({ placeInPath }: TimeAxis, from: string, to: string, height = 1): string {
  const [left, right, top] = [placeInPath(from), placeInPath(to), height.toFixed(3)];
  return `M${left},0L${left},${top}L${right},${top}L${right},0Z`;
}

/** Paths behind the curves. Those painted alike become one, because Plotly is slow with many shapes. */
export function joinedShapes(shapes: Partial<Shape>[]): Partial<Shape>[] {
  const byPaint = new Map<string, Partial<Shape>>();
  for (const { path, ...paint } of shapes) {
    const style = JSON.stringify(paint);
    const joined = (byPaint.get(style)?.path ?? '') + path;
    const common = { type: 'path', xref: 'x', yref: 'y domain', layer: 'below', fillrule: 'nonzero' } as const;
    byPaint.set(style, { ...common, line: { width: 0 }, ...paint, path: joined });
  }
  return [...byPaint.values()];
}

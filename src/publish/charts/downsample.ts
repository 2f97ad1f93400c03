import type { Trace } from './figure.ts';
import type { Position } from './time-axis.ts';

const slices = 1000;

const isLong = ({ y = [] }: Trace): boolean => y.length > 4 * slices;

/** The rows of the lowest and highest value in each slice of a range. A slice with no value keeps its gap. */
function extremeRows(y: (number | null)[], from: number, to: number): number[] {
  const width = Math.ceil((to - from) / slices);
  const rows: number[] = [];
  for (let start = from; start < to; start += width) {
    let [lowRow, highRow, low, high] = [start, start, Infinity, -Infinity];
    for (let row = start; row < Math.min(to, start + width); row++) {
      const value = y[row];
      if (value === null) continue;
      if (value < low) [lowRow, low] = [row, value];
      if (value > high) [highRow, high] = [row, value];
    }
    rows.push(lowRow, highRow);
  }
  return rows;
}

/** Every row of a short curve. Of a long one, its ends and extremes, and more of them within `closer`. */
export function downsampledRows(y: (number | null)[], closer: [from: number, to: number] = [0, 0]): number[] {
  if (!isLong({ y })) return [...y.keys()];
  const rows = new Set([0, y.length - 1, ...extremeRows(y, 0, y.length), ...extremeRows(y, ...closer)]);
  return [...rows].sort((one, other) => one - other);
}

/** Dates in Plotly's form sort as text. */
function rowsAround(x: Position[], [from, to]: [Position, Position]): [number, number] {
  const [first, last] = [x.findIndex((at) => at >= from), x.findLastIndex((at) => at <= to)];
  return [Math.max(0, first - 1), Math.min(x.length, last + 2)];
}

/**
 * Cuts a long curve down to what a screen can show, keeping every peak, and more of the part zoomed in on.
 * Drawing all of 200,000 rows would hold the page up for seconds.
 */
export function downsample(trace: Trace, zoom?: [Position, Position]): Trace {
  const [x, y] = [trace.x as Position[], trace.y as (number | null)[]];
  if (!isLong(trace)) return trace;
  const rows = downsampledRows(y, zoom && rowsAround(x, zoom));
  const keep = <Value>(values: Value): Value =>
    Array.isArray(values) ? (rows.map((row) => values[row]) as Value) : values;
  return {
    ...trace,
    x: keep(x),
    y: keep(y),
    ...(trace.customdata && { customdata: keep(trace.customdata) }),
    ...(trace.marker && { marker: { ...trace.marker, size: keep(trace.marker.size) } }),
  };
}

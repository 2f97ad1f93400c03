// A figure as it looks at one width and zoom. Plotly and the SVG both draw this, so the two agree.
import { extent } from '../text/numbers.ts';
import { downsample } from './downsample.ts';
import type { Figure, Trace } from './figure.ts';
import { hoistFlags } from './flags.ts';
import type { Axis } from './layout.ts';
import { numberToPosition, positionToNumber, type Position } from './time-axis.ts';

export type Zoom = [from: Position, to: Position];
export type Domain = [low: number, high: number];

export interface View extends Figure {
  /** The notes and spans whose flags could not say it all. */
  footnotes: string[];
}

/** The most that the axes' labels and the margins take of a chart's width. */
const widestMargins = 110;

function padded([low, high]: Domain, share: number): Domain {
  const room = high > low ? share * (high - low) : Math.abs(low) / 10 || 1;
  return [low - room, high + room];
}

export function horizontalDomain(traces: Trace[], axis: Axis): Domain {
  const measure = positionToNumber(axis);
  if (axis.range) return [measure(axis.range[0]), measure(axis.range[1])];
  // Dates are in order, and slow to read.
  const ends = ({ x }: Trace) => (axis.type === 'date' && x?.length ? [x[0], x[x.length - 1]] : x) as Position[];
  const range = extent(traces.flatMap((trace) => ends(trace).map(measure)));
  const barCount = traces.find(({ type }) => type === 'bar')?.x?.length;
  const hasDots = traces.some(({ mode }) => mode === 'markers');
  return padded(range, barCount ? 0.5 / Math.max(1, barCount - 1) : hasDots ? 0.01 : 0);
}

export function verticalDomain(
  traces: Trace[],
  axis: Axis,
  isInView: (position: Position) => boolean = () => true,
): Domain {
  const measure = positionToNumber(axis);
  if (axis.range) return [measure(axis.range[0]), measure(axis.range[1])];
  const values = traces.flatMap(({ x, y }) =>
    (y as (Position | null)[]).map((value, row) =>
      value !== null && isInView((x as Position[])[row]) ? measure(value) : null,
    ),
  );
  const hasBase = axis.rangemode === 'tozero' || traces.some(({ type, fill }) => type === 'bar' || fill === 'tozeroy');
  const range = extent([...values, hasBase ? 0 : null, (axis.autorangeoptions?.include as number | undefined) ?? null]);
  const [low, high] = padded(range, 0.05);
  return [hasBase && range[0] === 0 ? 0 : low, high];
}

/** The first panel's axis, fitted to what is in view. */
function fittedAxis(data: Trace[], axis: Axis, isInView: (position: Position) => boolean): Axis {
  const own = data.filter(({ yaxis }) => yaxis !== 'y2');
  // A zoom between two points shows none, and only the line that joins them.
  const hasPoints = own.some(({ x, y }) => (x as Position[]).some((at, row) => y?.[row] !== null && isInView(at)));
  return axis.range || !hasPoints ? axis : { ...axis, range: verticalDomain(own, axis, isInView) };
}

export function viewOf({ data: whole, layout: given, key, flags, rowMap }: Figure, width: number, zoom?: Zoom): View {
  const data = whole.map((trace) => downsample(trace, zoom));
  const layout = { ...given };
  if (!zoom && !flags) return { data, layout, key, rowMap, footnotes: [] };

  const { xaxis = {}, yaxis = {}, margin, shapes = [], annotations = [] } = given;
  const measure = positionToNumber(xaxis);
  const range = zoom ?? horizontalDomain(data, xaxis).map(numberToPosition(xaxis));
  const [from, to] = range.map(measure);
  const shareOf = (position: Position) => (measure(position) - from) / (to - from);
  layout.xaxis = { ...xaxis, range };
  if (zoom) layout.yaxis = fittedAxis(data, yaxis, (position) => shareOf(position) >= 0 && shareOf(position) <= 1);

  const { footnotes, height, ...hoisted } = hoistFlags(
    flags ?? [],
    shareOf,
    width - widestMargins - (rowMap?.nameWidth ?? 0),
  );
  layout.margin = { ...margin, t: (margin?.t ?? 0) + height };
  layout.shapes = [...shapes, ...hoisted.shapes];
  layout.annotations = [
    ...annotations.map((note) => (note.y === 1 ? { ...note, yshift: (note.yshift ?? 0) + height } : note)),
    ...hoisted.annotations,
  ];
  return { data, layout, key, rowMap, footnotes };
}

// Draws the page's Plotly figures with no browser, so that the page and the command line publish the same charts.
// It knows only what `../figures` uses.
import type { Annotations } from 'plotly.js';
import { downsample } from '../charts/downsample.ts';
import { unescapeText, type Figure, type Trace } from '../charts/figure.ts';
import type { Axis } from '../charts/layout.ts';
import { printPalette as palette } from '../charts/palette.ts';
import type { Position } from '../charts/time-axis.ts';
import { markup, type Content, type Markup } from '../formats/markup.ts';
import { extent } from '../text/numbers.ts';
import { path, shapeMark, traceMarks, type Panel } from './marks.ts';
import { positionToNumber, scaleOf, type Scale } from './scale.ts';

export type Zoom = [from: Position, to: Position];

interface TextStyle {
  anchor?: 'start' | 'middle' | 'end';
  colour?: string;
  size?: number;
  weight?: number;
}

export function text(words: string, x: number, y: number, style: TextStyle = {}): Markup {
  const { anchor = 'start', colour = palette.muted, size = 12, weight = 400 } = style;
  return markup`<text x="${x}" y="${y}" text-anchor="${anchor}" fill="${colour}" font-size="${size}" font-weight="${weight}">${words}</text>`;
}

/** There is no font to measure, so this errs on the wide side. */
export const textWidth = (words: string, size = 12): number => 0.56 * size * words.length;

const rule = (outline: string, stroke: string) => path(outline, { fill: 'none', stroke, strokeWidth: 1 });

function padded([low, high]: [number, number], share: number): [number, number] {
  const room = high > low ? share * (high - low) : Math.abs(low) / 10 || 1;
  return [low - room, high + room];
}

function horizontalDomain(traces: Trace[], axis: Axis, zoom?: Zoom): [number, number] {
  const measure = positionToNumber(axis);
  if (zoom) return [measure(zoom[0]), measure(zoom[1])];
  const range = extent(traces.flatMap(({ x }) => (x as Position[]).map(measure)));
  const barCount = traces.find(({ type }) => type === 'bar')?.x?.length;
  const hasDots = traces.some(({ mode }) => mode === 'markers');
  return padded(range, barCount ? 0.5 / Math.max(1, barCount - 1) : hasDots ? 0.01 : 0);
}

function verticalDomain(traces: Trace[], axis: Axis, isInView: (position: Position) => boolean): [number, number] {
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

function annotationMark(
  note: Partial<Annotations>,
  x: Scale,
  left: number,
  paperAt: (share: number) => number,
): Markup {
  const { xref, xanchor, yanchor, yshift = 0, font } = note;
  const across = xref === 'paper' ? left : x.at(note.x as Position) + (xanchor === 'right' ? -3 : 3);
  const down = paperAt(Number(note.y)) - yshift + (yanchor === 'top' ? 13 : -4);
  const style = {
    anchor: xanchor === 'right' ? 'end' : 'start',
    colour: font?.color as string,
    size: font?.size,
  } as const;
  return text(unescapeText(note.text ?? ''), across, down, style);
}

/** The axes, shapes, curves and labels of a figure, in a box whose corner is the origin. */
export function plotMarks({ data, layout }: Figure, width: number, height: number, zoom?: Zoom): Content {
  const { xaxis = {}, yaxis = {}, yaxis2, shapes = [], annotations = [] } = layout;
  const traces = data.map((trace) => downsample(trace, zoom));
  const [top, bottom] = [24, height - (xaxis.title ? 46 : 28)];
  const paperAt = (share: number) => Math.round(bottom + share * (top - bottom));
  const domain = horizontalDomain(traces, xaxis, zoom);
  const measure = positionToNumber(xaxis);
  const isInView = (position: Position) => !zoom || (measure(position) >= domain[0] && measure(position) <= domain[1]);

  const levels = [yaxis, ...(yaxis2 ? [yaxis2] : [])].map((axis) => {
    const own = traces.filter((trace) => (trace.yaxis === 'y2') === (axis === yaxis2));
    const [low, high] = (axis.domain ?? [0, 1]).map(paperAt);
    const y = scaleOf(axis, verticalDomain(own, axis, isInView), [low, high], Math.max(2, (low - high) / 52));
    return { own, y, top: high, bottom: low };
  });
  const labelWidths = levels.flatMap(({ y }) => y.ticks.map(({ label }) => textWidth(label)));
  const [left, right] = [Math.ceil(Math.max(30, ...labelWidths)) + 14, width - 24];
  const tickRoom = xaxis.type === 'date' ? 120 : 95;
  const x = scaleOf(xaxis, domain, [left, right], Math.max(3, (right - left) / tickRoom));

  const panels = levels.map(({ own, ...level }, index) => {
    const panel: Panel = { ...level, x };
    const grid = level.y.ticks.map(({ at, label }) =>
      rule(`M${left},${at}H${right}`, /^[0.,%]+$/.test(label) ? palette.rule : palette.grid),
    );
    const marks = [index === 0 && shapes.map((shape) => shapeMark(shape, panel)), grid, traceMarks(own, panel)];
    const box = [left, level.top, right - left, level.bottom - level.top];
    return [
      // A nested picture cuts off what lies outside it.
      zoom
        ? markup`<svg x="${box[0]}" y="${box[1]}" width="${box[2]}" height="${box[3]}" viewBox="${box.join(' ')}">${marks}</svg>`
        : marks,
      level.y.ticks.map(({ at, label }) => text(label, left - 7, at + 4, { anchor: 'end' })),
    ];
  });
  const notes = annotations.filter((note) => note.xref === 'paper' || isInView(note.x as Position));
  return [
    rule(`M${left},${bottom}H${right}${x.ticks.map(({ at }) => `M${at},${bottom}v4`).join('')}`, palette.rule),
    panels,
    x.ticks.map(({ at, label }) => text(label, at, bottom + 18, { anchor: 'middle' })),
    xaxis.title && text(unescapeText(xaxis.title.text ?? ''), (left + right) / 2, height - 8, { anchor: 'middle' }),
    notes.map((note) => annotationMark(note, x, left, paperAt)),
  ];
}

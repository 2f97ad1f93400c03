import type { Shape } from 'plotly.js';
import type { Trace } from '../charts/figure.ts';
import { circlePath, markerPaint, strokeOf, type Paint } from '../charts/legend.ts';
import { printPalette as palette } from '../charts/palette.ts';
import type { Position } from '../charts/time-axis.ts';
import { markup, type Content, type Markup } from '../formats/markup.ts';
import type { Scale } from './scale.ts';

export interface Panel {
  x: Scale;
  y: Scale;
  top: number;
  bottom: number;
}

type Point = [x: number, y: number];

/** Colour and opacity apart, because drawing programs and LaTeX's converters do not read `rgba`. */
function colour(part: 'fill' | 'stroke', value = 'none'): Markup {
  const [, channels, opacity] = /^rgba\((.*),([^,]*)\)$/.exec(value) ?? [];
  return channels ? markup` ${part}="rgb(${channels})" ${part}-opacity="${opacity}"` : markup` ${part}="${value}"`;
}

export function path(outline: string, { fill, stroke, strokeWidth, strokeDasharray }: Paint): Content {
  const dashes = strokeDasharray && markup` stroke-dasharray="${strokeDasharray}"`;
  const edge = Boolean(strokeWidth) && markup`${colour('stroke', stroke)} stroke-width="${strokeWidth}"${dashes}`;
  return outline !== '' && markup`<path d="${outline}"${colour('fill', fill)}${edge}/>`;
}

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

const pointsOf = ({ x, y }: Trace, panel: Panel) =>
  (y as (Position | null)[]).map((value, row): Point | null =>
    value === null ? null : [panel.x.at((x as Position[])[row]), panel.y.at(value)],
  );

/** The unbroken stretches of a curve. A stepped one changes halfway between its points. */
function runsOf(trace: Trace, panel: Panel): Point[][] {
  const runs: Point[][] = [[]];
  for (const point of pointsOf(trace, panel)) {
    const run = runs[runs.length - 1];
    const last = run.at(-1);
    if (point && last && trace.line?.shape === 'hvh') {
      const halfway = Math.round(5 * (last[0] + point[0])) / 10;
      run.push([halfway, last[1]], [halfway, point[1]]);
    }
    if (point) run.push(point);
    else if (last) runs.push([]);
  }
  return runs.filter((run) => run.length > 0);
}

const polyline = (run: Point[]) => `M${run.join('L')}`;

function fillOf(trace: Trace, below: Trace | undefined, panel: Panel): string {
  const runs = runsOf(trace, panel);
  if (trace.fill === 'tonexty' && below)
    return `${polyline([...runs.flat(), ...runsOf(below, panel).flat().reverse()])}Z`;
  return runs.map((run) => `${polyline(run)}V${panel.y.at(0)}H${run[0][0]}Z`).join('');
}

function dotsOf(trace: Trace, panel: Panel): string {
  const size = trace.marker?.size as number | number[];
  const dots = pointsOf(trace, panel).map((point, row) => {
    const width = Array.isArray(size) ? size[row] : size;
    return point && width ? circlePath(...point, width / 2) : '';
  });
  return dots.join('');
}

/** Bars of several traces share the room between two places, side by side. */
function barsOf(trace: Trace, peers: Trace[], panel: Panel): string {
  const places = (trace.x as Position[]).map(panel.x.at);
  const room = 0.75 * (places.length > 1 ? Math.min(...places.slice(1).map((place, row) => place - places[row])) : 60);
  const width = Math.max(0.5, room / peers.length);
  const offset = width * peers.indexOf(trace) - room / 2;
  const bar = ([x, y]: Point) =>
    `M${(x + offset).toFixed(1)},${panel.y.at(0)}V${y}h${width.toFixed(1)}V${panel.y.at(0)}Z`;
  return pointsOf(trace, panel)
    .map((point) => (point ? bar(point) : ''))
    .join('');
}

/** Bars go behind curves, as in the page. */
export function traceMarks(traces: Trace[], panel: Panel): Content {
  const bars = traces.filter(({ type }) => type === 'bar');
  const curves = traces.filter(({ type }) => type !== 'bar');
  return [
    bars.map((trace) => path(barsOf(trace, bars, panel), { fill: String(trace.marker?.color) })),
    curves.map((trace, index) => {
      const parts = [
        trace.fillcolor && path(fillOf(trace, curves[index - 1], panel), { fill: trace.fillcolor }),
        trace.mode !== 'markers' &&
          trace.line?.width !== 0 &&
          path(runsOf(trace, panel).map(polyline).join(''), strokeOf(trace.line)),
        trace.mode?.includes('markers') && path(dotsOf(trace, panel), markerPaint(trace)),
      ];
      return trace.opacity ? markup`<g opacity="${trace.opacity}">${parts}</g>` : parts;
    }),
  ];
}

/** A shape's x is in the axis's units. `heightAt` turns its y into pixels. */
export function shapeMark(shape: Partial<Shape>, x: Scale, heightAt: (y: number) => number): Content {
  const { path: given, x0, y0, y1, fillcolor = 'none', line } = shape;
  const outline = (given ?? `M${x0},${y0}L${x0},${y1}`).replace(
    /([ML])([^,]+),([\d.]+)/g,
    (_, command, across, up) => `${command}${x.at(across)},${Math.round(10 * heightAt(Number(up))) / 10}`,
  );
  return path(outline, { ...strokeOf(line), fill: fillcolor });
}

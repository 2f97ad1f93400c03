// Draws the page's Plotly figures with no browser, so that the page and the command line publish the same charts.
// It knows only what `../figures` uses.
import type { Annotations, Shape } from 'plotly.js';
import { unescapeText } from '../charts/figure.ts';
import { flagHeight, flagWidth } from '../charts/flags.ts';
import { printPalette as palette } from '../charts/palette.ts';
import type { Position } from '../charts/time-axis.ts';
import { horizontalDomain, verticalDomain, type View } from '../charts/view.ts';
import { markup, type Content } from '../formats/markup.ts';
import { path, shapeMark, text, traceMarks, type Panel } from './marks.ts';
import { rowMapMarks, rowNames } from './row-map.ts';
import { scaleOf, type Scale } from './scale.ts';

/** There is no font to measure, so this errs on the wide side. */
export const textWidth = (words: string, size = 12): number => 0.56 * size * words.length;

const rule = (outline: string, stroke: string) => path(outline, { fill: 'none', stroke, strokeWidth: 1 });

/** A panel's units, or a flag. */
function annotationMark(
  note: Partial<Annotations>,
  x: Scale,
  left: number,
  paperAt: (share: number) => number,
): Content {
  const { xref, xanchor, yshift = 0, font, bgcolor } = note;
  const words = unescapeText(note.text ?? '');
  const base = paperAt(Number(note.y)) - yshift;
  if (xref === 'paper') return text(words, left, base - 4);
  const [pole, side] = [x.at(note.x as Position), xanchor === 'right' ? -1 : 1];
  const width = Math.round(side * flagWidth(words));
  return [
    path(`M${pole},${base}v${-flagHeight}h${width}v${flagHeight}Z`, { fill: String(bgcolor) }),
    text(words, pole + 4 * side, base - 4.5, {
      anchor: side > 0 ? 'start' : 'end',
      colour: font?.color as string,
      size: font?.size,
    }),
  ];
}

/** The axes, shapes, curves and labels of a figure, in a box whose corner is the origin. */
export function plotMarks(
  { data: traces, layout, rowMap }: View,
  width: number,
  height: number,
  isZoomed: boolean,
): Content {
  const { xaxis = {}, yaxis = {}, yaxis2, shapes = [], annotations = [], margin } = layout;
  const [top, bottom] = [margin?.t ?? 0, height - (margin?.b ?? 0)];
  const paperAt = (share: number) => Math.round(bottom + share * (top - bottom));
  const domain = horizontalDomain(traces, xaxis);
  const isPole = ({ ysizemode }: Partial<Shape>) => ysizemode === 'pixel';

  const levels = [yaxis, ...(yaxis2 ? [yaxis2] : [])].map((axis) => {
    const own = traces.filter((trace) => (trace.yaxis === 'y2') === (axis === yaxis2));
    const [low, high] = (axis.domain ?? [0, 1]).map(paperAt);
    const y = scaleOf(axis, verticalDomain(own, axis), [low, high], Math.max(2, (low - high) / 52));
    return { own, y, top: high, bottom: low };
  });
  const labelWidths = levels.flatMap(({ y }) => y.ticks.map(({ label }) => textWidth(label)));
  const [left, right] = [Math.ceil(Math.max(30, rowMap?.nameWidth ?? 0, ...labelWidths)) + 14, width - 24];
  const tickRoom = xaxis.type === 'date' ? Math.max(120, 9 * (xaxis.hoverformat?.length ?? 0)) : 95;
  const x = scaleOf(xaxis, domain, [left, right], Math.max(3, (right - left) / tickRoom));

  const panels = levels.map(({ own, ...level }, index) => {
    const panel: Panel = { ...level, x };
    const grid = level.y.ticks.map(({ at, label }) =>
      rule(`M${left},${at}H${right}`, /^[0.,%]+$/.test(label) ? palette.rule : palette.grid),
    );
    // The first panel's shapes are in shares of its height, and the second's in its own units.
    const heightAt = index ? level.y.at : (share: number) => level.bottom + share * (level.top - level.bottom);
    const behind = shapes.filter((shape) => !isPole(shape) && (shape.yref === 'y2') === index > 0);
    const marks = [
      rowMap && rowMapMarks(rowMap, panel),
      behind.map((shape) => shapeMark(shape, x, heightAt)),
      grid,
      traceMarks(own, panel),
    ];
    const box = [left, level.top, right - left, level.bottom - level.top];
    return [
      // A nested picture cuts off what lies outside it.
      isZoomed
        ? markup`<svg x="${box[0]}" y="${box[1]}" width="${box[2]}" height="${box[3]}" viewBox="${box.join(' ')}">${marks}</svg>`
        : marks,
      rowMap && rowNames(rowMap, panel, left - 7),
      level.y.ticks.map(({ at, label }) => text(label, left - 7, at + 4, { anchor: 'end' })),
    ];
  });
  return [
    rule(`M${left},${bottom}H${right}${x.ticks.map(({ at }) => `M${at},${bottom}v4`).join('')}`, palette.rule),
    panels,
    x.ticks.map(({ at, label }) => text(label, at, bottom + 18, { anchor: 'middle' })),
    xaxis.title && text(unescapeText(xaxis.title.text ?? ''), (left + right) / 2, height - 8, { anchor: 'middle' }),
    shapes.filter(isPole).map((pole) => shapeMark(pole, x, (pixels) => top - pixels)),
    annotations.map((note) => annotationMark(note, x, left, paperAt)),
  ];
}

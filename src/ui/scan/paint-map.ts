// The map of break probability, on a canvas: an element for each of 100,000 cells would hold the page up.
import type { Palette } from '../../publish/charts/palette.ts';
import type { RowMap } from '../../publish/charts/row-map.ts';
import { positionToNumber, timeAxis } from '../../publish/charts/time-axis.ts';
import { scaleOf } from '../../publish/svg/scale.ts';

/** In pixels. */
const [tallestRow, shortestNamedRow, tallestNamedMap] = [20, 12, 720];
const [tallestBareRow, tallestBareMap] = [6, 500];
const [narrowestCell, strokeWidth] = [2, 2];

const faintestShade = 0.02;

export interface MapLayout {
  /** The plot's size in pixels, without the names at its left. */
  width: number;
  height: number;
  /** Zero where the rows are too thin to be named. */
  namesWidth: number;
  rowHeight: number;
  dateWidth: number;
}

export function mapLayout(fullWidth: number, names: string[], dateCount: number): MapLayout {
  const namedRow = Math.min(tallestRow, Math.floor(tallestNamedMap / names.length));
  const hasNames = namedRow >= shortestNamedRow;
  const rowHeight = hasNames ? namedRow : Math.min(tallestBareRow, tallestBareMap / names.length);
  const longestName = names.reduce((longest, { length }) => Math.max(longest, length), 0);
  const namesWidth = hasNames ? Math.round(Math.min(fullWidth / 3, 200, 16 + 6.5 * longestName)) : 0;
  const width = Math.max(1, fullWidth - namesWidth);
  return { width, height: Math.ceil(rowHeight * names.length), namesWidth, rowHeight, dateWidth: width / dateCount };
}

export function paintMap(canvas: HTMLCanvasElement, { rows, colour }: RowMap, layout: MapLayout, palette: Palette) {
  const { width, height, namesWidth, rowHeight, dateWidth } = layout;
  const pixel = (at: number) => Math.round(at * devicePixelRatio);
  [canvas.width, canvas.height] = [pixel(width), pixel(height)];
  const context = canvas.getContext('2d');
  if (!context) return;
  const datesPerCell = Math.ceil(narrowestCell / dateWidth);
  const gap = namesWidth > 0 ? 2 : 0;
  const painterOf = (row: number) => {
    const top = pixel(row * rowHeight + gap / 2);
    const tall = Math.max(1, pixel((row + 1) * rowHeight - gap / 2) - top);
    return (paint: string, opacity: number, left: number, right: number) => {
      [context.fillStyle, context.globalAlpha] = [paint, opacity];
      context.fillRect(pixel(left), top, pixel(right) - pixel(left), tall);
    };
  };
  // All the bands first, since rows that share a pixel would cover each other's breaks.
  rows.forEach(({ span: [start, end] }, row) => painterOf(row)(palette.shade, 1, start * dateWidth, end * dateWidth));
  rows.forEach(({ span: [start, end], shades, accents, ticks }, row) => {
    const fill = painterOf(row);
    for (let from = start; from < end; from += datesPerCell) {
      const to = Math.min(end, from + datesPerCell);
      let strongest = 0;
      for (let date = from; date < to; date++) strongest = Math.max(strongest, shades[date]);
      if (strongest < faintestShade) continue;
      const accent = accents.find((run) => run.from < to && run.to >= from);
      fill(accent?.colour ?? colour, strongest, from * dateWidth, to * dateWidth);
    }
    for (const tick of ticks) {
      const centre = (tick.cell + 0.5) * dateWidth;
      fill(tick.colour, 1, centre - strokeWidth / 2, centre + strokeWidth / 2);
    }
  });
}

/** The ticks of any other chart of these dates, each at the first row that is not before it. */
export function dateTicks(dates: string[], width: number, palette: Palette): { row: number; label: string }[] {
  const { x, axis } = timeAxis({ palette, width }, dates);
  const times = x.map(positionToNumber(axis));
  const span: [number, number] = [times[0], times[times.length - 1]];
  const { ticks } = scaleOf(axis, span, span, Math.max(2, Math.floor(width / 110)));
  return ticks.map(({ at, label }) => ({ row: times.findIndex((time) => time >= at), label }));
}

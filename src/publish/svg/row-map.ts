// Cells of one shade are joined into one path, so that a map of 500 rows stays a small file.
import { shortened } from '../charts/flags.ts';
import { printPalette as palette, translucent } from '../charts/palette.ts';
import type { RowMap } from '../charts/row-map.ts';
import type { Content } from '../formats/markup.ts';
import { path, text, type Panel } from './marks.ts';

const shadeCount = 12;
/** In pixels. */
const [narrowestCell, tickWidth, shortestTick, nameHeight] = [2, 2, 3, 11];

const rounded = (pixels: number) => Math.round(100 * pixels) / 100;

/** Runs of cells that are each wide enough to see, with their edges in pixels. */
function columnsOf(centres: number[]) {
  const last = centres.length - 1;
  const edge = (cell: number) => (centres[Math.max(0, cell - 1)] + centres[Math.min(last, cell)]) / 2;
  const columns: { from: number; to: number; left: number; right: number }[] = [];
  for (let [from, to] = [0, 1]; to <= centres.length; to++) {
    if (edge(to) - edge(from) < narrowestCell && to <= last) continue;
    columns.push({ from, to, left: edge(from), right: edge(to) });
    from = to;
  }
  return { columns, edge };
}

export function rowMapMarks({ x, colour, rows }: RowMap, panel: Panel): Content {
  const centres = x.map(panel.x.at);
  const { columns, edge } = columnsOf(centres);
  const pitch = (panel.bottom - panel.top) / rows.length;
  const gap = pitch < 5 ? 0 : Math.min(4, Math.round(pitch / 7));
  const layers = [new Map<string, string>(), new Map<string, string>(), new Map<string, string>()];
  rows.forEach(({ span, shades, accents, ticks }, row) => {
    const [top, height] = [panel.top + row * pitch + gap / 2, pitch - gap].map(rounded);
    const paint = (layer: number, fill: string, left: number, right: number) => {
      const own = layer === 2 ? Math.max(shortestTick, height) : height;
      const box = `M${rounded(left)},${rounded(top + (height - own) / 2)}H${rounded(right)}v${own}H${rounded(left)}Z`;
      layers[layer].set(fill, (layers[layer].get(fill) ?? '') + box);
    };
    if (span[1] > span[0]) paint(0, palette.shade, edge(span[0]), edge(span[1]));
    const fills = columns.map(({ from, to }) => {
      let darkest = 0;
      for (let cell = from; cell < to; cell++) darkest = Math.max(darkest, shades[cell]);
      const opacity = rounded(Math.round(shadeCount * darkest) / shadeCount);
      const accent = opacity ? accents.find((run) => run.from < to && run.to >= from) : undefined;
      return opacity ? translucent(accent?.colour ?? colour, opacity) : undefined;
    });
    let first = 0;
    fills.forEach((fill, column) => {
      if (fill === fills[column + 1]) return;
      if (fill) paint(1, fill, columns[first].left, columns[column].right);
      first = column + 1;
    });
    for (const tick of ticks)
      paint(2, tick.colour, centres[tick.cell] - tickWidth / 2, centres[tick.cell] + tickWidth / 2);
  });
  return layers.map((layer) => [...layer].map(([fill, outline]) => path(outline, { fill })));
}

/** Where the rows are too thin for a name each, evenly spaced ones are named. */
export function rowNames({ rows, nameWidth }: RowMap, panel: Panel, right: number): Content {
  const pitch = (panel.bottom - panel.top) / rows.length;
  const step = pitch >= nameHeight ? 1 : Math.ceil((2 * nameHeight) / pitch);
  const style = { anchor: 'end', size: 11, colour: palette.ink } as const;
  return rows.map(
    ({ name }, row) =>
      row % step === 0 && text(shortened(name, nameWidth), right, rounded(panel.top + (row + 0.5) * pitch + 4), style),
  );
}

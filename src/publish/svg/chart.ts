import type { ChartBlock } from '../blocks.ts';
import type { Figure } from '../charts/figure.ts';
import { legendOf, swatchSize } from '../charts/legend.ts';
import { printPalette as palette } from '../charts/palette.ts';
import { viewOf, type Zoom } from '../charts/view.ts';
import { withinLimits } from '../export-sizes.ts';
import { markup, type Content, type Markup } from '../formats/markup.ts';
import type { ExportSize } from '../presentation.ts';
import type { Caption } from '../shown-result.ts';
import { path, text } from './marks.ts';
import { plotMarks, textWidth } from './plot.ts';

export const printTheme = { palette, width: 860 };

const margin = 16;
const lineHeight = 18;

/** Something to stack, drawn from its own top left corner. */
interface Strip {
  height: number;
  marks: Content;
}

/** Fills lines with items from the left, and gives each its place. */
function flow(widths: number[], room: number): { x: number; line: number }[] {
  let [x, line] = [0, 0];
  return widths.map((width) => {
    if (x > 0 && x + width > room) [x, line] = [0, line + 1];
    return { x: (x += width) - width, line };
  });
}

function paragraph(sentence: string, room: number, style: Parameters<typeof text>[3] = {}): Strip {
  const words = sentence.split(' ');
  const lines: string[][] = [];
  flow(
    words.map((word) => textWidth(`${word} `, style.size)),
    room,
  ).forEach(({ line }, index) => (lines[line] ??= []).push(words[index]));
  return {
    height: lineHeight * lines.length + 3,
    marks: lines.map((line, index) => text(line.join(' '), 0, 13 + lineHeight * index, style)),
  };
}

function legend(figure: Figure, room: number): Strip {
  const entries = legendOf(figure);
  const places = flow(
    entries.map(({ name }) => swatchSize.width + textWidth(name) + 22),
    room,
  );
  const marks = entries.map(({ name, path: outline, paint }, index) => {
    const { x, line } = places[index];
    const label = text(name, swatchSize.width + 6, 9, { colour: palette.ink });
    return markup`<g transform="translate(${Math.round(x)},${6 + lineHeight * line})">${path(outline, paint)}${label}</g>`;
  });
  return { height: lineHeight * ((places.at(-1)?.line ?? -1) + 1) + 4, marks };
}

interface Picture {
  svg: Markup;
  width: number;
  height: number;
}

/** What stands above and below the plot, at one width. */
function framing({ title, help, figure }: ChartBlock, width: number, caption?: Caption, zoom?: Zoom) {
  const drawn = viewOf(figure({ palette, width }), width, zoom);
  const key = legend(drawn, width);
  const footnotes = drawn.footnotes.map((footnote) => paragraph(footnote, width, { size: 11 }));
  if (!caption) return { drawn, above: [key], below: footnotes };
  const heading = paragraph(`${caption.title}: ${title}`, width, { size: 15, weight: 600, colour: palette.ink });
  const source = paragraph(`Source: ${caption.origin.replace(/\.$/, '')}. Drawn by Breakscope.`, width, { size: 11 });
  return { drawn, above: [heading, paragraph(help, width), key], below: [...footnotes, source] };
}

/** Beyond these widths a picture is drawn at the limit and scaled, so that its words stay in proportion. */
const [narrowest, widest] = [480, 1000];
/** The least part of its usual height that a plot is squeezed to. */
const leastPlotShare = 0.68;

/** Lays a chart out in a size's proportions, with smaller words if they would leave the plot no room. */
function fitted(chart: ChartBlock, edge: number, size: ExportSize, caption?: Caption, zoom?: Zoom) {
  for (let width = Math.min(widest, Math.max(narrowest, size.width)); ; width = Math.ceil(1.08 * width)) {
    const frame = framing(chart, width - 2 * edge, caption, zoom);
    const words = [...frame.above, ...frame.below].reduce((total, { height }) => total + height, 0);
    const plotHeight = (width * size.height) / size.width - 2 * edge - words;
    if (plotHeight >= leastPlotShare * chart.height) return { ...frame, plotWidth: width - 2 * edge, plotHeight };
  }
}

/** With a caption, the picture stands alone: it has its title, its help and its source. */
export function chartPicture(chart: ChartBlock, caption?: Caption, zoom?: Zoom, askedSize?: ExportSize): Picture {
  const edge = caption ? margin : 0;
  const size = askedSize && withinLimits(askedSize);
  const { drawn, above, below, plotWidth, plotHeight } = size
    ? fitted(chart, edge, size, caption, zoom)
    : { ...framing(chart, printTheme.width, caption, zoom), plotWidth: printTheme.width, plotHeight: chart.height };
  const plot = {
    height: Math.round(plotHeight),
    marks: plotMarks(drawn, plotWidth, Math.round(plotHeight), zoom !== undefined),
  };
  let bottom = edge;
  const stacked = [...above, plot, ...below].map(
    ({ height, marks }) => markup`<g transform="translate(${edge},${(bottom += height) - height})">${marks}</g>`,
  );
  const box = { width: plotWidth + 2 * edge, height: bottom + edge };
  const { width, height } = size ?? box;
  // Rounding may leave the box a part of a pixel short of the size, which the paper must cover too.
  const paper =
    caption && markup`<rect x="-9" y="-9" width="${box.width + 18}" height="${box.height + 18}" fill="#fff"/>`;
  const svg = markup`<svg xmlns="http://www.w3.org/2000/svg" width="${width}" height="${height}" viewBox="0 0 ${box.width} ${box.height}" role="img" font-family="${palette.font}" stroke-linejoin="round"><title>${chart.title}</title>${paper}${stacked}</svg>`;
  return { svg, width, height };
}

import type { ChartBlock } from '../blocks.ts';
import type { Trace } from '../charts/figure.ts';
import { legendOf, swatchSize } from '../charts/legend.ts';
import { printPalette as palette } from '../charts/palette.ts';
import { markup, type Content, type Markup } from '../formats/markup.ts';
import type { Caption } from '../shown-result.ts';
import { path } from './marks.ts';
import { plotMarks, text, textWidth, type Zoom } from './plot.ts';

export const printTheme = { palette, width: 860 };

const margin = 16;
const lineHeight = 18;

/** Something to stack, drawn from its own top left corner. */
interface Strip {
  height: number;
  marks: Content;
}

/** Fills lines with items from the left, and gives each its place. */
function flow(widths: number[]): { x: number; line: number }[] {
  let [x, line] = [0, 0];
  return widths.map((width) => {
    if (x > 0 && x + width > printTheme.width) [x, line] = [0, line + 1];
    return { x: (x += width) - width, line };
  });
}

function paragraph(sentence: string, style: Parameters<typeof text>[3] = {}): Strip {
  const words = sentence.split(' ');
  const lines: string[][] = [];
  flow(words.map((word) => textWidth(`${word} `, style.size))).forEach(({ line }, index) =>
    (lines[line] ??= []).push(words[index]),
  );
  return {
    height: lineHeight * lines.length + 3,
    marks: lines.map((line, index) => text(line.join(' '), 0, 13 + lineHeight * index, style)),
  };
}

function legend(traces: Trace[]): Strip {
  const entries = legendOf(traces);
  const places = flow(entries.map(({ name }) => swatchSize.width + textWidth(name) + 22));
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

/** With a caption, the picture stands alone: it has its title, its help and its source. */
export function chartPicture(
  { title, help, height: plotHeight, figure }: ChartBlock,
  caption?: Caption,
  zoom?: Zoom,
): Picture {
  const drawn = figure(printTheme);
  const body = [
    legend(drawn.data),
    { height: plotHeight, marks: plotMarks(drawn, printTheme.width, plotHeight, zoom) },
  ];
  const strips = caption
    ? [
        paragraph(`${caption.title}: ${title}`, { size: 15, weight: 600, colour: palette.ink }),
        paragraph(help),
        ...body,
        paragraph(`Source: ${caption.origin}. Drawn by Breakscope.`, { size: 11 }),
      ]
    : body;
  const edge = caption ? margin : 0;
  let bottom = edge;
  const stacked = strips.map(
    ({ height, marks }) => markup`<g transform="translate(${edge},${(bottom += height) - height})">${marks}</g>`,
  );
  const [width, height] = [printTheme.width + 2 * edge, bottom + edge];
  const svg = markup`<svg xmlns="http://www.w3.org/2000/svg" width="${width}" height="${height}" viewBox="0 0 ${width} ${height}" role="img" font-family="${palette.font}" stroke-linejoin="round"><title>${title}</title>${caption && markup`<rect width="${width}" height="${height}" fill="#fff"/>`}${stacked}</svg>`;
  return { svg, width, height };
}

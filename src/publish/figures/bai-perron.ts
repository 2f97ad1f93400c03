// Bai–Perron's breaks on the chart of the posterior's: a dotted rule through the series, and a dot with whiskers.
import type { ClassicalBreak } from '../../analysis/classical/types.ts';
import { shortDate } from '../../series/date-words.ts';
import { escapeText, type ChartTheme, type Figure, type Trace } from '../charts/figure.ts';
import { verticalAxis } from '../charts/layout.ts';
import { joinedShapes, rulePath } from '../charts/shapes.ts';
import type { TimeAxis } from '../charts/time-axis.ts';
import { line, points } from '../charts/traces.ts';
import { dateRange } from '../tables/table-data.ts';

/** In a strip above the probabilities. Where intervals overlap, neighbours alternate. */
const heights = [1.24, 1.4];
const [whisker, top] = [0.06, 1.5];

function intervalTraces(colour: string, breaks: ClassicalBreak[], time: TimeAxis): Trace[] {
  const rowOf = (date: string) => time.labels.indexOf(date);
  const overlap = breaks
    .slice(1)
    .some(({ date, from }, index) => rowOf(from ?? date) <= rowOf(breaks[index].to ?? breaks[index].date));
  const heightOf = (index: number) => (overlap ? heights[index % 2] : (heights[0] + heights[1]) / 2);
  const outline = breaks.flatMap(({ from, to }, index) => {
    if (!from || !to) return [];
    const height = heightOf(index);
    const upright = (date: string) => [height - whisker, height + whisker, null].map((y) => ({ date, y }));
    return [
      ...upright(from),
      { date: from, y: height },
      { date: to, y: height },
      { date: to, y: null },
      ...upright(to),
    ];
  });
  const mark = (name: string, places: { date: string }[]) => ({
    name,
    colour,
    format: '',
    x: places.map(({ date }) => time.place(date)),
  });
  const inWords = ({ date, from, to }: ClassicalBreak) =>
    escapeText(`Bai–Perron: ${shortDate(date)}${from && to ? `, 90% interval ${dateRange(from, to)}` : ''}`);
  const traces: Trace[] = [
    {
      ...line(
        mark('Bai–Perron 90% interval', outline),
        outline.map(({ y }) => y),
        { width: 1.6 },
      ),
      hovertemplate: undefined,
      hoverinfo: 'skip',
    },
    {
      ...points(
        mark('Bai–Perron date', breaks),
        breaks.map((_, index) => heightOf(index)),
        { size: 7 },
      ),
      hovertemplate: breaks.map((own) => `${inWords(own)}<extra></extra>`),
    },
  ];
  return traces.filter(({ x }) => x?.length).map((trace) => ({ ...trace, yaxis: 'y2', legendrank: 4, column: null }));
}

/** A figure with no panel of probabilities gets one for the strip alone. */
export function withBaiPerron(
  figure: Figure,
  theme: ChartTheme,
  time: TimeAxis,
  breaks: ClassicalBreak[] = [],
): Figure {
  if (breaks.length === 0) return figure;
  const { data, layout } = figure;
  const colour = theme.palette.plum;
  const rules = breaks.map(({ date }) => ({
    path: rulePath(time, date),
    line: { color: colour, width: 1.8, dash: 'dot' as const },
  }));
  const strip = { domain: [0, 0.09], range: [1.1, top], tickvals: [], fixedrange: true };
  const panels = layout.yaxis2
    ? { yaxis2: { ...layout.yaxis2, range: [0, top] } }
    : {
        xaxis: { ...layout.xaxis, anchor: 'y2' as const },
        yaxis: { ...layout.yaxis, domain: [0.11, 1] },
        yaxis2: verticalAxis(theme, strip),
      };
  return {
    ...figure,
    data: [...data, ...intervalTraces(colour, breaks, time)],
    layout: { ...layout, ...panels, shapes: [...(layout.shapes ?? []), ...joinedShapes(rules)] },
  };
}

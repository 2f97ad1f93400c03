import type { Figure } from '../../publish/charts/figure.ts';
import { panelLayout, percentAxis, unitsLabel, verticalAxis } from '../../publish/charts/layout.ts';
import { printPalette as palette } from '../../publish/charts/palette.ts';
import { timeAxis } from '../../publish/charts/time-axis.ts';
import { area, band, bars } from '../../publish/charts/traces.ts';

function figureOver(count: number, labelOf: (row: number) => string): Figure {
  const theme = { palette, width: 900 };
  const rows = Array.from({ length: count }, (_, row) => row);
  const { x, axis } = timeAxis(theme, rows.map(labelOf));
  const mark = { name: 'Curve', colour: palette.blue, format: '.2f', x };
  const y = rows.map(Math.cos);
  return {
    data: [{ ...area(mark, y, { shape: 'hvh' }), yaxis: 'y2' }, ...band(mark, y, rows), bars(mark, y)],
    layout: {
      ...panelLayout(theme, { ...axis, anchor: 'y2' }, 'Units', { domain: [0.3, 1] }),
      width: theme.width,
      height: 400,
      yaxis2: verticalAxis(theme, { ...percentAxis, domain: [0, 0.2] }),
      shapes: [{ type: 'path', path: `M${x[9]},0L${x[9]},1`, yref: 'y domain', layer: 'below' }],
      annotations: [unitsLabel('Units'), { text: labelOf(9), x: x[9], y: 1, yref: 'paper', showarrow: false }],
    },
  };
}

const year = (row: number) => String(1900 + row);
const quarter = (row: number) => `${1900 + (row >> 2)}-Q${1 + (row % 4)}`;

/** For each chart, a figure and those that update it. They are never seen, and use all that a result's first chart does. */
export const warmUpCharts = (): Figure[][] => [
  [figureOver(100, year)],
  [figureOver(400, quarter)],
  [110, 120].map((count) => figureOver(count, year)),
  [480, 300, 310].map((count) => figureOver(count, quarter)),
];

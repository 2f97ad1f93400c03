import type { Figure } from '../../publish/charts/figure.ts';
import { panelLayout, percentAxis, verticalAxis } from '../../publish/charts/layout.ts';
import { printPalette as palette } from '../../publish/charts/palette.ts';
import { timeAxis } from '../../publish/charts/time-axis.ts';
import { band, bars, line } from '../../publish/charts/traces.ts';

/** One of everything that the first chart of a result uses. It is never seen. */
export function rehearsalFigure(): Figure {
  const look = { palette, width: 900 };
  const rows = Array.from({ length: 60 }, (_, row) => row);
  const { x, axis } = timeAxis(
    look,
    rows.map((row) => `${1960 + row}-Q1`),
  );
  const mark = { name: 'Curve', colour: palette.blue, format: '.2f', x };
  const y = rows.map(Math.cos);
  return {
    data: [{ ...bars(mark, y), yaxis: 'y2' }, ...band(mark, y, rows), line(mark, y, { shape: 'hvh' })],
    layout: {
      ...panelLayout(look, { ...axis, anchor: 'y2' }, 'Units', { domain: [0.3, 1] }),
      width: look.width,
      height: 400,
      yaxis2: verticalAxis(look, { ...percentAxis, domain: [0, 0.2] }),
      shapes: [{ type: 'path', path: `M${x[9]},0L${x[9]},1`, yref: 'y domain', layer: 'below' }],
    },
  };
}

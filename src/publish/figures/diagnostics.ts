import type { Trace } from '../../analysis/summary/result.ts';
import type { Figure, ChartTheme } from '../charts/figure.ts';
import { horizontalAxis, panelLayout } from '../charts/layout.ts';
import { nthColour } from '../charts/palette.ts';
import { line } from '../charts/traces.ts';

export function traceFigure(theme: ChartTheme, { iterations, chains }: Trace): Figure {
  const data = chains.map((draws, chain) => {
    const mark = { name: `Chain ${chain + 1}`, colour: nthColour(theme.palette, chain), format: '.4~g', x: iterations };
    return { ...line(mark, draws, { width: 0.9 }), opacity: 0.75, legendrank: chain };
  });
  const xaxis = horizontalAxis(theme, { tickformat: ',d', nticks: 6 }, 'Iteration');
  return { data, layout: panelLayout(theme, xaxis, 'Value drawn') };
}

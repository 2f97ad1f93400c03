import type { ChartExhibit } from '../../models/exhibit.ts';
import type { Figure, Look } from '../charts/figure.ts';
import { horizontalAxis, panelLayout, percentAxis, wholeNumberAxis } from '../charts/layout.ts';
import { nthColour } from '../charts/palette.ts';
import { timeAxis } from '../charts/time-axis.ts';
import { band, bars, line } from '../charts/traces.ts';
import { extent, numberStyle } from '../text/numbers.ts';

const areLabels = (x: string[] | number[]): x is string[] => typeof x[0] === 'string';

function axisFor(look: Look, { x, xLabel }: ChartExhibit) {
  if (areLabels(x)) return timeAxis(look, x, xLabel);
  const [low, high] = extent(x);
  return { x, axis: horizontalAxis(look, x.every(Number.isInteger) ? wholeNumberAxis(high - low) : {}, xLabel) };
}

export function exhibitFigure(look: Look, exhibit: ChartExhibit): Figure {
  const { x, axis } = axisFor(look, exhibit);
  const isPercent = exhibit.yFormat === 'percent';
  const data = exhibit.curves.flatMap(({ name, style, y, lower, upper }, index) => {
    const mark = { name, colour: nthColour(look.palette, index), format: isPercent ? '.1%' : numberStyle(y).d3, x };
    // Colours repeat after four curves, so later ones differ in their stroke.
    const dash = style === 'dashed' ? 'dash' : ([undefined, 'dot', 'dash'] as const)[Math.floor(index / 4) % 3];
    return [
      ...(lower && upper ? band({ ...mark, name: `${name}, 90% band` }, lower, upper) : []),
      style === 'bars' ? bars(mark, y) : line(mark, y, dash ? { dash } : {}),
    ].map((trace) => ({ ...trace, legendrank: index }));
  });
  return { data, layout: panelLayout(look, axis, exhibit.yLabel, isPercent ? percentAxis : {}) };
}

import type { ChartExhibit } from '../../models/exhibit.ts';
import type { Figure, ChartTheme } from '../charts/figure.ts';
import { horizontalAxis, panelLayout, percentAxis, wholeNumberAxis } from '../charts/layout.ts';
import { nthColour } from '../charts/palette.ts';
import { timeAxis } from '../charts/time-axis.ts';
import { band, bars, line, points } from '../charts/traces.ts';
import type { Presentation } from '../presentation.ts';
import { extent, numberStyle } from '../text/numbers.ts';
import { withNotes } from './notes.ts';

const areLabels = (x: string[] | number[]): x is string[] => typeof x[0] === 'string';

function axisFor(theme: ChartTheme, { x, xLabel }: ChartExhibit) {
  if (areLabels(x)) return timeAxis(theme, x, xLabel);
  const [low, high] = extent(x);
  return {
    x,
    axis: horizontalAxis(
      theme,
      x.every(Number.isInteger) ? wholeNumberAxis(high - low) : { hoverformat: numberStyle(x).d3 },
      xLabel,
    ),
  };
}

export function exhibitFigure(theme: ChartTheme, exhibit: ChartExhibit, notes?: Presentation): Figure {
  const { curves, yDates } = exhibit;
  const across = axisFor(theme, exhibit);
  const { x, axis } = across;
  const isPercent = exhibit.yFormat === 'percent';
  const dated = yDates && timeAxis(theme, yDates);
  // Curves of one name are parts of one thing, with one colour and one line in the legend.
  const names = [...new Set(curves.map(({ name }) => name))];
  const data = curves.flatMap(({ name, style, y, lower, upper }, place) => {
    const index = names.indexOf(name);
    const format = dated ? '' : isPercent ? '.1%' : numberStyle(y).d3;
    const mark = { name, colour: nthColour(theme.palette, index), format, x };
    // Colours repeat after four curves, so later ones differ in their stroke.
    const strokes = style === 'dashed' ? (['dash', 'dot'] as const) : ([undefined, 'dot', 'dash'] as const);
    const dash = strokes[Math.floor(index / 4) % strokes.length];
    const curve =
      style === 'bars' ? bars(mark, y) : style === 'points' ? points(mark, y) : line(mark, y, dash ? { dash } : {});
    if (dated) curve.y = y.map((row) => (row === null ? null : dated.x[row]));
    if (curves.findIndex((other) => other.name === name) < place) curve.showlegend = false;
    const bands = lower && upper ? band({ ...mark, name: `${name}, 90% band` }, lower, upper) : [];
    return [...bands, curve].map((trace) => ({ ...trace, legendrank: index }));
  });
  const yaxis = dated ? { ...dated.scale, range: dated.range } : isPercent ? percentAxis : {};
  const figure = { data, layout: panelLayout(theme, axis, exhibit.yLabel, yaxis) };
  return 'labels' in across ? withNotes(figure, theme, across, notes) : figure;
}

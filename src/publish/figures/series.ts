import { labeller } from '../../series/calendar.ts';
import type { Series } from '../../series/series.ts';
import { downsampledRows } from '../charts/downsample.ts';
import type { Figure, ChartTheme } from '../charts/figure.ts';
import { panelLayout } from '../charts/layout.ts';
import { timeAxis } from '../charts/time-axis.ts';
import { observedTrace } from './breaks.ts';

/** A series before any model has seen it. A long one is thinned first, because labelling dates is slow. */
export function seriesFigure(theme: ChartTheme, series: Series): Figure {
  const values = Array.from(series.values, (value) => (Number.isNaN(value) ? null : value));
  const rows = downsampledRows(values);
  const label = labeller(series);
  const time = timeAxis(
    theme,
    rows.map((row) => label(series.times[row])),
    series.frequency === 'none' ? 'Row' : undefined,
  );
  return {
    data: [observedTrace(theme, { isCounts: false, values: rows.map((row) => values[row]) }, time.x)],
    layout: panelLayout(theme, time.axis, series.name),
  };
}

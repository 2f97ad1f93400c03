import { labeller } from '../../series/calendar.ts';
import type { Series } from '../../series/series.ts';
import type { Figure, Look } from '../charts/figure.ts';
import { panelLayout } from '../charts/layout.ts';
import { rowsWorthDrawing } from '../charts/thin.ts';
import { timeAxis } from '../charts/time-axis.ts';
import { observedTrace } from './breaks.ts';

/** A series before any model has seen it. A long one is thinned first, because labelling dates is slow. */
export function seriesFigure(look: Look, series: Series): Figure {
  const values = Array.from(series.values, (value) => (Number.isNaN(value) ? null : value));
  const rows = rowsWorthDrawing(values);
  const label = labeller(series);
  const time = timeAxis(
    look,
    rows.map((row) => label(series.times[row])),
    series.frequency === 'none' ? 'Row' : undefined,
  );
  return {
    data: [observedTrace(look, { isCounts: false, values: rows.map((row) => values[row]) }, time.x)],
    layout: panelLayout(look, time.axis, series.name),
  };
}

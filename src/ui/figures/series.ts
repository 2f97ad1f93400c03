import type { Series } from '../../series/series.ts';
import type { Figure, Look } from '../charts/figure.ts';
import { panelLayout } from '../charts/layout.ts';
import { timeAxis } from '../charts/time-axis.ts';
import { observedTrace } from './breaks.ts';

/** A series before any model has seen it. */
export function seriesFigure(look: Look, { name, frequency, values }: Series, dates: string[]): Figure {
  const time = timeAxis(look, dates, frequency === 'none' ? 'Row' : undefined);
  const observed = Array.from(values, (value) => (Number.isNaN(value) ? null : value));
  return {
    data: [observedTrace(look, { isCounts: false, values: observed }, time.x)],
    layout: panelLayout(look, time.axis, name),
  };
}

import type { Result } from '../../analysis/summary/result.ts';
import { labeller } from '../../series/calendar.ts';
import type { Series } from '../../series/series.ts';
import { downsampledRows } from '../charts/downsample.ts';
import type { ChartTheme, Figure, Trace } from '../charts/figure.ts';
import { panelLayout } from '../charts/layout.ts';
import { translucent } from '../charts/palette.ts';
import { timeAxis, type Position } from '../charts/time-axis.ts';
import { bars, line } from '../charts/traces.ts';

export function observedTrace(
  { palette }: ChartTheme,
  result: Pick<Result, 'isCounts' | 'values'>,
  x: Position[],
  values = result.values,
): Trace {
  const mark = { name: 'Observed', colour: palette.data, format: ',.14~r', x };
  if (result.isCounts && values.length <= 160)
    return bars({ ...mark, colour: translucent(palette.data, 0.27) }, values);
  // A value between two gaps has no line to show it.
  const isAlone = (row: number) => values[row] !== null && (values[row - 1] ?? values[row + 1] ?? null) === null;
  const trace = line(mark, values, { width: 1.1 });
  if (!values.some((_, row) => isAlone(row))) return trace;
  return {
    ...trace,
    mode: 'lines+markers',
    marker: { size: values.map((_, row) => (isAlone(row) ? 4 : 0)), line: { width: 0 } },
  };
}

/** A series before any model has seen it. A long one is downsampled first, because labelling dates is slow. */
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

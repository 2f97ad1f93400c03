import type { Path, Result } from '../../analysis/summary/result.ts';
import type { ChartTheme, Figure, Trace } from '../charts/figure.ts';
import { panelLayout } from '../charts/layout.ts';
import { timeAxis, type Position, type TimeAxis } from '../charts/time-axis.ts';
import { band, line } from '../charts/traces.ts';
import type { ShownResult } from '../shown-result.ts';
import { extent, numberStyle } from '../text/numbers.ts';
import { breakKey, regimeShapes } from './break-marks.ts';
import { withNotes } from './notes.ts';

/** A time axis in the result's calendar, over its modelled dates unless others are given. */
export function sampleAxis(theme: ChartTheme, result: Result, dates = result.dates): TimeAxis {
  return timeAxis(theme, dates, result.frequency === 'none' ? 'Row' : undefined);
}

export function pathTraces({ palette }: ChartTheme, path: Path, x: Position[]): Trace[] {
  const mark = {
    name: path.label,
    colour: palette.blue,
    format: numberStyle([...extent(path.lower), ...extent(path.upper)]).d3,
    x,
  };
  return [...band({ ...mark, name: '90% band' }, path.lower, path.upper), line(mark, path.mean, { width: 1.8 })];
}

export function pathFigure(theme: ChartTheme, shown: ShownResult, path: Path): Figure {
  const time = sampleAxis(theme, shown.result);
  const figure = {
    data: pathTraces(theme, path, time.x),
    layout: {
      ...panelLayout(theme, time.axis, path.inSeriesUnits ? shown.caption.units : path.label),
      shapes: regimeShapes(theme, shown, time),
    },
    key: breakKey(theme, shown.result),
  };
  return withNotes(figure, theme, time, shown.presentation);
}

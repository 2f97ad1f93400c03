import type { Path } from '../../analysis/summary/result.ts';
import type { Figure, ChartTheme } from '../charts/figure.ts';
import { panelLayout } from '../charts/layout.ts';
import type { ShownResult } from '../shown-result.ts';
import { pathTraces } from './breaks.ts';
import { regimeShapes, sampleAxis } from './regime-marks.ts';

export function pathFigure(theme: ChartTheme, { result, caption }: ShownResult, path: Path): Figure {
  const time = sampleAxis(theme, result);
  return {
    data: pathTraces(theme, path, time.x),
    layout: {
      ...panelLayout(theme, time.axis, path.inSeriesUnits ? caption.units : path.label),
      shapes: regimeShapes(theme, result, time),
    },
  };
}

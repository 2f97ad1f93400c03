import type { Path } from '../../analysis/summary/result.ts';
import type { Figure, Look } from '../charts/figure.ts';
import { panelLayout } from '../charts/layout.ts';
import type { Shown } from '../shown.ts';
import { pathTraces } from './breaks.ts';
import { regimeShapes, sampleAxis } from './regime-marks.ts';

export function pathFigure(look: Look, { result, caption }: Shown, path: Path): Figure {
  const time = sampleAxis(look, result);
  return {
    data: pathTraces(look, path, time.x),
    layout: {
      ...panelLayout(look, time.axis, path.inSeriesUnits ? caption.units : path.label),
      shapes: regimeShapes(look, result, time),
    },
  };
}

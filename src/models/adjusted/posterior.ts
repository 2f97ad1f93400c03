import { restoredFuture, type Restoration } from '../../forecast/restored.ts';
import type { Exhibit } from '../exhibit.ts';
import type { Posterior } from '../fit.ts';
import type { SeasonalPattern } from './seasons.ts';
import { onScale } from './transform.ts';

export interface WayBack extends Restoration {
  /** Absent on the raw scale. */
  levelInUnits?: (level: number) => number;
  pattern?: SeasonalPattern;
}

/** A model's own tables and charts of values describe the series that it was given, and say so. */
function captioned(exhibit: Exhibit, { scale, pattern }: WayBack): Exhibit {
  const { view, title } = exhibit;
  const formats = exhibit.kind === 'chart' ? [exhibit.yFormat] : exhibit.columns.map(({ format }) => format);
  if (view === 'breaks' || view === 'diagnostics' || !formats.includes('number')) return exhibit;
  const captions = [scale.id !== 'raw' && onScale(scale), pattern && view === 'forecast' && 'without the seasons'];
  return { ...exhibit, title: [title, ...captions.filter(Boolean)].join(', ') };
}

export function posteriorInUnits<Given extends Posterior>(posterior: Given, wayBack: WayBack): Given {
  const { levelInUnits, pattern } = wayBack;
  const { future, curves, exhibits } = posterior;
  const restored: Given = {
    ...posterior,
    future: restoredFuture(future, wayBack),
    exhibits: (labelsTo, random) => [
      ...(pattern?.exhibits ?? []),
      ...(exhibits?.(labelsTo, random) ?? []).map((exhibit) => captioned(exhibit, wayBack)),
    ],
  };
  if (!levelInUnits) return restored;
  // A mean on the scale is not a mean in the user's units, so the draws must give it.
  restored.average = undefined;
  restored.curves =
    curves &&
    ((count) => {
      const { level, ...others } = curves(count);
      return level ? { ...others, level: level.map((curve) => curve.map(levelInUnits)) } : others;
    });
  return restored;
}

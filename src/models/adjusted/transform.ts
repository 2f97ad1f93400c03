import { boundsOf, type Bounds } from '../../series/bounds.ts';
import { dateLabels } from '../../series/calendar.ts';
import { Refusal } from '../../series/refusal.ts';
import { scaleOf, type Scale } from '../../series/scales.ts';
import type { Series } from '../../series/series.ts';
import type { Adjustments } from './model.ts';

const scaleNames = { raw: 'raw', sqrt: 'square-root', log: 'log', logit: 'log-odds' };

export const onScale = ({ id }: Pick<Scale, 'id'>): string => `on the ${scaleNames[id]} scale`;

function requireScale(series: Series, id: Scale['id'], bounds: Bounds): Scale {
  const { name, values } = series;
  const scale = scaleOf(id, values, bounds);
  if (scale) return scale;
  if (id === 'logit')
    throw new Refusal(
      `The log-odds scale needs a lower and an upper bound for “${name}”. Give both, or choose another scale.`,
    );
  const row = values.findIndex((value) => value < 0);
  throw new Refusal(
    `The ${scaleNames[id]} scale needs values of zero or more, and “${name}” is ${values[row]} at ${dateLabels(series)[row]}. Give a lower bound to measure from, or choose another scale.`,
  );
}

function scaleNote({ name }: Series, scale: Scale, { lower, upper }: Bounds): string {
  const [from, to] = [-Infinity, Infinity].map(scale.inverse);
  const [low, high] = [from, to].map((end) => Number(end.toPrecision(10)));
  const isLogit = scale.id === 'logit';
  const origin = isLogit ? `, between ${low} and ${high}` : from === 0 ? '' : `, measured from ${low}`;
  const isTouched = from < lower || (isLogit && high > upper);
  return `“${name}” was fitted ${onScale(scale)}${origin}${isTouched ? ', to leave room for the values on a bound' : ''}. Levels, forecasts and the evidence are in its own units; the model’s other parameters are on that scale.`;
}

/** The scale that was asked for, the range that forecasts keep to, and both in words. */
export function transformOf(series: Series, options: Adjustments): { scale: Scale; bounds: Bounds; notes: string[] } {
  const { bounds: stated, note } = boundsOf(series, options);
  const scale = requireScale(series, options.scale, stated);
  const notes = note ? [note] : [];
  if (scale.id === 'raw') return { scale, bounds: stated, notes };
  // Roots and logarithms have a floor of zero, unless another is given.
  const bounds = { ...stated, lower: Number.isFinite(stated.lower) ? stated.lower : 0 };
  return { scale, bounds, notes: [scaleNote(series, scale, bounds), ...notes] };
}

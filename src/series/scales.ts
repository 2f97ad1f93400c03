import type { Bounds } from './bounds.ts';
import { presentValues } from './values.ts';

export type ScaleId = 'raw' | 'sqrt' | 'log' | 'logit';

/** A rising transform, on which a model's shocks and patterns add up. */
export interface Scale {
  id: ScaleId;
  /** Infinite outside the scale's range. */
  forward(value: number): number;
  inverse(transformed: number): number;
  /** The derivative of `forward`, which is a value's Jacobian. */
  slope(value: number): number;
}

export const rawScale: Scale = { id: 'raw', forward: (value) => value, inverse: (value) => value, slope: () => 1 };

/** Keeps a wild forecast path finite. */
const largestExponent = 300;

/** A bound that values touch is moved out by half the way to the nearest other value, so that each has a transform. */
function clearOf(bound: number, outwards: 1 | -1, present: Float64Array): number {
  if (!present.includes(bound)) return bound;
  const nearest = present.reduce((least, value) => Math.min(least, Math.abs(value - bound) || Infinity), Infinity);
  return bound + (outwards * nearest) / 2;
}

/** Roots and logarithms are measured from the lower bound, or from zero. Undefined where the values do not allow the scale. */
export function scaleOf(id: ScaleId, values: Float64Array, bounds: Bounds): Scale | undefined {
  if (id === 'raw') return rawScale;
  const present = presentValues(values);
  const floor = Number.isFinite(bounds.lower) ? bounds.lower : 0;
  if (present.some((value) => value < floor)) return undefined;
  const low = clearOf(floor, -1, present);
  if (id === 'sqrt') {
    return {
      id,
      forward: (value) => (value < low ? -Infinity : Math.sqrt(value - low)),
      inverse: (root) => low + Math.max(0, root) ** 2,
      slope: (value) => (value > low ? 0.5 / Math.sqrt(value - low) : 0),
    };
  }
  if (id === 'log') {
    return {
      id,
      forward: (value) => Math.log(Math.max(0, value - low)),
      inverse: (log) => low + Math.exp(Math.min(largestExponent, log)),
      slope: (value) => (value > low ? 1 / (value - low) : 0),
    };
  }
  if (!Number.isFinite(bounds.upper - bounds.lower)) return undefined;
  const high = clearOf(bounds.upper, 1, present);
  return {
    id,
    forward: (value) => Math.log(Math.max(0, value - low) / Math.max(0, high - value)),
    inverse: (logOdds) => low + (high - low) / (1 + Math.exp(-logOdds)),
    slope: (value) => (value > low && value < high ? (high - low) / (value - low) / (high - value) : 0),
  };
}

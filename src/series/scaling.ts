import { mean, variance } from '../math/summary.ts';
import { presentValues } from './values.ts';

/** A working value is (value − centre) / scale. */
export interface Scaling {
  centre: number;
  scale: number;
}

export const rawUnits: Scaling = { centre: 0, scale: 1 };

export function standardUnits(values: Float64Array): Scaling {
  const present = presentValues(values);
  return { centre: mean(present), scale: Math.sqrt(variance(present)) };
}

export const toWorking = ({ centre, scale }: Scaling, value: number): number => (value - centre) / scale;
export const toUser = ({ centre, scale }: Scaling, value: number): number => centre + scale * value;

import type { Random } from './random.ts';

/** A number worth reporting, in the user's units. */
export interface Reported<Source> {
  id: string;
  label: string;
  of(source: Source): number;
}

/**
 * The prior of parameters that all regimes share. They are stored as `free`, a vector with no bounds,
 * which suits both sampling and the evidence. The vector is empty when the value is fixed.
 */
export interface Hyperprior<Value> {
  decode(free: number[]): Value;
  /** The log density of `free`, with the Jacobian. */
  logDensity(free: number[]): number;
  draw(random: Random): number[];
  isFixed?: boolean;
}

export function fixedValue<Value>(value: Value): Hyperprior<Value> & { update(): number[] } {
  return { decode: () => value, logDensity: () => 0, draw: () => [], update: () => [], isFixed: true };
}

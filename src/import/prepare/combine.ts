import type { Combiner } from '../choice-labels.ts';

/** Combines the values that are not missing; NaN if there are none. */
export function combine(values: number[], how: Combiner): number {
  const present = values.filter((value) => !Number.isNaN(value));
  if (!present.length) return NaN;
  if (how === 'first' || how === 'last') return present[how === 'first' ? 0 : present.length - 1];
  const sum = present.reduce((total, value) => total + value, 0);
  return how === 'sum' ? sum : sum / present.length;
}

import { dateLabels } from './calendar.ts';
import { Refusal } from './refusal.ts';
import type { Series } from './series.ts';

export const fewestRows = 8;

export function presentValues(values: Float64Array): Float64Array {
  return values.filter((value) => !Number.isNaN(value));
}

/** Beyond this, the terms of a Poisson likelihood cancel to rounding error. */
const largestCount = 1e9;

export function isCount(value: number): boolean {
  return Number.isInteger(value) && value >= 0 && value <= largestCount;
}

/** Refuses a series that no model can use. */
export function requireVariation({ name, values }: Series): void {
  const present = presentValues(values);
  if (present.length < fewestRows) {
    throw new Refusal(
      `“${name}” has ${present.length} ${present.length === 1 ? 'value' : 'values'}, and a model needs at least ${fewestRows}. Use a longer series or a wider date window.`,
    );
  }
  if (present.every((value) => value === present[0])) {
    throw new Refusal(`“${name}” is constant: every value is ${present[0]}. Choose a column or a window that varies.`);
  }
  const largest = present.reduce((most, value) => Math.max(most, Math.abs(value)), 0);
  if (largest > 1e100 || largest < 1e-100) {
    throw new Refusal(`“${name}” reaches ${largest} in size, outside the range 1e-100 to 1e100. Change its units.`);
  }
}

export function requireCounts(series: Series): void {
  const row = series.values.findIndex((value) => !Number.isNaN(value) && !isCount(value));
  if (row < 0) return;
  throw new Refusal(
    `A count model needs whole numbers from 0 to a billion, but “${series.name}” is ${series.values[row]} at ${dateLabels(series)[row]}. Choose a model for continuous values.`,
  );
}

/** Small counts that scatter about as Poisson counts do, judged from one period to the next so that breaks do not matter. */
export function looksLikeCounts(values: Float64Array): boolean {
  const present = presentValues(values);
  if (!present.every(isCount)) return false;
  const total = present.reduce((sum, value) => sum + value, 0);
  const scatter = present.reduce((sum, value, i) => sum + (value - (present[i - 1] ?? value)) ** 2 / 2, 0);
  return total < 30 * present.length && scatter > 0.4 * total && scatter < 2 * total;
}

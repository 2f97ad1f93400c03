import { allowedErrors } from '../src/testing/calibration.ts';
import type { Table } from './table.ts';

/** A figure must lie within `margin` of `centre`. */
export interface Bound {
  centre: number;
  margin: number;
}

/** Where a bound comes from. docs/validation.md explains each. */
type Basis = 'printed' | 'independent' | 'posterior s.d.' | 'least squares' | 'ranking' | 'evidence' | 'not reproduced';

interface Figure {
  name: string;
  /** As the paper has it. Absent where it has no such figure. */
  printed?: string;
  basis: Basis;
}

/** One row of a paper's table. */
export interface Comparison extends Figure {
  found: string;
  bound: string;
  holds: boolean;
}

export const within = (centre: number, margin: number): Bound => ({ centre, margin });

/** Allows for the Monte Carlo error of each of several independent estimates. */
export const monteCarloMargin = (...standardErrors: number[]): number => allowedErrors * Math.hypot(...standardErrors);

/** A figure that is absent or not a number is outside every bound, and so is one too many. */
const allWithin = (found: (number | undefined)[], bounds: Bound[]) =>
  found.length === bounds.length &&
  bounds.every(({ centre, margin }, i) => Number.isFinite(margin) && Math.abs((found[i] ?? NaN) - centre) <= margin);

export function compareNumbers(
  figure: Figure,
  found: (number | undefined)[],
  bounds: Bound[],
  decimals = 2,
): Comparison {
  const show = (value?: number) => value?.toFixed(decimals).replace('-', '−') ?? 'none';
  return {
    ...figure,
    found: found.map(show).join(', '),
    bound: bounds.map(({ centre, margin }) => `${show(centre)} ± ${show(margin)}`).join(', '),
    holds: allWithin(found, bounds),
  };
}

/** `periods` lists every date of the series, and `margin` counts them. */
export function compareDates(
  figure: Figure,
  found: string[],
  { expected, periods, margin }: { expected: string[]; periods: string[]; margin: number },
): Comparison {
  const rowOf = (date: string) => (periods.includes(date) ? periods.indexOf(date) : NaN);
  return {
    ...figure,
    found: found.join(', '),
    bound: expected.join(', ') + (margin > 0 ? `, each ± ${margin} ${margin === 1 ? 'period' : 'periods'}` : ''),
    holds: allWithin(
      found.map(rowOf),
      expected.map((date) => within(rowOf(date), margin)),
    ),
  };
}

export function judge(rows: Comparison[]): { table: Table; faults: string[] } {
  return {
    table: [
      ['Figure', 'Paper', 'Breakscope', 'Bound', 'Basis'],
      ...rows.map(({ name, printed = '', found, bound, basis }) => [name, printed, found, bound, basis]),
    ],
    faults: rows.filter(({ holds }) => !holds).map(({ name, found, bound }) => `${name}: ${found} is outside ${bound}`),
  };
}

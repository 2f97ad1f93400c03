import { flattenShared, type Draw, type Shared } from '../inference/chains/draws.ts';
import { lowerBound, sum } from '../math/summary.ts';

export type Regimes = Pick<Draw, 'starts' | 'regimes'>;

export const regimeAt = ({ starts, regimes }: Regimes, row: number): number[] =>
  regimes[lowerBound(starts, row + 1) - 1];

/** The regimes that begin within the sample. */
export function within<Drawn extends Regimes>(draw: Drawn, rows: number): Drawn {
  const count = lowerBound(draw.starts, rows);
  return { ...draw, starts: draw.starts.slice(0, count), regimes: draw.regimes.slice(0, count) };
}

export const numbered = (name: string, values: number[]): Record<string, number> =>
  Object.fromEntries(values.map((value, i) => [`${name} ${i}`, value]));

/** Each value and its square, as statistics for a joint-distribution test. */
export function firstTwoMoments(name: string, values: number[]): Record<string, number> {
  const squares = values.map((value) => value ** 2);
  return { ...numbered(name, values), ...numbered(`squared ${name}`, squares) };
}

/** What is ranked in the calibration of any model with breaks. */
export function partitionStatistics(draw: Regimes & { shared?: Shared }, rows: number): Record<string, number> {
  const { starts, shared = {} } = draw;
  return {
    breaks: starts.length - 1,
    'first break': starts[1] ?? rows,
    'last break': starts[starts.length - 1],
    ...numbered('middle regime', regimeAt(draw, rows >> 1)),
    ...numbered('last regime', regimeAt(draw, rows - 1)),
    ...numbered('shared', flattenShared(shared)),
  };
}

/** The negative normal log likelihood, up to a constant, of standardised shocks. */
export const misfitOf = (shocks: { z: number; spread: number }[]): number =>
  sum(shocks.map(({ z, spread }) => (z * z) / 2 + Math.log(spread)));

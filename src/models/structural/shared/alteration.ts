import { mean, sum } from '../../../math/summary.ts';
import { columnByRow, type Term } from './term.ts';

// How far a regime's own coefficients of the changing term lie from the shared ones.

/** Each costs time at every pair of dates, so a long series gets fewer. */
export const changingWidth = ({ columns }: Term, rows: number): number =>
  Math.min(columns.length, rows > 20_000 ? 6 : rows > 400 ? 8 : 11);

export function changingColumns(term: Term | undefined, rows: number): Float64Array[] {
  return term?.columns.slice(0, changingWidth(term, rows)).map(({ values }) => columnByRow(term, values, rows)) ?? [];
}

const orderOf = ({ harmonic = 1 }: Term['columns'][number]) => Math.max(1, harmonic);

export const firstAlterationVariances = ({ columns }: Term, noise: number): number[] =>
  columns.map((column) => Math.max(noise / orderOf(column), column.variance / 2));

/** The variances that make the regimes' alterations likeliest, falling as a power of the harmonic. */
export function alterationVariances({ columns }: Term, alterations: number[][], least: number): number[] {
  const squares = alterations[0].map(
    (_, j) => least + sum(alterations.map((own) => own[j] ** 2)) / Math.max(1, alterations.length - 1),
  );
  const tried = [0, 2, 4].map((decay) => {
    const size = mean(squares.map((square, j) => square * orderOf(columns[j]) ** decay));
    return squares.map((_, j) => size / orderOf(columns[j]) ** decay);
  });
  const logSpread = (variances: number[]) => sum(variances.map(Math.log));
  return tried.reduce((best, own) => (logSpread(own) < logSpread(best) ? own : best));
}

/** A pattern has changed when it moves by this share of its own size. */
const leastChange = 0.3;

/** Whether each regime's pattern is much like the one before. `common` are the shared coefficients. */
export function isSlight(common: number[], alterations: number[][]): boolean {
  const least = leastChange * Math.hypot(...common);
  return alterations
    .slice(1)
    .every((own, i) => Math.hypot(...own.map((value, j) => value - alterations[i][j])) < least);
}

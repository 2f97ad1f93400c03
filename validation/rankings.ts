import { dot } from '../src/math/matrix.ts';
import { mean } from '../src/math/summary.ts';
import type { Comparison } from './comparison.ts';

// For a paper whose data have been revised: the order of its models is compared, and not their scores.

/** One model's score in the paper and here. Higher is better. */
export interface Ranked {
  name: string;
  printed: number;
  found: number;
}

/** About their mean. Ties share a rank. */
const centredRanks = (scores: number[]) => scores.map((own) => mean(scores.map((other) => Math.sign(own - other))));

/** Spearman's. NaN if a score is missing. */
function rankCorrelation(rows: Ranked[]): number {
  const [printed, found] = (['printed', 'found'] as const).map((side) => centredRanks(rows.map((row) => row[side])));
  return dot(printed, found) / Math.sqrt(dot(printed, printed) * dot(found, found));
}

const show = (value: number, decimals: number) => value.toFixed(decimals).replace('-', '−');

function leadersOf(rows: Ranked[], side: 'printed' | 'found'): string {
  const best = rows.toSorted((a, b) => b[side] - a[side]).slice(0, 3);
  return best.map((row) => row.name).join(', ');
}

/** The two orders must agree more than 95% of shuffled ones would. */
export function compareRankings(name: string, rows: Ranked[]): Comparison {
  const [correlation, least] = [rankCorrelation(rows), 1.645 / Math.sqrt(rows.length - 1)];
  return {
    name,
    printed: leadersOf(rows, 'printed'),
    found: `${leadersOf(rows, 'found')}; correlation ${show(correlation, 2)}`,
    bound: `correlation over ${show(least, 2)}`,
    basis: 'ranking',
    holds: correlation > least,
  };
}

/** Each is one model's lead over another, which must go the same way as in the paper. */
export function compareLeads(name: string, leads: Omit<Ranked, 'name'>[], decimals = 1): Comparison {
  return {
    name,
    printed: leads.map(({ printed }) => show(printed, decimals)).join(', '),
    found: leads.map(({ found }) => show(found, decimals)).join(', '),
    bound: 'the same sign',
    basis: 'ranking',
    holds: leads.every(({ printed, found }) => printed * found > 0),
  };
}

/** By how much the best of one group leads the best of another. */
export function leadOf(own: Ranked[], rivals: Ranked[]): Omit<Ranked, 'name'> {
  const best = (rows: Ranked[], side: 'printed' | 'found') => Math.max(...rows.map((row) => row[side]));
  const lead = (side: 'printed' | 'found') => best(own, side) - best(rivals, side);
  return { printed: lead('printed'), found: lead('found') };
}

/** A difference from the paper that docs/validation.md describes. The row fails if it goes away, as that page is then wrong. */
export const notReproduced = (row: Comparison): Comparison => ({
  ...row,
  bound: `misses “${row.bound}”`,
  basis: 'not reproduced',
  holds: !row.holds && !row.found.includes('NaN'),
});

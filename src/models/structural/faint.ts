// The forms expect a break to be large enough to see in one series, and give a faint one next to no credit. Faint breaks
// that many series share are just what pooling is for, so these forms let the shocks of a fit with no break change a little.
import { logGamma, logSumExp } from '../../math/special.ts';
import { mean, standardDeviation } from '../../math/summary.ts';
import type { SegmentEvidence } from '../../regimes/regime.ts';
import { presentValues } from '../../series/values.ts';
import type { Member } from './members.ts';

/** A regime's shocks have a mean with this spread about 0, or a precision that is Gamma with this shape about 1. */
const [levelSpread, precisionShape] = [0.5, 5];

/** The log evidence of so many standardised shocks, from their total and their squares, up to what all partitions share. */
const kinds: ((count: number, total: number, squares: number) => number)[] = [
  (count, total) => {
    const shrinkage = 1 + levelSpread ** 2 * count;
    return ((levelSpread * total) ** 2 / shrinkage - Math.log(shrinkage)) / 2;
  },
  (count, _, squares) =>
    logGamma(precisionShape + count / 2) -
    (precisionShape + count / 2) * Math.log(precisionShape + squares / 2) +
    logNormaliser,
];
const logNormaliser = precisionShape * Math.log(precisionShape) - logGamma(precisionShape);

/** The log evidence of a member's form with no break, apart from the prior on breaks. */
export const logUnbroken = ({ logFactor, plugIn }: Member, rows: number): number =>
  logFactor + plugIn.conditional.regime.logEvidence(0, rows);

function runningSums(shocks: Float64Array): number[][] {
  const present = presentValues(shocks);
  const [centre, spread] = [mean(present), standardDeviation(present)];
  const [counts, totals, squares] = [[0], [0], [0]];
  shocks.forEach((shock, row) => {
    const standard = (shock - centre) / spread || 0;
    counts.push(counts[row] + Number(!Number.isNaN(shock)));
    totals.push(totals[row] + standard);
    squares.push(squares[row] + standard ** 2);
  });
  return [counts, totals, squares];
}

/**
 * A form for faint shifts of level and one for faint changes of volatility, or neither. Each builds on the member of
 * `steady` that does best with a break at one of `points`, which is one that has not taken the break for a trend.
 */
export function faintForms(steady: Member[], points: number[]): { regime: SegmentEvidence; logFactor: number }[] {
  const rows = points[points.length - 1];
  const bases = steady.flatMap((member) => {
    const { shocks, wanders } = member.interpretation;
    return shocks && !wanders ? { logBase: logUnbroken(member, rows), sums: runningSums(shocks) } : [];
  });
  return kinds.flatMap((evidenceOf) =>
    bases
      .map(({ logBase, sums: [counts, totals, squares] }) => {
        const logEvidence = (start: number, end: number) =>
          evidenceOf(counts[end] - counts[start], totals[end] - totals[start], squares[end] - squares[start]);
        const logFactor = logBase - logEvidence(0, rows);
        const splits = points.slice(1, -1).map((row) => logEvidence(0, row) + logEvidence(row, rows));
        return { regime: { logEvidence }, logFactor, score: logFactor + logSumExp(splits) };
      })
      .sort((a, b) => b.score - a.score)
      .slice(0, 1),
  );
}

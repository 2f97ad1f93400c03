// Among many series, some show a faint change by luck. These rules keep them out of a common break.
import { quantile } from '../../math/summary.ts';
import type { MeasuredChange } from './changes.ts';

/** A series that the joint model puts in a common break. `isKnown` if its own fit has the break too. */
type Candidate = Pick<MeasuredChange, 'changes' | 'size' | 'pValue'> & { isKnown: boolean };

/** Of a common break's members, the share that may have passed by luck. */
const falseShare = 0.1;
/** A change below this share of the typical member's is unlike theirs, so their evidence does not vouch for it. */
const leastLikeness = 0.25;
/** The chance that any series with so unlike a change passes by luck. */
const unlikeLevel = 0.05;

/** The rule of Benjamini and Hochberg (1995), for these of `count` tests. */
const largestPValue = (pValues: number[], count: number) =>
  pValues.toSorted((a, b) => a - b).findLast((pValue, i) => pValue <= (falseShare * (i + 1)) / count) ?? 0;

export const countChanging = (candidates: Candidate[], kind: string): number =>
  candidates.filter(({ changes }) => changes.some(({ id }) => id === kind)).length;

/** Those whose change stands out among `seriesCount` series, and is of a kind that another shares. */
export function membersAmong<Own extends Candidate>(candidates: Own[], seriesCount: number): Own[] {
  if (candidates.length === 0) return [];
  const limit = largestPValue(
    candidates.map(({ pValue }) => pValue),
    seriesCount,
  );
  const typicalSize = quantile(
    candidates.map(({ size }) => size),
    0.5,
  );
  const standsOut = ({ size, pValue }: Candidate) =>
    pValue <= (size < leastLikeness * typicalSize ? unlikeLevel / seriesCount : limit);
  return candidates.filter(
    (own) => own.isKnown || (standsOut(own) && own.changes.some(({ id }) => countChanging(candidates, id) > 1)),
  );
}

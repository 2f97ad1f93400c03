import type { ComparedFit } from './types.ts';

/** The fits that are averaged, the most probable first: the ranked count models or continuous ones, whichever are more. */
export function contendersAmong(fits: ComparedFit[]): ComparedFit[] {
  const [counts, continuous] = [true, false].map((kind) =>
    fits.filter((fit) => fit.probability !== undefined && fit.isCounts === kind),
  );
  return (counts.length >= continuous.length ? counts : continuous).toSorted(
    (a, b) => (b.logEvidence?.value ?? 0) - (a.logEvidence?.value ?? 0),
  );
}

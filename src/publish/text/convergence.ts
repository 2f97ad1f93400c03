import type { Result } from '../../analysis/summary/result.ts';
import { plural } from '../../series/words.ts';

type Sampling = NonNullable<Result['sampling']>;

export const describeSampling = ({ chains, iterations, independent }: Sampling) =>
  independent
    ? plural(chains * iterations, 'independent draw')
    : `${plural(chains, 'chain')} of ${plural(iterations, 'iteration')}`;

export function convergenceVerdict({ sampling, final }: Result): { title: string; detail: string; isPoor: boolean } {
  if (!sampling) {
    const detail = 'The posterior was computed, not sampled, so there are no chains to check.';
    return { title: 'This answer is exact.', detail, isPoor: false };
  }
  if (sampling.independent) {
    const detail = `The break dates were summed out, and the figures come from ${describeSampling(sampling)}.`;
    return { title: 'There is no chain to get stuck.', detail, isPoor: false };
  }
  if (!final)
    return { title: 'Sampling has not finished.', detail: `So far: ${describeSampling(sampling)}.`, isPoor: false };
  if (sampling.converged) {
    const detail = `R-hat and the effective sample sizes are good after ${describeSampling(sampling)}.`;
    return { title: 'The chains agree.', detail, isPoor: false };
  }
  const detail = `After ${describeSampling(sampling)} the figures may still change with the seed. Raise “Most iterations” under Sampler.`;
  return { title: 'The chains have not converged.', detail, isPoor: true };
}

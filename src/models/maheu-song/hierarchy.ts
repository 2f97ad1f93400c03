import type { DurationFamily } from '../../durations/families.ts';
import type { CoefficientHyperprior } from '../../regimes/coefficient-hyperprior.ts';
import type { PrecisionHyperprior } from '../../regimes/precision-hyperprior.ts';
import type { Design } from '../../series/design.ts';

/** All that a sampler needs. A draw's `shared` holds the coefficients' block, the precisions', then each duration prior's. */
export interface Hierarchy {
  design: Design;
  /** Counts the changes to the design's table, where it has any. */
  revision?: { count: number };
  floor: number;
  coefficients: CoefficientHyperprior;
  precisions: PrecisionHyperprior;
  durations: DurationFamily[];
}

export const firstDurationPlace = 2;

/** Restricts the draws of a regime that begins after the sample, or leaves them alone. */
export type Admit = (draw: () => number[]) => number[];

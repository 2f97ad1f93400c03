import type { Random } from '../math/random.ts';

export interface SegmentEvidence {
  /** The log marginal likelihood of rows [start, end) as one regime. */
  logEvidence(start: number, end: number): number;
}

/** One regime's model, with its own parameters integrated out. An empty range stands for the prior. */
export interface RegimeKind extends SegmentEvidence {
  draw(start: number, end: number, random: Random): number[];
}

export interface GammaPrior {
  shape: number;
  rate: number;
}

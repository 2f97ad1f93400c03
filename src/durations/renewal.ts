import type { Constraints } from './constraints.ts';
import type { Lifetime } from './lifetimes.ts';
import type { DurationPrior } from './prior.ts';

/**
 * Any number of regimes with the same lifetime. The hazard is 1 at a known break and 0 in a closed span,
 * and is left alone elsewhere, so the prior still sums to one.
 */
export class RenewalPrior implements DurationPrior {
  readonly mostBreaks = Infinity;
  readonly rows: number;
  readonly wearsOut: boolean;

  constructor(
    private readonly lifetime: Lifetime,
    private readonly constraints: Constraints,
  ) {
    this.rows = constraints.rows;
    this.wearsOut = lifetime.wearsOut;
  }

  logWeight(_ordinal: number, start: number, end: number): number {
    const { lifetime, constraints } = this;
    const forcedEnd = constraints.nextKnown[start];
    if (end > forcedEnd) return -Infinity;
    let weight = end === forcedEnd ? lifetime.logSurvival(end - start) : lifetime.logMass(end - start);
    for (let i = 0; i < constraints.closed.length; i++) {
      const [from, to] = constraints.closed[i];
      if (from <= end && end < to) return -Infinity;
      if (start < from && to <= end) weight -= lifetime.logSurvival(to - start) - lifetime.logSurvival(from - start);
    }
    return weight;
  }

  hazard(_ordinal: number, start: number, row: number): number {
    if (this.constraints.isKnown(row)) return 1;
    return this.constraints.isOpen(row) ? this.lifetime.hazard(row - start) : 0;
  }
}

import type { Lifetime } from './lifetimes.ts';
import type { DurationPrior } from './prior.ts';

/** A set number of breaks, any of which may fall after the sample. The regime after the last never ends. */
export class OpenPrior implements DurationPrior {
  readonly wearsOut = false;

  constructor(
    readonly rows: number,
    readonly mostBreaks: number,
    private readonly lifetime: Lifetime,
  ) {}

  logWeight(ordinal: number, start: number, end: number): number {
    if (ordinal >= this.mostBreaks) return end === this.rows ? 0 : -Infinity;
    return end === this.rows ? this.lifetime.logSurvival(end - start) : this.lifetime.logMass(end - start);
  }

  hazard(ordinal: number, start: number, row: number): number {
    return ordinal >= this.mostBreaks ? 0 : this.lifetime.hazard(row - start);
  }
}

/**
 * A set number of breaks, all inside the sample. A regime that reaches the last row that leaves room for the
 * others must end there: Koop and Potter (2004), (3.1). `lifetimeWithin` is given the longest length that fits.
 */
export class ClosedPrior implements DurationPrior {
  readonly wearsOut = false;
  private readonly lifetimes: Lifetime[] = [];

  constructor(
    readonly rows: number,
    readonly mostBreaks: number,
    private readonly lifetimeWithin: (longest: number) => Lifetime,
  ) {}

  logWeight(ordinal: number, start: number, end: number): number {
    if (ordinal >= this.mostBreaks) return end === this.rows ? 0 : -Infinity;
    const latest = this.latestEnd(ordinal);
    if (end > latest) return -Infinity;
    const lifetime = this.lifetime(latest - start);
    return end === latest ? lifetime.logSurvival(end - start) : lifetime.logMass(end - start);
  }

  hazard(ordinal: number, start: number, row: number): number {
    if (ordinal >= this.mostBreaks) return 0;
    const latest = this.latestEnd(ordinal);
    return row >= latest ? 1 : this.lifetime(latest - start).hazard(row - start);
  }

  private latestEnd(ordinal: number): number {
    return this.rows - (this.mostBreaks - ordinal);
  }

  private lifetime(longest: number): Lifetime {
    return (this.lifetimes[longest] ??= this.lifetimeWithin(longest));
  }
}

import { logGamma } from '../math/special.ts';
import type { Constraints } from './constraints.ts';
import type { DurationPrior } from './prior.ts';

/** The law of one regime's length, from 1 up. */
export interface Lifetime {
  /** Whether the hazard never falls with length. */
  readonly wearsOut: boolean;
  logMass(length: number): number;
  /** log P(at least this length). */
  logSurvival(length: number): number;
  /** P(exactly this length | at least this length). */
  hazard(length: number): number;
}

/** A constant hazard once the regime has its shortest length. */
export class GeometricLifetime implements Lifetime {
  readonly wearsOut = true;
  private readonly logBreak: number;
  private readonly logStay: number;

  constructor(
    private readonly chance: number,
    private readonly shortest: number,
  ) {
    this.logBreak = Math.log(chance);
    this.logStay = Math.log1p(-chance);
  }

  logMass(length: number): number {
    return length < this.shortest ? -Infinity : this.logBreak + this.logSurvival(length);
  }

  logSurvival(length: number): number {
    return length > this.shortest ? (length - this.shortest) * this.logStay : 0;
  }

  hazard(length: number): number {
    return length < this.shortest ? 0 : this.chance;
  }
}

/** Equally likely lengths up to the longest: Koop and Potter (2004), (5.2). */
export class UniformLifetime implements Lifetime {
  readonly wearsOut = true;
  private readonly logEach: number;

  constructor(private readonly longest: number) {
    this.logEach = -Math.log(longest);
  }

  logMass(length: number): number {
    return length > this.longest ? -Infinity : this.logEach;
  }

  logSurvival(length: number): number {
    return length > this.longest ? -Infinity : Math.log(this.longest - length + 1) + this.logEach;
  }

  hazard(length: number): number {
    return 1 / Math.max(1, this.longest - length + 1);
  }
}

/** A geometric length whose chance of staying is Beta(stayA, stayB), integrated out: Koop and Potter (2004), (2.3). */
export class BetaGeometricLifetime implements Lifetime {
  readonly wearsOut = false;
  private readonly logMasses = new Map<number, number>();
  private readonly logConstant: number;

  constructor(
    private readonly stayA: number,
    private readonly stayB: number,
    private readonly shortest = 1,
  ) {
    this.logConstant = logGamma(stayA + stayB) - logGamma(stayA);
  }

  logMass(length: number): number {
    let logMass = this.logMasses.get(length);
    if (logMass === undefined)
      this.logMasses.set(length, (logMass = this.logSurvival(length) + Math.log(this.hazard(length))));
    return logMass;
  }

  logSurvival(length: number): number {
    const stays = Math.max(0, length - this.shortest);
    return logGamma(this.stayA + stays) - logGamma(this.stayA + this.stayB + stays) + this.logConstant;
  }

  hazard(length: number): number {
    return length < this.shortest ? 0 : this.stayB / (this.stayA + this.stayB + length - this.shortest);
  }
}

const logFactorials = [0];
/** A prior may expect regimes of millions of periods, for which a table would take hundreds of megabytes. */
const largestTabulated = 200_000;

function logFactorial(count: number): number {
  if (count > largestTabulated) return logGamma(count + 1);
  while (logFactorials.length <= count) logFactorials.push(logGamma(logFactorials.length + 1));
  return logFactorials[count];
}

/** The shortest length plus a Poisson count: Maheu and Song (2013), section 4.4, where the shortest is 1. */
export class PoissonLifetime implements Lifetime {
  readonly wearsOut = true;
  private readonly logMean: number;

  constructor(
    private readonly mean: number,
    private readonly shortest: number,
  ) {
    this.logMean = Math.log(mean);
  }

  logMass(length: number): number {
    const count = length - this.shortest;
    return count < 0 ? -Infinity : count * this.logMean - this.mean - logFactorial(count);
  }

  /** Sums the smaller tail outwards from its largest term, so that nothing underflows. */
  logSurvival(length: number): number {
    const count = length - this.shortest;
    if (count <= 0) return 0;
    let total = 1;
    let term = 1;
    if (count > this.mean) {
      for (let n = count + 1; term > 1e-16; n++) total += term *= this.mean / n;
      return this.logMass(length) + Math.log(total);
    }
    for (let n = count - 1; n > 0 && term > 1e-16; n--) total += term *= n / this.mean;
    return Math.log1p(-total * Math.exp(this.logMass(length - 1)));
  }

  hazard(length: number): number {
    return Math.exp(this.logMass(length) - this.logSurvival(length));
  }
}

/**
 * Any number of regimes with the same lifetime. The hazard is 1 at a known break and 0 in a closed span,
 * and is left alone elsewhere, so the prior still sums to one.
 */
export class RenewalPrior implements DurationPrior {
  readonly mostBreaks = Infinity;
  readonly rows: number;
  readonly wearsOut: boolean;
  readonly announced: number[];

  constructor(
    private readonly lifetime: Lifetime,
    private readonly constraints: Constraints,
  ) {
    this.rows = constraints.rows;
    this.wearsOut = lifetime.wearsOut;
    this.announced = constraints.announced;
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

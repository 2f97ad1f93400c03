import incompleteBeta from '@stdlib/math-base-special-betainc';
import { drawPoisson, type Random } from '../math/random.ts';
import { logBeta, logGamma, normalCdf } from '../math/special.ts';
import type { GammaPrior, RegimeKind } from './regime.ts';

/** The distribution of one future count. */
export interface CountLaw {
  mean: number;
  logMass(count: number): number;
  atMost(count: number): number;
}

/** A regime of counts. A draw is [rate]; a period's expected count is the rate times its exposure. */
export interface CountRegime extends RegimeKind {
  meanRate(start: number, end: number): number;
  predictive(start: number, end: number, exposure: number): CountLaw;
  drawCount(rate: number, exposure: number, random: Random): number;
}

/** Sums over ranges of rows, leaving out missing counts. */
function rangeSums(
  counts: Float64Array,
  of: (count: number, row: number) => number,
): (start: number, end: number) => number {
  const sums = new Float64Array(counts.length + 1);
  counts.forEach((count, row) => (sums[row + 1] = sums[row] + (Number.isNaN(count) ? 0 : of(count, row))));
  return (start, end) => sums[end] - sums[start];
}

const logWays = (size: number, count: number) => logGamma(size + count) - logGamma(size) - logGamma(count + 1);

/** stdlib's continued fraction stops after 1,000 terms, which near the centre is too few beyond this. */
const largestForBeta = 1e6;

/** A negative binomial's distribution function, as a normal's corrected for skewness. The error is of order 1 / mean. */
function nearlyNormalCdf(count: number, shape: number, odds: number): number {
  const mean = shape / odds;
  const spread = Math.sqrt(mean * (1 + 1 / odds));
  const skewness = (1 + 2 / odds) / spread;
  // Wilson and Hilferty's cube root, for a Gamma with the same first three moments.
  const root = Math.cbrt(1 + (skewness * (count + 0.5 - mean)) / spread / 2);
  return normalCdf((6 * (root - 1)) / skewness + skewness / 6);
}

/** Of a count whose mean is shape / odds, and whose variance is 1 + 1 / odds times that. */
export function negativeBinomialCdf(count: number, shape: number, odds: number): number {
  return Math.min(shape, count) > largestForBeta
    ? nearlyNormalCdf(count, shape, odds)
    : incompleteBeta(odds / (odds + 1), shape, count + 1);
}

/** Poisson counts with a Gamma prior on their rate: Koop and Potter (2004), (A.1) and (A.2). */
export class PoissonRegime implements CountRegime {
  private readonly total;
  private readonly exposure;
  private readonly logConstant;
  private readonly logNormaliser: number;

  constructor(
    counts: Float64Array,
    private readonly prior: GammaPrior,
    exposureAt: (row: number) => number = () => 1,
  ) {
    this.total = rangeSums(counts, (count) => count);
    this.exposure = rangeSums(counts, (_, row) => exposureAt(row));
    this.logConstant = rangeSums(counts, (count, row) => count * Math.log(exposureAt(row)) - logGamma(count + 1));
    this.logNormaliser = prior.shape * Math.log(prior.rate) - logGamma(prior.shape);
  }

  posterior(start: number, end: number): GammaPrior {
    return { shape: this.prior.shape + this.total(start, end), rate: this.prior.rate + this.exposure(start, end) };
  }

  logEvidence(start: number, end: number): number {
    const { shape, rate } = this.posterior(start, end);
    return this.logNormaliser + logGamma(shape) - shape * Math.log(rate) + this.logConstant(start, end);
  }

  draw(start: number, end: number, random: Random): number[] {
    const { shape, rate } = this.posterior(start, end);
    return [random.gamma(shape, rate)];
  }

  meanRate(start: number, end: number): number {
    const { shape, rate } = this.posterior(start, end);
    return shape / rate;
  }

  drawCount(rate: number, exposure: number, random: Random): number {
    return drawPoisson(rate * exposure, random);
  }

  /** A negative binomial. */
  predictive(start: number, end: number, exposure: number): CountLaw {
    const { shape, rate } = this.posterior(start, end);
    const odds = rate / exposure;
    return {
      mean: shape / odds,
      logMass: (count) => logWays(shape, count) - shape * Math.log1p(1 / odds) - count * Math.log1p(odds),
      atMost: (count) => negativeBinomialCdf(count, shape, odds),
    };
  }
}

/** Sums of masses stop here. */
const largestCount = 1e6;

/**
 * Counts that scatter more than Poisson ones: negative binomial, with variance μ + μ²/size at unit exposure. The
 * conjugate Beta prior has the mean of the given Gamma prior, and about its spread.
 */
export class NegativeBinomialRegime implements CountRegime {
  private readonly total;
  private readonly sizes;
  private readonly logConstant;
  private readonly a: number;
  private readonly b: number;
  private readonly logNormaliser: number;

  constructor(
    counts: Float64Array,
    { shape, rate }: GammaPrior,
    private readonly size: number,
    exposureAt: (row: number) => number = () => 1,
  ) {
    this.total = rangeSums(counts, (count) => count);
    this.sizes = rangeSums(counts, (_, row) => size * exposureAt(row));
    this.logConstant = rangeSums(counts, (count, row) => logWays(size * exposureAt(row), count));
    this.a = 3 + size * rate;
    this.b = ((this.a - 1) * shape) / rate / size;
    this.logNormaliser = logBeta(this.a, this.b);
  }

  logEvidence(start: number, end: number): number {
    const logPosterior = logBeta(this.a + this.sizes(start, end), this.b + this.total(start, end));
    return logPosterior - this.logNormaliser + this.logConstant(start, end);
  }

  draw(start: number, end: number, random: Random): number[] {
    return [
      (this.size * random.gamma(this.b + this.total(start, end), 1)) / random.gamma(this.a + this.sizes(start, end), 1),
    ];
  }

  meanRate(start: number, end: number): number {
    return (this.size * (this.b + this.total(start, end))) / (this.a + this.sizes(start, end) - 1);
  }

  drawCount(rate: number, exposure: number, random: Random): number {
    return drawPoisson(rate * random.gamma(this.size * exposure, this.size), random);
  }

  /** A beta-negative-binomial. */
  predictive(start: number, end: number, exposure: number): CountLaw {
    const [a, b, size] = [this.a + this.sizes(start, end), this.b + this.total(start, end), this.size * exposure];
    const logMass = (count: number) => logWays(size, count) + logBeta(a + size, b + count) - logBeta(a, b);
    const held: number[] = [];
    let logNext = logMass(0);
    return {
      mean: exposure * this.meanRate(start, end),
      logMass,
      atMost(count) {
        if (count > largestCount) return 1;
        for (let at = held.length; at <= count; at++) {
          held.push((held[at - 1] ?? 0) + Math.exp(logNext));
          logNext += Math.log(((size + at) * (b + at)) / ((at + 1) * (a + size + b + at)));
        }
        return held[count];
      },
    };
  }
}

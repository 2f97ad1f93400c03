import type { Hyperprior } from '../../math/hyperprior.ts';
import type { Matrix } from '../../math/matrix.ts';
import { drawNormal } from '../../math/multivariate.ts';
import type { Random } from '../../math/random.ts';
import type { CoefficientPrior } from '../../regimes/moments.ts';
import { logNormalDensity, regress } from '../../regimes/range-regression.ts';

// A regime is its coefficients and then its variance; where only coefficients are wanted, the variance is ignored.

/** A distribution of one regime's coefficients. */
export interface Conditional {
  centre: number[];
  draw(random: Random): number[];
  logDensity(regime: number[]): number;
}

/** The meta distribution: (b₀, B₀⁻¹) as a normal law, and each coefficient's dependence ρ on the previous regime's. */
export interface Meta extends CoefficientPrior {
  dependence?: number[];
}

/** How the regimes' coefficients arise: one of the forms of section 4. */
export interface CoefficientLaw extends Hyperprior<Meta> {
  /** How many coefficients each regime has to itself. */
  ownCount: number;
  logPrior(meta: Meta, regimes: number[][]): number;
  /** Given a range's Σ z z′ and its precision, and nothing of the neighbouring regimes. */
  propose(meta: Meta, sums: Matrix, precision: number): Conditional;
  /** A Gibbs update of every regime's coefficients and then of the meta distribution. */
  update(
    free: number[],
    regimes: number[][],
    sums: Matrix[],
    random: Random,
  ): { free: number[]; coefficients: number[][] };
  /**
   * Where some regimes leave the meta distribution unused, moves of the dates see it under a pseudo-prior (Carlin and
   * Chib 1995). `enter` and `leave` redraw it if it is unused, and `logRatio` is then added to the target.
   */
  pseudoPrior?: {
    enter(free: number[], regimes: number[][], random: Random): number[];
    leave(free: number[], regimes: number[][], random: Random): number[];
    logRatio(free: number[]): (regimes: number[][]) => number;
  };
  /** The coefficients of the next regime, or with no previous one of the first. */
  renew(meta: Meta, previous: number[] | undefined, random: Random): number[];
}

export const precisionOf = (regime: number[]): number => 1 / regime[regime.length - 1];

export function normalConditional(law: CoefficientPrior): Conditional {
  return {
    centre: law.mean,
    draw: (random) => drawNormal(law.mean, law.factor, 1, random),
    logDensity: (regime) => logNormalDensity(law, regime),
  };
}

/** Section 4.6's breaks in the variance alone. The one set of coefficients is the free vector. */
export function sharedLaw(prior: CoefficientPrior): CoefficientLaw {
  return {
    ownCount: 0,
    decode: (mean) => ({ mean, factor: prior.factor }),
    logDensity: (free) => logNormalDensity(prior, free),
    draw: normalConditional(prior).draw,
    logPrior: () => 0,
    propose: ({ mean }) => ({ centre: mean, draw: () => [...mean], logDensity: () => 0 }),
    update(_free, regimes, sums, random) {
      const pooled = sums[0].map((row, i) =>
        row.map((_, j) => sums.reduce((total, own, at) => total + precisionOf(regimes[at]) * own[i][j], 0)),
      );
      const free = normalConditional(regress(prior, pooled, 1)).draw(random);
      return { free, coefficients: regimes.map(() => free) };
    },
    renew: ({ mean }) => [...mean],
  };
}

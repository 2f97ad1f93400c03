import type { GammaPrior } from '../../regimes/regime.ts';
import type { Design } from '../../series/design.ts';
import { residualVariance } from '../regression/moving-parameters.ts';
import type { RegressionPriors } from '../regression/priors.ts';

/** Deschamps (2016), (2.2) to (2.5), in working units. Every matrix is diagonal, and is given as its diagonal. */
export interface MixturePriors {
  /** The normal prior of m, the centre of the components' coefficients. */
  centre: { mean: number[]; precisions: number[] };
  /** The Wishart prior of V⁻¹, the precision of the coefficients about m. */
  closeness: { inverseScale: number[]; degrees: number };
  /** Of a component's σ⁻². */
  precisions: GammaPrior;
  /** Of α. */
  concentration: GammaPrior;
}

/** Mean 0.2 and 4 degrees of freedom. */
export const concentrationPrior: GammaPrior = { shape: 2, rate: 10 };

/** Section 4. A predictor is treated as a lag would be, once it is in the series' units. */
export function paperPriors({ precision }: RegressionPriors, smoothing: number): MixturePriors {
  const units = precision.map((row, i) => row[i]);
  return {
    centre: { mean: units.map(() => 0), precisions: units.map((unit, i) => (i === 0 ? 1 : 10 * unit)) },
    closeness: { inverseScale: units.map((unit) => 1 / (unit * smoothing)), degrees: units.length + 2 },
    precisions: { shape: 5, rate: 50 },
    concentration: concentrationPrior,
  };
}

/**
 * For a standardised design. At a smoothing of 100, intercepts differ by about one shock, and slopes as they do in
 * the paper, whose series has a variance near 16.
 */
export function scaledPriors(design: Design, { mean }: RegressionPriors, smoothing: number): MixturePriors {
  return {
    centre: { mean, precisions: mean.map((_, i) => (i === 0 ? 1 : 10)) },
    closeness: { inverseScale: mean.map((_, i) => (i === 0 ? 100 : 16) / smoothing), degrees: mean.length + 2 },
    precisions: { shape: 2, rate: 2 * residualVariance(design) },
    concentration: concentrationPrior,
  };
}

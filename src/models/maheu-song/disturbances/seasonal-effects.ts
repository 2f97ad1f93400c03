import { cholesky, diagonal, solveLower, solveUpper, zeros } from '../../../math/matrix.ts';
import { drawNormal } from '../../../math/multivariate.ts';
import type { Random } from '../../../math/random.ts';
import { logGamma, logTwoPi } from '../../../math/special.ts';
import { range, sum } from '../../../math/summary.ts';
import type { GammaPrior } from '../../../regimes/regime.ts';

/** One row's shock as a function of the effects: `residual` less their sum under the given loadings. */
export type Observation = (phases: Int32Array, loadings: Float64Array, residual: number, precision: number) => void;

/** The free vector is every effect but the last, which makes them sum to zero. */
const effectsOf = (free: number[]): number[] => [...free, -sum(free)];

/** One effect for each phase, normal about zero with a precision that has the given prior, and summing to zero. */
export function seasonalEffects(count: number, prior: GammaPrior) {
  const size = count - 1;
  const precisionGiven = (free: number[]) => ({
    shape: prior.shape + size / 2,
    rate: prior.rate + sum(effectsOf(free).map((effect) => effect * effect)) / 2,
  });

  return {
    decode: effectsOf,

    logDensity(free: number[]): number {
      const { shape, rate } = precisionGiven(free);
      const logIntegral =
        logGamma(shape) - shape * Math.log(rate) - logGamma(prior.shape) + prior.shape * Math.log(prior.rate);
      return logIntegral + (Math.log(count) - size * logTwoPi) / 2;
    },

    draw(random: Random): number[] {
      const spread = 1 / Math.sqrt(random.gamma(prior.shape, prior.rate));
      const effects = range(0, count).map(() => spread * random.normal());
      return effects.slice(1).map((effect) => effect - sum(effects) / count);
    },

    /** A Gibbs step. `eachRow` reports every observed row, as it would be with no effects at all. */
    update(free: number[], eachRow: (observe: Observation) => void, random: Random): number[] {
      const { shape, rate } = precisionGiven(free);
      const form = diagonal(zeros(count).fill(random.gamma(shape, rate)));
      const information = zeros(count);
      eachRow((phases, loadings, residual, precision) => {
        for (let i = 0; i < phases.length; i++) {
          const [line, weighted] = [form[phases[i]], precision * loadings[i]];
          information[phases[i]] += weighted * residual;
          for (let j = 0; j < phases.length; j++) line[phases[j]] += weighted * loadings[j];
        }
      });
      const reduce = (line: number[]) => line.slice(0, size).map((entry) => entry - line[size]);
      const last = reduce(form[size]);
      const factor = cholesky(form.slice(0, size).map((line) => reduce(line).map((entry, j) => entry - last[j])));
      return drawNormal(solveUpper(factor, solveLower(factor, reduce(information))), factor, 1, random);
    },
  };
}

import { dot } from '../../../math/matrix.ts';
import type { Random } from '../../../math/random.ts';
import { firstTwoMoments, numbered } from '../../../testing/regimes.ts';
import {
  designOf,
  simulateRows,
  skippedRow,
  subjectOf,
  type SimulatedModel,
} from '../../../testing/simulated-model.ts';
import type { Normals } from '../../regression/plain-regression.ts';
import { garchFuture } from '../forecast.ts';
import { encodeLaw, lawOf, type GarchPriors } from '../prior.ts';
import { garchModel, type GarchState } from '../sampler.ts';

export const tightPriors: GarchPriors = {
  coefficients: { means: [0.3, 0.2], variances: [1, 0.04] },
  constantSpread: 0.7,
  weights: { means: [0.3, 0.5], variances: [0.09, 0.16] },
  firstVariance: 1.2,
  floor: 0,
};

const drawNormals = ({ means, variances }: Normals, random: Random) =>
  means.map((mean, i) => mean + Math.sqrt(variances[i]) * random.normal());

/** Runs the model forwards. `valueAt` is given each row's mean and variance. */
export function runGarch(
  free: number[],
  rows: number,
  firstVariance: number,
  valueAt: (row: number, mean: number, variance: number) => number,
): number[] {
  const { constant, reaction, memory } = lawOf(free);
  let variance = firstVariance;
  return simulateRows(free.length - 4, rows, (row, regressors) => {
    const mean = dot(regressors, free);
    const value = valueAt(row, mean, variance);
    variance = constant + reaction * (row === skippedRow ? variance : (value - mean) ** 2) + memory * variance;
    return value;
  });
}

export function simulatedGarch(rows = 14, priors = tightPriors): SimulatedModel<GarchState> {
  const { variances } = priors.coefficients;
  const lags = variances.length - 1;
  return {
    drawPrior(random) {
      let [reaction, memory] = [0, 0];
      while (!(reaction > 0 && memory > 0 && reaction + memory < 1))
        [reaction, memory] = drawNormals(priors.weights, random);
      const constant = priors.constantSpread * Math.abs(random.normal());
      return {
        free: [...drawNormals(priors.coefficients, random), ...encodeLaw({ constant, reaction, memory })],
        directions: variances.map((_, i) => variances.map((variance, j) => (j <= i ? Math.sqrt(variance) / 3 : 0))),
      };
    },
    drawData: ({ free }, random) =>
      runGarch(free, rows, priors.firstVariance, (_, mean, variance) => mean + Math.sqrt(variance) * random.normal()),
    samplerOn: (values) => garchModel(designOf(values, lags), priors).sampler,
    statistics({ free }, values) {
      let squares = 0;
      runGarch(free, rows, priors.firstVariance, (row, mean, variance) => {
        if (row !== skippedRow) squares += (values[lags + row] - mean) ** 2 / variance;
        return values[lags + row];
      });
      return { ...firstTwoMoments('free', free), squares };
    },
  };
}

const subject = subjectOf({
  simulated: simulatedGarch,
  ranked: ({ free }) => numbered('free', free),
  future(values, draws) {
    const design = designOf(values, 1);
    return garchFuture(design, garchModel(design, tightPriors).variancesOf, draws);
  },
});

export const subjects = { 'one lag': subject };

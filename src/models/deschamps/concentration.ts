import type { Random } from '../../math/random.ts';
import { logGamma, logGammaDensityOfLog, normalise } from '../../math/special.ts';
import { range } from '../../math/summary.ts';
import type { GammaPrior } from '../../regimes/regime.ts';

/** Escobar and West's draw of α, given the number of components: (3.6) and (3.7). */
export function updateConcentration(
  current: number,
  components: number,
  rows: number,
  prior: GammaPrior,
  random: Random,
): number {
  const rate = prior.rate + Math.log1p(random.gamma(rows, 1) / random.gamma(current + 1, 1));
  const shape = prior.shape + components - 1;
  return random.gamma(shape + Number(random.uniform() < shape / (shape + rows * rate)), rate);
}

/** The prior chance of 0, 1, … `most` components among so many rows, with α integrated out: Table 1. */
export function priorOfComponents(rows: number, most: number, { shape, rate }: GammaPrior): number[] {
  // With α = 1, row t opens a component with probability 1 / t.
  const atOne = new Float64Array(most + 1).fill(1, 0, 1);
  for (let row = 1; row <= rows; row++) {
    for (let count = most; count >= 0; count--)
      atOne[count] = atOne[count] * (1 - 1 / row) + (count > 0 ? atOne[count - 1] / row : 0);
  }
  const logValues = range(-300, 101).map((i) => Math.log(shape / rate) + i / 20);
  const weights = normalise(logValues.map((logValue) => logGammaDensityOfLog(logValue, shape, rate)));
  const logTilts = logValues
    .map(Math.exp)
    .map((value) => logGamma(rows + 1) + logGamma(value) - logGamma(value + rows));
  return Array.from(atOne, (chance, count) =>
    weights.reduce(
      (total, weight, i) => total + weight * Math.exp(Math.log(chance) + count * logValues[i] + logTilts[i]),
      0,
    ),
  );
}

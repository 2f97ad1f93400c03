import { test } from 'vitest';
import { createRandom } from '../../math/random.ts';
import { logGamma, normalise } from '../../math/special.ts';
import { mean, range, sum } from '../../math/summary.ts';
import { expectMean } from '../../testing/monte-carlo.ts';
import { designOf, skippedRow } from '../../testing/simulated-model.ts';
import { dropEmpty } from './allocate.ts';
import { ComponentPosteriors } from './components.ts';
import { Densities } from './densities.ts';
import { WeightMoves } from './weight-moves.ts';

const values = [-1.2, -0.9, 0.1, 0.3, 9, 0.4, 1.5, 4, -0.2];
const rows = range(0, values.length).filter((row) => row !== skippedRow);
const [shape, rate, centre, closeness, concentration] = [3, 2, 0.2, 0.25, 1.3];

function partitionsOf(count) {
  if (count === 0) return [[]];
  return partitionsOf(count - 1).flatMap((own) => range(0, new Set(own).size + 1).map((next) => [...own, next]));
}

/** A group's factor in the urn's prior, times its normal-gamma marginal likelihood. */
function logWeightOf(group) {
  const [count, average] = [group.length, mean(group)];
  const squares =
    sum(group.map((value) => (value - average) ** 2)) +
    ((closeness * count) / (closeness + count)) * (average - centre) ** 2;
  const logPrior = Math.log(concentration) + logGamma(count);
  const logNormaliser = shape * Math.log(rate) - logGamma(shape) + Math.log(closeness / (closeness + count)) / 2;
  return logPrior + logNormaliser + logGamma(shape + count / 2) - (shape + count / 2) * Math.log(rate + squares / 2);
}

const groupsOf = (labels) =>
  [...new Set(labels)].map((label) => rows.filter((_, i) => labels[i] === label).map((row) => values[row]));

const statistics = {
  components: (labels) => new Set(labels).size,
  largest: (labels) => Math.max(...groupsOf(labels).map(({ length }) => length)),
  'neighbours together': (labels) => Number(labels[0] === labels[1]),
  'the outlier alone': (labels) => Number(labels.filter((label) => label === labels[6]).length === 1),
};

test('the weight moves and over-relaxed draws alone reach the posterior of all 4,140 partitions', () => {
  const [design, random] = [designOf(values, 0), createRandom(1)];
  const [posteriors, densities] = [new ComponentPosteriors(design, { shape, rate }), new Densities(design)];
  const moves = new WeightMoves(design, { shape, rate }, densities);
  const state = {
    allocations: Int32Array.from(values, (_, row) => (row === skippedRow ? -1 : 0)),
    components: [],
    sizes: [rows.length],
    base: { mean: [centre], factor: [[Math.sqrt(closeness)]] },
    concentration,
  };
  posteriors.setBase(state.base);
  const step = () => {
    posteriors.setAllocations(state.allocations, state.sizes);
    state.components = posteriors.drawAll(state.sizes, state.components, random);
    densities.fillAll(state.components);
    moves.update(state, random);
    dropEmpty(state);
    return rows.map((row) => state.allocations[row]);
  };
  const batches = range(0, 51)
    .map(() => range(0, 400).map(step))
    .slice(1);

  const partitions = partitionsOf(rows.length);
  const chances = normalise(partitions.map((labels) => sum(groupsOf(labels).map(logWeightOf))));
  for (const [name, of] of Object.entries(statistics)) {
    const exact = sum(partitions.map((labels, i) => chances[i] * of(labels)));
    expectMean(
      batches.map((batch) => mean(batch.map(of))),
      exact,
      name,
    );
  }
});

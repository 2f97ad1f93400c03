import { test } from 'vitest';
import { FixedCountWeights } from '../../durations/fixed-count.ts';
import { BetaGeometricLifetime } from '../../durations/lifetimes.ts';
import { logPriorOfStarts } from '../../durations/prior.ts';
import { createRandom } from '../../math/random.ts';
import { expectWithinError } from '../../testing/monte-carlo.ts';
import { enumerate, logLikelihoodOf } from '../../testing/partitions.ts';
import { evidenceGridOf, GridSums, PartitionSampler } from './partition-sampler.ts';

test('proposers that share their sums draw from the posterior of their own number of breaks', () => {
  const [rows, draws] = [10, 20_000];
  const regime = { logEvidence: (start, end) => Math.sin(3 * start + end * end) };
  const [grid, sums, random] = [evidenceGridOf(regime, rows), new GridSums(), createRandom(1)];
  for (const breaks of [2, 4, 1, 3]) {
    const prior = new FixedCountWeights(
      { rows, breaks, shortest: 2, shortestLast: 1 },
      new BetaGeometricLifetime(4, 2, 2),
    );
    const exact = enumerate(rows, (starts) =>
      starts.length === breaks + 1
        ? Math.exp(logPriorOfStarts(prior, starts) + logLikelihoodOf(regime, starts, rows))
        : 0,
    );
    const proposer = new PartitionSampler(grid, prior, sums);
    const counts = new Array(rows).fill(0);
    for (let draw = 0; draw < draws; draw++) for (const row of proposer.draw(0, random).slice(1)) counts[row]++;
    exact.breakProbability.forEach((chance, row) => {
      const error = Math.sqrt((chance * (1 - chance)) / draws);
      expectWithinError(counts[row] / draws, chance, error, `${breaks} breaks, row ${row}`);
    });
  }
});

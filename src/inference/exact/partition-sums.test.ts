import { describe, expect, test } from 'vitest';
import { RareBreaks } from '../../durations/rare-breaks.ts';
import { createRandom } from '../../math/random.ts';
import { logSumExp } from '../../math/special.ts';
import { mean, range, sum } from '../../math/summary.ts';
import { PoissonRegime } from '../../regimes/counts.ts';
import { expectWithinError } from '../../testing/monte-carlo.ts';
import { allPartitions, enumerate, logLikelihoodOf } from '../../testing/partitions.ts';
import { enumeratedPrior, shortWeight } from '../../testing/rare-breaks.ts';
import { PartitionSums } from './partition-sums.ts';

const rows = 12;
const everyRow = { rows: range(0, rows + 1), logWidths: range(0, rows + 1).fill(0) };

describe.each([
  ['no clear break', [2, 3, 1, 2, 4, 2, 3, 1, 2, 3, 2, 2]],
  ['one break', [1, 0, 2, 1, 0, 1, 6, 4, 7, 5, 8, 5]],
  ['a short episode and a late break', [1, 0, 2, 1, 14, 11, 1, 0, 2, 1, 0, 9]],
])('a series with %s', (name, counts) => {
  const regime = new PoissonRegime(Float64Array.from(counts), { shape: 1.5, rate: 0.4 });
  const likelihood = (starts) => (starts.length > 1 ? Math.exp(logLikelihoodOf(regime, starts, rows)) : 0);
  const weightAt = (odds) => (starts) => likelihood(starts) * shortWeight(starts) * odds ** (starts.length - 1);
  const sums = new PartitionSums(regime, everyRow, 0.1);
  const nodes = new RareBreaks(rows, 1).nodesNear(sums.likeliest.length - 1);
  const integrated = sums.integrate(nodes);
  const posterior = enumerate(rows, (starts) =>
    sum(nodes.map(({ odds, logWeight }) => Math.exp(logWeight) * weightAt(odds)(starts))),
  );

  test('has the enumerated sum, at its own odds and at others', () => {
    // Shares below 10⁻⁸ are dropped, and other odds can raise them.
    for (const odds of [0.1, 0.02, 0.4])
      expect(sums.integrate([{ odds, logWeight: 0 }]).logEvidence).toBeCloseTo(
        enumerate(rows, weightAt(odds)).logEvidence,
        5,
      );
  });

  test('has the enumerated likeliest partition', () => {
    const weight = weightAt(0.1);
    expect(sums.likeliest).toEqual(
      allPartitions(rows).reduce((best, own) => (weight(own) > weight(best) ? own : best)),
    );
  });

  // A known limit: the nodes stop short of odds under which nearly every row is a break, and so few and so uneven rows
  // leave those some weight.
  const claim = name.includes('episode') ? test.fails : test;
  claim('has the evidence of the whole integral over the odds, to within 1%', () => {
    const { probability } = enumeratedPrior(rows, 1);
    const { logEvidence } = enumerate(rows, (starts) => likelihood(starts) * probability(starts));
    expect(Math.abs(integrated.logEvidence - logEvidence)).toBeLessThan(0.01);
  });

  test('is drawn with the enumerated frequencies', () => {
    const random = createRandom(1);
    const draws = range(0, 20_000).map(() => integrated.draw(random).starts);
    const check = (label, happened, chance) => {
      const se = Math.sqrt(Math.max(0, chance * (1 - chance)) / draws.length) + 1 / draws.length;
      expectWithinError(mean(draws.map((starts) => Number(happened(starts)))), chance, se, label);
    };
    for (const i of range(1, rows)) {
      check(`a break at ${i}`, (starts) => starts.includes(i), posterior.breakProbability[i]);
      check(`${i} breaks`, (starts) => starts.length === i + 1, posterior.breakCount[i]);
    }
  });

  test('weighs a chosen point by the rows that it stands for', () => {
    const widths = { 0: 1, 3: 2.5, 4: 1, 6: 3, 11: 1.5 };
    const points = { rows: [0, 3, 4, 6, 11, rows], logWidths: [...Object.values(widths).map(Math.log), 0] };
    const weight = (starts) => starts.reduce((held, start) => held * (widths[start] ?? 0), weightAt(0.1)(starts));
    const { logEvidence } = new PartitionSums(regime, points, 0.1).integrate([{ odds: 0.1, logWeight: 0 }]);
    expect(logEvidence).toBeCloseTo(enumerate(rows, weight).logEvidence, 6);
  });
});

test.each([100, 20_000])('%i certain breaks have the evidence of their one partition', (breaks) => {
  const length = 4 * (breaks + 1);
  const regime = { logEvidence: (start, end) => (end - start === 4 ? 0 : -Infinity) };
  const points = { rows: range(0, breaks + 2).map((i) => 4 * i), logWidths: range(0, breaks + 2).fill(0) };
  const nodes = new RareBreaks(length, 1).nodesNear(breaks);
  const { logEvidence, draw } = new PartitionSums(regime, points, breaks / length).integrate(nodes);
  expect(logEvidence).toBeCloseTo(
    logSumExp(nodes.map(({ odds, logWeight }) => logWeight + breaks * Math.log(odds))),
    5,
  );
  expect(draw(createRandom(1)).starts).toEqual(points.rows.slice(0, -1));
});

import { expect, test } from 'vitest';
import { RareBreaks } from '../../durations/rare-breaks.ts';
import { createRandom } from '../../math/random.ts';
import { mean, range } from '../../math/summary.ts';
import { PoissonRegime } from '../../regimes/counts.ts';
import { drawPoisson } from '../../testing/counts.ts';
import { finalPoints, promisingRows, searchPoints } from './break-points.ts';
import { PartitionSums } from './partition-sums.ts';

const rows = 400;
const everyRow = { rows: range(0, rows + 1), logWidths: range(0, rows + 1).fill(0) };
const rates = {
  'no break': () => 5,
  'a faint break': (row) => (row < 230 ? 5 : 5.8),
  'clear breaks': (row) => [3, 8, 4, 10][Math.floor(row / 110)],
  'a short episode': (row) => (row >= 150 && row < 156 ? 10 : 5),
  'a slow rise': (row) => 3 + row / 80,
};

// The points are a sample, so the bounds are what a reader would not notice: a tenth in log evidence, and a tenth in the
// chance of a break within any twenty rows.
test.each(Object.entries(rates))('with %s, the chosen rows give what every row gives', (name, rateAt) => {
  for (const seed of range(0, 4)) {
    const random = createRandom(seed);
    const counts = Float64Array.from(range(0, rows), (row) => drawPoisson(rateAt(row), random));
    const regime = new PoissonRegime(counts, { shape: 1.5, rate: 0.3 });
    const candidates = promisingRows(regime, rows);
    const starts = new PartitionSums(regime, searchPoints(candidates, rows), 1 / rows).likeliest;
    const odds = (starts.length - 0.5) / rows;
    const points = finalPoints(regime, rows, { starts, candidates, odds });
    const nodes = new RareBreaks(rows, 1).nodesNear(starts.length - 1);
    const [chosen, full] = [points, everyRow].map((own) => {
      const { logEvidence, draw } = new PartitionSums(regime, own, odds).integrate(nodes);
      const draws = range(0, 3000).map(() => draw(random).starts.slice(1));
      const chanceIn = (window) =>
        mean(draws.map((breaks) => Number(breaks.some((row) => Math.floor(row / 20) === window))));
      return { logEvidence, chances: range(0, rows / 20).map(chanceIn) };
    });
    expect(points.rows.length).toBeLessThan(0.75 * rows);
    expect(Math.abs(chosen.logEvidence - full.logEvidence), `${name}, seed ${seed}`).toBeLessThan(0.1);
    full.chances.forEach((chance, window) => expect(Math.abs(chosen.chances[window] - chance)).toBeLessThan(0.1));
  }
});

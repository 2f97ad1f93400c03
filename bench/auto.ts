import { createRandom } from '../src/math/random.ts';
import { recursion } from '../src/testing/kinds/ingredients.ts';
import { fitApart } from './host.ts';
import { report } from './measure.ts';

const targets = [
  { rows: 1000, seconds: 2 },
  { rows: 10_000, seconds: 12 },
  { rows: 100_000, seconds: 120 },
];

/** Regimes of equal length, whose levels take turns three standard deviations apart. */
function simulate(rows: number, regimes: number): number[] {
  const random = createRandom(1);
  return recursion(rows, (_, row) => 3 * (Math.floor((row * regimes) / rows) % 2) + random.normal());
}

export async function benchAuto(): Promise<void> {
  for (const { rows, seconds } of targets) {
    for (const regimes of [1, Math.round(Math.sqrt(rows / 2.5))]) {
      const { result, megabytes } = await fitApart(simulate(rows, regimes));
      const verdict = result.sampling?.converged ? '' : ', NOT CONVERGED';
      const label = `${rows} rows, ${result.breaks.length} of ${regimes - 1} breaks found${verdict}`;
      report(label, result.seconds, 's', { atMost: seconds });
      report('  Peak memory', megabytes, 'MB', { atMost: 1000 });
    }
  }
}

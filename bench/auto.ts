import { createRandom } from '../src/math/random.ts';
import { recursion } from '../src/testing/kinds/ingredients.ts';
import { fitApart } from './host.ts';
import { report } from './measure.ts';

const targets = [
  { rows: 1000, seconds: 2 },
  { rows: 10_000, seconds: 6 },
  { rows: 100_000, seconds: 45 },
];

/** Regimes of equal length, whose levels take turns three standard deviations apart. */
function simulate(rows: number, regimes: number): number[] {
  const random = createRandom(1);
  return recursion(rows, (_, row) => 3 * (Math.floor((row * regimes) / rows) % 2) + random.normal());
}

/** `baseline` is a built checkout of release 0.2.0. `kinds` picks by names such as “1000 rows, no break” and “1000 rows, many breaks”. */
export async function benchAuto(baseline?: string, kinds = /./): Promise<void> {
  for (const { rows, seconds } of targets) {
    for (const regimes of [1, Math.round(Math.sqrt(rows / 2.5))]) {
      if (!kinds.test(`${rows} rows, ${regimes === 1 ? 'no break' : 'many breaks'}`)) continue;
      const values = simulate(rows, regimes);
      const { result, megabytes } = await fitApart(values);
      const verdict = result.sampling?.converged ? '' : ', NOT CONVERGED';
      const label = `${rows} rows, ${result.breaks.length} of ${regimes - 1} breaks found${verdict}`;
      report(label, result.seconds, 's', { atMost: seconds });
      report('  Peak memory', megabytes, 'MB', { atMost: 700 });
      if (!baseline) continue;
      const before = await fitApart(values, {}, baseline);
      report('  in 0.2.0', before.result.seconds, 's');
      report('  Peak memory in 0.2.0', before.megabytes, 'MB');
    }
  }
}

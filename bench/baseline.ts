// Times the built command beside that of another release, so that a speed-up is a ratio from one run.
import { spawnSync } from 'node:child_process';
import { join } from 'node:path';
import { quantile } from '../src/math/summary.ts';
import { report } from './measure.ts';

/** The seconds that a build's command reports, which leave out its start-up. */
export function secondsOf(folder: string, args: string[]): number {
  const command = [join(folder, 'dist/cli/breakscope.js'), ...args, '--json'];
  const { status, stdout, stderr } = spawnSync(process.execPath, command, { encoding: 'utf8', maxBuffer: 2 ** 30 });
  if (status !== 0) throw new Error(stderr);
  return JSON.parse(stdout).seconds;
}

/** Each with the least speed-up over 0.2.0 that is aimed at. */
const commands: [label: string, args: string, atLeast: number][] = [
  ['auto on the bill rate', 'us-tbill.csv', 5],
  ['auto on US inflation', 'us-inflation.csv --column inflation', 2],
  ['The bill rate, 0 to 8 breaks, with evidence', 'us-tbill.csv --model pesaran-pettenuzzo-timmermann', 2],
  ['Deschamps, 909 rows, 12 lags', 'us-real-rate-monthly.csv --column real_rate --model deschamps --set lags=12', 3],
];

/** `baseline` is a built checkout of release 0.2.0. `kinds` picks commands by their labels. */
export async function benchBaseline(baseline: string | undefined, kinds: RegExp): Promise<void> {
  if (!baseline) console.log('  No --baseline folder was given, so there is no release to compare with.');
  for (const [label, args, atLeast] of commands.filter(([label]) => kinds.test(label))) {
    const fit = `fit public/demos/${args}`.split(' ');
    const seconds = quantile(
      [1, 2, 3].map(() => secondsOf('.', fit)),
      0.5,
    );
    report(label, seconds, 's');
    if (!baseline) continue;
    const before = secondsOf(baseline, fit);
    report('  in 0.2.0', before, 's');
    report('  times faster', before / seconds, '×', { atLeast });
  }
}

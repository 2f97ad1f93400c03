import { spawnSync } from 'node:child_process';
import { mkdtempSync, rmSync, writeFileSync } from 'node:fs';
import { tmpdir } from 'node:os';
import { join } from 'node:path';
import { createRandom } from '../src/math/random.ts';
import { dateLabels } from '../src/series/calendar.ts';
import { drawPanel } from '../src/testing/panel-kinds.ts';
import { printPeak } from './host.ts';
import { report } from './measure.ts';

/** The whole run of the command that is built in `folder`, with its start-up. */
function runApart(folder: string, args: string[]): { seconds: number; megabytes: number } {
  const command = ['--import', `data:text/javascript,${printPeak}`, join(folder, 'dist/cli/breakscope.js'), ...args];
  const began = performance.now();
  const { status, stderr } = spawnSync(process.execPath, [...command, '--workers', '2', '--json'], {
    encoding: 'utf8',
    maxBuffer: 2 ** 30,
  });
  if (status !== 0) throw new Error(stderr);
  const peaks = stderr.split('\n').map(Number).filter(Number.isFinite);
  return { seconds: (performance.now() - began) / 1000, megabytes: Math.max(...peaks) / 2 ** 20 };
}

/** Correlated series, of which a quarter have a break of their own and a third share one. */
function panelText(count: number): string {
  const { panel } = drawPanel(
    { count: [count, count], rows: [195, 195], correlation: 0.3, common: { share: 1 / 3, shift: 1 } },
    createRandom(1),
  );
  const series = panel.series.filter((own) => 'values' in own);
  const rows = dateLabels(series[0]).map((date, row) => [date, ...series.map(({ values }) => values[row].toFixed(4))]);
  return [['date', ...series.map(({ name }) => name)], ...rows].join('\n');
}

/** `baseline` is a built checkout of release 0.2.0. `kinds` picks by labels such as “500 series”. */
export async function benchScan(baseline: string | undefined, kinds: RegExp): Promise<void> {
  if (kinds.test('16 series')) {
    const demo = 'public/demos/us-growth-rates.csv';
    report('16 series, the US growth rates', runApart('.', ['scan', demo]).seconds, 's', { atMost: 6 });
    if (baseline)
      report('  fit --all-columns in 0.2.0', runApart(baseline, ['fit', demo, '--all-columns']).seconds, 's');
  }
  const folder = mkdtempSync(join(tmpdir(), 'breakscope-bench-'));
  try {
    for (const count of [125, 500].filter((own) => kinds.test(`${own} series`))) {
      const file = join(folder, 'panel.csv');
      writeFileSync(file, panelText(count));
      const { seconds, megabytes } = runApart('.', ['scan', file]);
      report(`${count} series`, seconds, 's', count === 500 ? { atMost: 120 } : undefined);
      report('  for each series', seconds / count, 's');
      report('  peak memory', megabytes, 'MB', { atMost: 1000 });
    }
  } finally {
    rmSync(folder, { recursive: true });
  }
}

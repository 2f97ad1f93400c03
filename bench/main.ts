import { cpus } from 'node:os';
import { parseArgs } from 'node:util';
import { studyCalibration, studyFalseAlarms, studyPower, studyShortSeries } from './auto-study.ts';
import { studySeeds } from './bill-rate.ts';
import { benchImport } from './import.ts';
import { benchSize, benchWorkers } from './scaling.ts';
import { modelBenchmarks, type Benchmarks } from './targets.ts';
import { studyWangZivot } from './wang-zivot-study.ts';

const benchmarks: Benchmarks = {
  ...modelBenchmarks,
  import: ['Reading files', benchImport],
  page: [
    'The page in Chromium: each demo from a click, and a backtest',
    async () => (await import('./page.ts')).benchPage(),
  ],
  'page-memory': ['The page in Chromium over many runs', async () => (await import('./page.ts')).benchPageMemory()],
};

/** These take minutes, and run only when named. */
const studies: Benchmarks = {
  workers: ['The gain from a second worker, on the demos, at 2,500 iterations', benchWorkers],
  size: ['Each demo, and ten copies of it end to end, at 2,500 iterations', benchSize],
  'false-alarms': ['auto on 200 series of each kind with no break', studyFalseAlarms],
  power: ['auto on 200 series of each kind, with 50 periods on each side of a break', studyPower],
  short: ['auto on 200 series of each kind, of 14 to 48 rows', studyShortSeries],
  calibration: ['auto on 1,600 series with faint breaks or none', studyCalibration],
  seeds: ['Ten seeds on the bill rate to 2002-12, the paper’s priors', studySeeds],
  'wang-zivot': ['Wang and Zivot’s Monte Carlo study, Tables 2 to 5', studyWangZivot],
};

const { values: flags, positionals: named } = parseArgs({
  allowPositionals: true,
  options: { data: { type: 'string' }, chromium: { type: 'boolean' } },
});
const usual = flags.chromium ? modelBenchmarks : benchmarks;
const all = flags.chromium ? usual : { ...usual, ...studies };
const unknown = named.find((name) => !Object.hasOwn(all, name));
if (unknown) {
  console.error(`There is no benchmark “${unknown}”. They are: ${Object.keys(all).join(', ')}.`);
  process.exit(2);
}
console.log(`${cpus().length} × ${cpus()[0].model}, Node ${process.version}`);
for (const name of named.length ? named : Object.keys(usual)) {
  const [title, run] = all[name];
  console.log(`\n${name}: ${title}`);
  if (flags.chromium) await (await import('./chromium/run.ts')).runInChromium(name, flags.data);
  else await run(flags.data);
}

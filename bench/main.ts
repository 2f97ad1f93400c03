import { cpus } from 'node:os';
import { parseArgs } from 'node:util';
import { benchForecasters, benchRbeast } from './auto-peers.ts';
import {
  studyCalibration,
  studyDetection,
  studyFalseAlarms,
  studyLongSeries,
  studyPower,
  studyShortSeries,
} from './auto-study.ts';
import { benchAuto } from './auto.ts';
import { studyBaiPerron } from './bai-perron-study.ts';
import { benchBaseline } from './baseline.ts';
import { studySeeds } from './bill-rate.ts';
import { benchEffect, studyEffects } from './effect.ts';
import { benchImport } from './import.ts';
import { benchSize, benchWorkers } from './scaling.ts';
import { studyScans } from './scan-study.ts';
import { benchScan } from './scan.ts';
import { modelBenchmarks, type Benchmarks } from './targets.ts';
import { studyWangZivot } from './wang-zivot-study.ts';

const { values: flags, positionals: named } = parseArgs({
  allowPositionals: true,
  options: {
    data: { type: 'string' },
    baseline: { type: 'string' },
    forecasts: { type: 'string' },
    every: { type: 'string', default: '16' },
    ordinary: { type: 'string' },
    chromium: { type: 'boolean' },
    kinds: { type: 'string', default: '' },
    replications: { type: 'string', default: '200' },
    seed: { type: 'string', default: '1' },
  },
});
const scope = { kinds: new RegExp(flags.kinds, 'i'), replications: Number(flags.replications) };
for (const name of ['replications', 'every', 'seed'] as const) {
  if (Number.isInteger(Number(flags[name])) && Number(flags[name]) >= 1) continue;
  console.error(`--${name} takes a whole number from 1, not “${flags[name]}”.`);
  process.exit(2);
}
const autoOnEachKind = `auto on ${scope.replications} series of each kind`;

const benchmarks: Benchmarks = {
  ...modelBenchmarks,
  auto: [modelBenchmarks.auto[0], () => benchAuto(flags.baseline, scope.kinds)],
  baseline: ['The command beside that of release 0.2.0, all cores', () => benchBaseline(flags.baseline, scope.kinds)],
  forecasters: [
    'The default model beside R’s ETS, ARIMA and Theta',
    () => benchForecasters(flags.forecasts, Number(flags.every)),
  ],
  rbeast: ['The default model beside Rbeast', () => benchRbeast(flags.ordinary)],
  effect: ['The effect of the seat-belt law, on two workers', benchEffect],
  scan: ['The command on many series of 195 rows, on two workers', () => benchScan(flags.baseline, scope.kinds)],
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
  'false-alarms': [`${autoOnEachKind}, with no break`, () => studyFalseAlarms(scope)],
  short: [`${autoOnEachKind}, of 14 to 48 rows`, () => studyShortSeries(scope)],
  long: [`${autoOnEachKind}, of 2,000 rows with no break`, () => studyLongSeries(scope)],
  detection: [`${autoOnEachKind}, with a plain break`, () => studyDetection(scope)],
  power: [`${autoOnEachKind}, with 50 periods on each side of a break`, () => studyPower(scope)],
  calibration: [`auto on ${8 * scope.replications} series with faint breaks or none`, () => studyCalibration(scope)],
  'effect-study': [
    `Effects in ${scope.replications} series of each kind, beside a regression with a step dummy`,
    () => studyEffects(scope, Number(flags.seed)),
  ],
  'scan-study': [
    `Scans of ${scope.replications} panels of each main kind, and fewer of the others`,
    () => studyScans(scope, Number(flags.seed)),
  ],
  seeds: ['Ten seeds on the bill rate to 2002-12, the paper’s priors', studySeeds],
  'bai-perron': ['Bai–Perron on series with no break, and at its size limits', studyBaiPerron],
  'wang-zivot': ['Wang and Zivot’s Monte Carlo study, Tables 2 to 5', studyWangZivot],
};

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

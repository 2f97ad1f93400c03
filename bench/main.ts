import { cpus } from 'node:os';
import { parseArgs } from 'node:util';
import { studyCalibration, studyFalseAlarms, studyPower } from './auto-study.ts';
import { benchAuto } from './auto.ts';
import { benchBillRate, studySeeds } from './bill-rate.ts';
import { benchCoal } from './coal.ts';
import { benchDeschamps } from './deschamps.ts';
import { benchImport } from './import.ts';
import { benchBacktest, benchMixing, benchVariants } from './maheu-song.ts';
import { benchSize, benchWorkers } from './scaling.ts';
import { studyWangZivot } from './wang-zivot-study.ts';

const benchmarks: Record<string, [string, (dataFolder?: string) => Promise<void>]> = {
  coal: ['Coal-mining counts, two breaks, Chib’s prior, one core', benchCoal],
  mixing: ['Hierarchical SB-LSV, AR(2), the paper’s priors, inflation from 1961-Q2 to 2012-Q2, one core', benchMixing],
  backtest: ['The same model and series, from every origin, all cores', benchBacktest],
  variants: ['Each Maheu–Song variant on the inflation demo, with evidence and forecast, all cores', benchVariants],
  'bill-rate': ['Pesaran–Pettenuzzo–Timmermann on the bill rate to 2002-12, all cores', benchBillRate],
  deschamps: ['Deschamps’ mixture on the monthly real rate, 12 lags, the paper’s priors', benchDeschamps],
  auto: ['The default model on long series, all cores', benchAuto],
  import: ['Reading files', benchImport],
  page: [
    'The page in Chromium: each demo from a click, and a backtest',
    async () => (await import('./page.ts')).benchPage(),
  ],
  'page-memory': ['The page in Chromium over many runs', async () => (await import('./page.ts')).benchPageMemory()],
};

/** These take minutes, and run only when named. */
const studies: typeof benchmarks = {
  workers: ['The gain from a second worker, on the demos, at 2,500 iterations', benchWorkers],
  size: ['Each demo, and ten copies of it end to end, at 2,500 iterations', benchSize],
  'false-alarms': ['auto on 200 series of each kind with no break', studyFalseAlarms],
  power: ['auto on 200 series of each kind, with 50 periods on each side of a break', studyPower],
  calibration: ['auto on 1,600 series with faint breaks or none', studyCalibration],
  seeds: ['Ten seeds on the bill rate to 2002-12, the paper’s priors', studySeeds],
  'wang-zivot': ['Wang and Zivot’s Monte Carlo study, Tables 2 to 5', studyWangZivot],
};
const all = { ...benchmarks, ...studies };

const { values: flags, positionals: named } = parseArgs({
  allowPositionals: true,
  options: { data: { type: 'string' } },
});
const unknown = named.find((name) => !Object.hasOwn(all, name));
if (unknown) {
  console.error(`There is no benchmark “${unknown}”. They are: ${Object.keys(all).join(', ')}.`);
  process.exit(2);
}
console.log(`${cpus().length} × ${cpus()[0].model}, Node ${process.version}`);
for (const name of named.length ? named : Object.keys(benchmarks)) {
  const [title, run] = all[name];
  console.log(`\n${name}: ${title}`);
  await run(flags.data);
}

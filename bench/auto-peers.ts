// Times `auto` beside other programs that need no settings, on series that are not part of this repository.
import { spawnSync } from 'node:child_process';
import { mkdtempSync, readFileSync, rmSync, writeFileSync } from 'node:fs';
import { tmpdir } from 'node:os';
import { basename, join } from 'node:path';
import { finalResult } from '../src/analysis/fit/analyse.ts';
import type { Result } from '../src/analysis/summary/result.ts';
import { quantile, sum } from '../src/math/summary.ts';
import type { Series } from '../src/series/series.ts';
import { DAY, stepsBetween } from '../src/series/time.ts';
import { secondsOf } from './baseline.ts';
import { demo, report, withPool } from './measure.ts';

/** A CSV file in the benchmark's folder, without its extension. */
interface Case {
  name: string;
  horizon: number;
}

const readJson = (path: string) => JSON.parse(readFileSync(path, 'utf8'));

/** The processor seconds that a script prints. Undefined, with the reason, where it could not run. */
function peerSeconds(peer: string, [command, ...args]: string[], input: string): number | undefined {
  const { stdout, stderr } = spawnSync(command, args, { input, encoding: 'utf8', maxBuffer: 2 ** 28 });
  const seconds = /^seconds (\S+)/m.exec(stdout ?? '')?.[1];
  if (seconds) return Number(seconds);
  console.log(`  ${peer} is absent or failed, so there is no peer to compare with. ${stderr?.trim() ?? ''}`);
  return undefined;
}

/** The cases in turn on one worker, as the peers run in one process, and then each by a command of its own. */
async function timeAuto(folder: string, cases: Case[]) {
  const series = await Promise.all(cases.map(({ name }) => demo(name, {}, folder)));
  const results: Result[] = [];
  const inOneWorker = await withPool(async (pool) => {
    const before = process.cpuUsage();
    for (const [i, { horizon }] of cases.entries()) results.push(await finalResult(pool, { horizon }, series[i]));
    const { user, system } = process.cpuUsage(before);
    return (user + system) / 1e6;
  }, 1);
  const commands = cases.map(({ name, horizon }) =>
    secondsOf('.', ['fit', join(folder, `${name}.csv`), '--horizon', String(horizon), '--workers', '1']),
  );
  return { series, results, inOneWorker, asCommands: sum(commands) };
}

function reportBeside(
  ours: { inOneWorker: number; asCommands: number },
  peer: string,
  seconds: number | undefined,
  atMost: number,
): void {
  if (seconds) report(`${peer}, processor time`, seconds, 's');
  const ways: [string, number][] = [
    ['auto in one worker, processor time of all threads', ours.inOneWorker],
    ['auto by a new command for each series, time on the clock', ours.asCommands],
  ];
  for (const [label, own] of ways) {
    report(label, own, 's');
    if (seconds) report('  times the peer’s', own / seconds, '×', { atMost });
  }
}

/** An entry of series.json. `start` is a year and a period in it, from 1. */
interface HeldOut {
  perYear: 1 | 4 | 12;
  start: [number, number];
  history: number[];
  outcomes: number[];
}

function csvOf({ perYear, start: [year, period], history }: HeldOut): string {
  const lines = history.map((value, row) => {
    const part = ((period - 1 + row) % perYear) + 1;
    const suffix = { 1: '', 4: `-Q${part}`, 12: `-${String(part).padStart(2, '0')}` }[perYear];
    return `${year + Math.floor((period - 1 + row) / perYear)}${suffix},${value}`;
  });
  return ['date,value', ...lines].join('\n');
}

/** Each line of its input holds the periods in a year, the horizon and the values. */
const threeForecasters = `suppressMessages(library(forecast)); lines <- readLines("stdin")
  used <- system.time(for (line in lines) {
    numbers <- scan(text = line, quiet = TRUE); h <- numbers[2]; y <- ts(numbers[-(1:2)], frequency = numbers[1])
    forecast(ets(y), h = h, level = 90); forecast(auto.arima(y), h = h, level = 90); thetaf(y, h = h, level = 90)
  })
  cat("\\nseconds", used[["user.self"]] + used[["sys.self"]])`;

export async function benchForecasters(folder: string | undefined, every: number): Promise<void> {
  if (!folder) return console.log('  No --forecasts folder was given, so there are no series to time.');
  const all: HeldOut[] = readJson(join(folder, 'series.json'));
  const sample = all.filter((_, i) => i % every === 0);
  console.log(`  ${sample.length} of the ${all.length} series: one in ${every}, from the first. Times are totals.`);
  const files = mkdtempSync(join(tmpdir(), 'breakscope-bench-'));
  try {
    sample.forEach((series, i) => writeFileSync(join(files, `${i}.csv`), csvOf(series)));
    const ours = await timeAuto(
      files,
      sample.map(({ outcomes }, i) => ({ name: String(i), horizon: outcomes.length })),
    );
    const lines = sample.map(
      ({ perYear, outcomes, history }) => `${perYear} ${outcomes.length} ${history.join(' ')}\n`,
    );
    const peer = peerSeconds(
      'R’s forecast (Debian: r-cran-forecast)',
      ['Rscript', '-e', threeForecasters],
      lines.join(''),
    );
    reportBeside(ours, 'ETS, ARIMA and Theta', peer, 1);
  } finally {
    rmSync(files, { recursive: true });
  }
}

const daysInSeason: Record<string, number> = { day: 1, weekend: 7, week: 7, month: 30.44, year: 365.25 };

/** In rows, the shortest season of the leading form, or 0. */
function periodOf({ times }: Series, { choice }: Result): number {
  const gap = quantile(stepsBetween(times), 0.5);
  const lengths = [choice?.options.seasons].flat().map((id) => Number(id) || (daysInSeason[String(id)] * DAY) / gap);
  return Math.round(lengths.filter((length) => length >= 2).sort((a, b) => a - b)[0] ?? 0);
}

const beast = `import json, sys, time, numpy, Rbeast
cases = json.load(sys.stdin)
began = time.process_time()
for period, values in cases:
    season = dict(season='harmonic', period=period) if period else dict(season='none')
    Rbeast.beast(numpy.array(values, dtype=float), quiet=True, **season)
print('\\nseconds', time.process_time() - began)`;

/** The folder's expected.json lists commands. Those that count the breaks of a file in the folder itself are timed. */
export async function benchRbeast(folder?: string): Promise<void> {
  if (!folder) return console.log('  No --ordinary folder was given, so there are no series to time.');
  const listed: { args: string[]; expect: object }[] = readJson(join(folder, 'expected.json'));
  const cases = listed
    .filter(({ args: [, file], expect }) => 'breaks.length' in expect && file === basename(file))
    .map(({ args }) => ({
      name: basename(args[1], '.csv'),
      horizon: args.includes('--horizon') ? Number(args[args.indexOf('--horizon') + 1]) : 12,
    }));
  const ours = await timeAuto(folder, cases);
  const input = ours.series.map((series, i) => [periodOf(series, ours.results[i]), Array.from(series.values)]);
  console.log(
    `  ${cases.length} series, in total. Rbeast is told these periods, 0 for none: ${input.map(([period]) => period).join(' ')}.`,
  );
  const peer = peerSeconds('Rbeast for Python (conda-forge: rbeast)', ['python3', '-c', beast], JSON.stringify(input));
  reportBeside(ours, 'Rbeast', peer, 6);
}

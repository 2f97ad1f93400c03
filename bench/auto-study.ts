import { locateBreaks } from '../src/analysis/break-windows.ts';
import { buildFit } from '../src/analysis/job.ts';
import { quickPosterior } from '../src/analysis/quick-posterior.ts';
import { completeSpec } from '../src/analysis/validate.ts';
import { createRandom, drawIndex, type Random } from '../src/math/random.ts';
import { mean, range } from '../src/math/summary.ts';
import type { Series } from '../src/series/series.ts';
import { drawPoisson } from '../src/testing/counts.ts';
import { numbered, report } from './measure.ts';
import { drawStudent, monthly, recursion } from './simulated.ts';

const replications = 200;
/** Shorter chains than a fit's, which blur a probability by about two points. */
const effort = { chains: 2, iterations: 300, warmUp: 200 };
const reach = 5;

/** The breaks that `auto` lists, by the series' row. */
async function listedBreaks(series: Series, seed: number) {
  const fit = await buildFit(completeSpec({}), series);
  const { firstRow } = fit.frame;
  return locateBreaks(quickPosterior(fit, seed, effort, 0).posterior.dating).map(({ row, basin, probability }) => ({
    row: firstRow + row,
    covers: (truth: number) => truth >= firstRow + basin.from && truth < firstRow + basin.to,
    probability,
  }));
}

const steadyKinds: Record<string, (rows: number, random: Random) => Series> = {
  white: (rows, random) => numbered(recursion(rows, () => random.normal())),
  persistent(rows, random) {
    const persistence = 0.5 + 0.45 * random.uniform();
    const first = random.normal() / Math.sqrt(1 - persistence ** 2);
    return numbered(recursion(rows, (previous) => persistence * previous + random.normal(), first));
  },
  'random walk': (rows, random) => numbered(recursion(rows, (previous) => previous + random.normal())),
  trending(rows, random) {
    const [rise, persistence] = [2 * 20 ** random.uniform(), 0.6 * random.uniform()];
    const noise = recursion(rows, (previous) => persistence * previous + random.normal());
    return numbered(noise.map((value, row) => value + (rise * row) / rows));
  },
  seasonal(rows, random) {
    const size = 0.5 + 3 * random.uniform();
    const pattern = range(0, 12).map((month) => size * (Math.sin((Math.PI * month) / 6) + 0.5 * random.normal()));
    return monthly(recursion(rows, (_, row) => pattern[row % 12] + random.normal()));
  },
  'fat-tailed': (rows, random) => numbered(recursion(rows, () => drawStudent(3, random))),
  'overdispersed counts'(rows, random) {
    const [average, size] = [2 * 100 ** random.uniform(), 1 + 4 * random.uniform()];
    return numbered(recursion(rows, () => drawPoisson(random.gamma(size, size / average), random)));
  },
};

const breakingKinds = [
  { name: 'Level shift of two s.d.', atLeast: 90, after: (shock: number) => shock + 2 },
  { name: 'Volatility tripled', atLeast: 80, after: (shock: number) => 3 * shock },
  { name: 'Volatility cut to a third', atLeast: 80, after: (shock: number) => shock / 3 },
];

async function percentOf(holds: (seed: number) => Promise<boolean>): Promise<number> {
  let count = 0;
  for (const seed of range(1, replications + 1)) count += Number(await holds(seed));
  return (100 * count) / replications;
}

async function reportFalseAlarms(fewest: number, most: number, target?: { atMost: number }): Promise<void> {
  for (const [kind, [name, simulate]] of Object.entries(steadyKinds).entries()) {
    const alarms = await percentOf(async (seed) => {
      const random = createRandom(seed, kind);
      return (await listedBreaks(simulate(fewest + drawIndex(most - fewest + 1, random), random), seed)).length > 0;
    });
    report(`No break, ${name}: given one`, alarms, '%', target);
  }
}

export const studyFalseAlarms = (): Promise<void> => reportFalseAlarms(100, 300, { atMost: 5 });

export async function studyShortSeries(): Promise<void> {
  await reportFalseAlarms(14, 48);
  for (const size of [4, 8, 20]) {
    const found = await percentOf(async (seed) => {
      const random = createRandom(seed, size, 3);
      const rows = 14 + drawIndex(35, random);
      const truth = 5 + drawIndex(rows - 9, random);
      const values = recursion(rows, (_, row) => random.normal() + (row < truth ? 0 : size));
      return (await listedBreaks(numbered(values), seed)).some(({ row }) => Math.abs(row - truth) <= 1);
    });
    report(`Level shift of ${size} s.d.: found within one period`, found, '%');
  }
}

export async function studyPower(): Promise<void> {
  for (const [kind, { name, atLeast, after }] of breakingKinds.entries()) {
    const found = await percentOf(async (seed) => {
      const random = createRandom(seed, kind, 1);
      const values = recursion(100, (_, row) => (row < 50 ? random.normal() : after(random.normal())));
      return (await listedBreaks(numbered(values), seed)).some(({ row }) => Math.abs(row - 50) <= reach);
    });
    report(`${name}: found within ${reach} periods`, found, '%', { atLeast });
  }
}

/** As likely as not a series has no break; otherwise one to three, of every size from the invisible to the obvious. */
function seriesWithFaintBreaks(random: Random) {
  const rows = 150;
  const count = random.uniform() < 0.5 ? 0 : 1 + drawIndex(3, random);
  const truths = range(0, count).map(() => 10 + drawIndex(rows - 20, random));
  let [level, volatility] = [0, 1];
  const values = recursion(rows, (_, row) => {
    if (truths.includes(row)) [level, volatility] = [level + random.normal(), Math.exp(0.3 * random.normal())];
    return level + volatility * random.normal();
  });
  return { series: numbered(values), truths };
}

export async function studyCalibration(): Promise<void> {
  const listed: { probability: number; isReal: number }[] = [];
  for (const seed of range(1, 8 * replications + 1)) {
    const { series, truths } = seriesWithFaintBreaks(createRandom(seed, 0, 2));
    for (const { probability, covers } of await listedBreaks(series, seed))
      listed.push({ probability, isReal: Number(truths.some(covers)) });
  }
  for (const [from, to] of [
    [0.5, 0.7],
    [0.7, 0.9],
    [0.9, 1],
  ]) {
    const band = listed.filter(({ probability }) => probability > from && probability <= to);
    const stated = Math.round(100 * mean(band.map(({ probability }) => probability)));
    report(`${band.length} breaks listed at about ${stated}%: real`, 100 * mean(band.map(({ isReal }) => isReal)), '%');
  }
}

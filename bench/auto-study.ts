import { buildFit } from '../src/analysis/run/job.ts';
import { quickPosterior } from '../src/analysis/run/quick-posterior.ts';
import { completeSpec } from '../src/analysis/spec/validate.ts';
import { locateBreaks } from '../src/analysis/summary/break-windows.ts';
import { createRandom, drawIndex, type Random } from '../src/math/random.ts';
import { mean, range } from '../src/math/summary.ts';
import type { Series } from '../src/series/series.ts';
import { recursion } from '../src/testing/kinds/ingredients.ts';
import { alwaysBreaking, fewestRows, seriesKinds } from '../src/testing/series-kinds.ts';
import { numbered, report } from './measure.ts';

export interface StudyScope {
  /** Which of the simulated kinds to study, by name. */
  kinds: RegExp;
  replications: number;
}

/** Shorter chains than a fit's, which blur a probability by about two points. */
const effort = { chains: 2, iterations: 300, warmUp: 200 };
const reach = 5;

/** The breaks that `auto` lists, by the series' row. */
async function listedBreaks(series: Series, seed: number) {
  const fit = await buildFit(completeSpec({}), series);
  const { firstRow } = fit.frame;
  return locateBreaks(quickPosterior(fit, seed, effort, 0).posterior.dating).map(
    ({ row, basin, window, probability }) => ({
      row: firstRow + row,
      covers: (truth: number) => truth >= firstRow + basin.from && truth < firstRow + basin.to,
      isNear: (truth: number) =>
        Math.abs(firstRow + row - truth) <= reach || (truth >= firstRow + window.from && truth < firstRow + window.to),
      probability,
    }),
  );
}

const breakingKinds = [
  { name: 'Level shift of two s.d.', atLeast: 90, after: (shock: number) => shock + 2 },
  { name: 'Volatility tripled', atLeast: 80, after: (shock: number) => 3 * shock },
  { name: 'Volatility cut to a third', atLeast: 80, after: (shock: number) => shock / 3 },
];

async function percentOf(replications: number, holds: (seed: number) => Promise<boolean>): Promise<number> {
  let count = 0;
  for (const seed of range(1, replications + 1)) count += Number(await holds(seed));
  return (100 * count) / replications;
}

/** The fewest and most rows for a kind that needs so many, or nothing if it cannot be that short. */
type Lengths = (needed: number) => [number, number] | undefined;

const short: Lengths = (needed) => (needed <= 14 ? [14, 48] : undefined);
const usual: Lengths = (needed) => [Math.max(100, needed), Math.max(300, Math.round(1.5 * needed))];
const long: Lengths = () => [2000, 2000];

function* kindsIn({ kinds }: StudyScope, lengths: Lengths) {
  for (const [index, [name, simulate]] of Object.entries(seriesKinds).entries()) {
    const span = lengths(fewestRows[name] ?? 0);
    if (!span || !kinds.test(name)) continue;
    const [fewest, most] = span;
    const draw = (seed: number, hasBreak: boolean) => {
      const random = hasBreak ? createRandom(seed, index, 4) : createRandom(seed, index);
      return simulate(fewest + drawIndex(most - fewest + 1, random), random, hasBreak);
    };
    yield { name, label: `${name}, ${fewest === most ? most : `${fewest}–${most}`} rows`, draw };
  }
}

async function reportFalseAlarms(scope: StudyScope, lengths: Lengths): Promise<void> {
  for (const { name, label, draw } of kindsIn(scope, lengths)) {
    if (alwaysBreaking.has(name)) continue;
    const alarms = await percentOf(
      scope.replications,
      async (seed) => (await listedBreaks(draw(seed, false).series, seed)).length > 0,
    );
    report(`${label}: false alarm`, alarms, '%', { atMost: 5 });
  }
}

export const studyFalseAlarms = (scope: StudyScope): Promise<void> => reportFalseAlarms(scope, usual);
export const studyLongSeries = (scope: StudyScope): Promise<void> => reportFalseAlarms(scope, long);

/** A listed break answers for one true break only, so an episode needs both its ends, and a break listed twice is extra. */
export async function studyDetection(scope: StudyScope): Promise<void> {
  for (const { label, draw } of kindsIn(scope, usual)) {
    let [allFound, withExtra] = [0, 0];
    for (const seed of range(1, scope.replications + 1)) {
      const { series, breakRows } = draw(seed, true);
      const unmatched = await listedBreaks(series, seed);
      let missed = 0;
      for (const truth of breakRows) {
        const match = unmatched.findIndex(({ isNear }) => isNear(truth));
        if (match < 0) missed++;
        else unmatched.splice(match, 1);
      }
      allFound += Number(missed === 0);
      withExtra += Number(unmatched.length > 0);
    }
    report(`${label}: found`, (100 * allFound) / scope.replications, '%');
    report('  with an extra break', (100 * withExtra) / scope.replications, '%');
  }
}

export async function studyShortSeries(scope: StudyScope): Promise<void> {
  await reportFalseAlarms(scope, short);
  for (const size of [4, 8, 20]) {
    const found = await percentOf(scope.replications, async (seed) => {
      const random = createRandom(seed, size, 3);
      const rows = 14 + drawIndex(35, random);
      const truth = 5 + drawIndex(rows - 9, random);
      const values = recursion(rows, (_, row) => random.normal() + (row < truth ? 0 : size));
      return (await listedBreaks(numbered(values), seed)).some(({ row }) => Math.abs(row - truth) <= 1);
    });
    report(`Level shift of ${size} s.d.: found within one period`, found, '%');
  }
}

export async function studyPower({ replications }: StudyScope): Promise<void> {
  for (const [kind, { name, atLeast, after }] of breakingKinds.entries()) {
    const found = await percentOf(replications, async (seed) => {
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

export async function studyCalibration({ replications }: StudyScope): Promise<void> {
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

import tCdf from '@stdlib/stats-base-dists-t-cdf';
import { estimateEffect } from '../src/analysis/effect/effect.ts';
import type { Interval } from '../src/analysis/effect/types.ts';
import { excludesZero, isClaimed } from '../src/analysis/effect/verdict.ts';
import { finalOf } from '../src/analysis/run/run.ts';
import type { TaskRunner } from '../src/analysis/run/tasks.ts';
import { addOuter, cholesky, dot, inverseDiagonal, solveLower, solveUpper, zeroMatrix } from '../src/math/matrix.ts';
import { createRandom } from '../src/math/random.ts';
import { mean, quantile, range, sum } from '../src/math/summary.ts';
import { dateLabels } from '../src/series/calendar.ts';
import { drawEffectCase, effectKinds } from '../src/testing/effect-kinds.ts';
import { between, drawSign } from '../src/testing/kinds/ingredients.ts';
import type { StudyScope } from './auto-study.ts';
import { demo, report, timed, withPool } from './measure.ts';

export async function benchEffect(): Promise<void> {
  const choices = { column: 'drivers', predictors: ['rear'] };
  const series = await demo('uk-road-casualties', choices);
  const input = { date: '1983-02', series: choices };
  const { seconds, value } = await withPool((pool) => timed(() => finalOf(estimateEffect(pool, input, series))), 2);
  report(`With ${value.placebos.length} placebos`, seconds, 's', { atMost: 5 });
}

type Case = ReturnType<typeof drawEffectCase>;

/** What one method made of one series, without an effect and with one. The width is in the series' own noise. */
interface Trial {
  covers: boolean;
  claimsFalsely: boolean;
  finds: boolean;
  width: number;
}

/** The effect does not touch the rows before the date, so one fit serves both: the gap moves by just the effect. */
async function tryBreakscope(pool: TaskRunner, { series, from, unit }: Case, size: number): Promise<Trial> {
  const input = { date: dateLabels(series)[from], placebos: 0 };
  const plan = await pool.run('planEffect', { input, series });
  const { effect, wide } = (await pool.run('measureEffect', { ...plan, series })).gaps;
  async function claims(shift: number): Promise<boolean> {
    const moved = ({ median, lower, upper }: Interval) => ({
      median: median + shift,
      lower: lower + shift,
      upper: upper + shift,
    });
    if (!excludesZero(moved(effect.average))) return false;
    const values = series.values.map((value, row) => (row < from ? value : value + shift));
    const { probability } = await pool.run('weighChange', { ...plan, series: { ...series, values } });
    return isClaimed(moved(effect.average), moved(wide), probability);
  }
  return {
    covers: !excludesZero(effect.average),
    claimsFalsely: await claims(0),
    finds: await claims(size),
    width: (effect.average.upper - effect.average.lower) / unit,
  };
}

/** Student's t at which so much lies below, by bisection. */
function tQuantile(probability: number, degrees: number): number {
  let [low, high] = [0, 100];
  while (high - low > 1e-9)
    if (tCdf((low + high) / 2, degrees) < probability) low = (low + high) / 2;
    else high = (low + high) / 2;
  return low;
}

/** Least squares on a step and all the controls. It is told of a trend or a season, and claims an effect at the 5% level. */
function tryStepDummy(kind: string, { series, from, rows, periods, unit }: Case, size: number): Trial {
  const design = range(0, rows).map((row) => [
    Number(row >= from),
    1,
    ...(kind === 'Trending' ? [row / rows] : []),
    ...(kind === 'Seasonal' ? range(1, periods).map((phase) => Number(row % periods === phase)) : []),
    ...series.predictors.map(({ values }) => values[row] - values[0]),
  ]);
  const gram = zeroMatrix(design[0].length);
  for (const regressors of design) addOuter(gram, regressors, 1);
  const factor = cholesky(gram);
  const products = design[0].map((_, j) => sum(design.map((regressors, row) => regressors[j] * series.values[row])));
  const coefficients = solveUpper(factor, solveLower(factor, products));
  const degrees = rows - coefficients.length;
  const squares = sum(design.map((regressors, row) => (series.values[row] - dot(regressors, coefficients)) ** 2));
  const error = Math.sqrt((squares / degrees) * inverseDiagonal(factor)[0]);
  const [reach, critical] = [0.95, 0.975].map((probability) => error * tQuantile(probability, degrees));
  const [step] = coefficients;
  return {
    covers: Math.abs(step) <= reach,
    claimsFalsely: Math.abs(step) > critical,
    finds: Math.abs(step + size) > critical,
    width: (2 * reach) / unit,
  };
}

function summarise(method: string, trials: Trial[], hasTargets: boolean): string {
  const share = (name: keyof Trial) => 100 * mean(trials.map((trial) => Number(trial[name])));
  const [covered, claimed] = [share('covers'), share('claimsFalsely')];
  const width = quantile(
    trials.map((trial) => trial.width),
    0.5,
  );
  const isMet = covered >= 85 && covered <= 95 && claimed <= 6;
  const figures = `covers ${covered.toFixed(1)}%, false claims ${claimed.toFixed(1)}%, median width ${width.toFixed(2)}, power ${share('finds').toFixed(1)}%`;
  return `    ${method.padEnd(12)}${figures}${hasTargets ? `  targets ${isMet ? 'met' : 'MISSED'}` : ''}`;
}

/** `kinds` picks by names such as “White, no controls” and “White, with controls”. */
export async function studyEffects({ kinds, replications }: StudyScope, seed: number): Promise<void> {
  await withPool(async (pool) => {
    for (const [index, [kind, simulate]] of Object.entries(effectKinds).entries()) {
      for (const hasControls of [false, true]) {
        const label = `${kind}, ${hasControls ? 'with' : 'no'} controls`;
        if (!kinds.test(label)) continue;
        const cases = range(0, replications).map((replication) => {
          const random = createRandom(seed, index, Number(hasControls), replication);
          const own = drawEffectCase(simulate, hasControls, random);
          return { own, size: own.unit * drawSign(random) * between(1, 4, random) };
        });
        const ours = await Promise.all(cases.map(({ own, size }) => tryBreakscope(pool, own, size)));
        const dummies = cases.map(({ own, size }) => tryStepDummy(kind, own, size));
        console.log(`  ${label}\n${summarise('Breakscope', ours, true)}\n${summarise('Step dummy', dummies, false)}`);
      }
    }
  });
}

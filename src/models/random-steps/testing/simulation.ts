import { drawStarts } from '../../../durations/prior.ts';
import { dot } from '../../../math/matrix.ts';
import { firstTwoMoments, partitionStatistics, within, regimeAt } from '../../../testing/regimes.ts';
import { designOf, simulateRows, subjectOf, type SimulatedModel } from '../../../testing/simulated-model.ts';
import { poissonDates } from '../durations.ts';
import { steppingFuture } from '../fit.ts';
import type { StepPriors } from '../regimes.ts';
import { stepSampler, type StepState } from '../sampler.ts';

export function tightPriors(rows: number): StepPriors {
  return {
    first: { means: [0.3, 0.2, 0], variances: [1, 0.04, 0.5] },
    steps: [3, 0.05, 3].map((rate) => ({ shape: 5, rate })),
    dates: poissonDates({ shape: 4, rate: 1 }, rows),
    floor: 0,
  };
}

/** How far one parameter's squared steps exceed their variance, in total. */
function excessOf(regimes: number[][], i: number, variance: number): number {
  return regimes.slice(1).reduce((total, regime, own) => total + (regime[i] - regimes[own][i]) ** 2 / variance - 1, 0);
}

export function simulatedSteps(rows = 14, priors = tightPriors(rows)): SimulatedModel<StepState> {
  const { first, steps, dates } = priors;
  const lags = first.means.length - 2;
  return {
    drawPrior(random) {
      const timing = dates.draw(random);
      const starts = drawStarts(dates.decode(timing), random);
      const stepVariances = steps.map((size) =>
        typeof size === 'number' ? size : 1 / random.gamma(size.shape, size.rate),
      );
      let regime = first.means;
      const regimes = starts.map((start) => {
        const variances = start === 0 ? first.variances : stepVariances;
        return (regime = regime.map((value, i) => value + Math.sqrt(variances[i]) * random.normal()));
      });
      return { starts, regimes, stepVariances, timing };
    },
    drawData: (state, random) =>
      simulateRows(lags, rows, (row, regressors) => {
        const regime = regimeAt(state, row);
        return dot(regressors, regime) + Math.exp(regime[lags + 1] / 2) * random.normal();
      }),
    samplerOn: (values) => stepSampler(designOf(values, lags), priors),
    statistics({ starts, regimes, stepVariances, timing }, values) {
      const last = regimes[regimes.length - 1];
      const shock = values[rows + lags - 1] - dot([1, ...values.slice(rows - 1, -1).reverse()], last);
      return {
        ...firstTwoMoments('dates', [starts.length, starts[1] ?? rows, starts[starts.length - 1], ...timing]),
        ...firstTwoMoments('first regime', regimes[0]),
        ...firstTwoMoments(
          'whole walk',
          last.map((value, i) => value - regimes[0][i]),
        ),
        ...firstTwoMoments('step sizes', stepVariances.filter(Boolean).map(Math.log)),
        ...Object.fromEntries(
          stepVariances.flatMap((variance, i) =>
            variance ? [[`excess of steps ${i}`, excessOf(regimes, i, variance)]] : [],
          ),
        ),
        shock: shock ** 2 * Math.exp(-last[lags + 1]),
      };
    },
  };
}

export const subjectUnder = (priorsOf: (rows: number) => StepPriors) =>
  subjectOf({
    simulated: (rows) => simulatedSteps(rows, priorsOf(rows)),
    ranked: ({ starts, regimes, timing, stepVariances }, rows) =>
      partitionStatistics(within({ starts, regimes, shared: { durations: timing, stepVariances } }, rows), rows),
    future: (values, draws, rows) => steppingFuture(designOf(values, 1), priorsOf(rows), draws),
  });

export const subjects = { 'one lag': subjectUnder(tightPriors) };

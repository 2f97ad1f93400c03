import { drawStarts } from '../../../durations/prior.ts';
import { lowerBound } from '../../../math/summary.ts';
import { firstTwoMoments, partitionStatistics, within } from '../../../testing/regimes.ts';
import { designOf, simulateRows, subjectOf, type SimulatedModel } from '../../../testing/simulated-model.ts';
import { constantHazard } from '../../steps/priors.ts';
import { levelShiftFuture } from '../forecast.ts';
import { levelShiftSampler, type LevelShiftPriors, type LevelShiftState } from '../sampler.ts';

export function tightPriors(rows: number): LevelShiftPriors {
  return {
    firstLevel: { mean: 0.3, variance: 1 },
    step: { shape: 5, rate: 12 },
    lagCoefficients: { means: [0.4, -0.3], variances: [0.04, 0.04] },
    precision: { shape: 4, rate: 3 },
    dates: constantHazard(3, 10, rows),
    floor: 0,
  };
}

/** (9) as the paper states it. `lagged` holds the previous values, newest first. */
export function meanAt({ starts, levels, lagCoefficients }: LevelShiftState, row: number, lagged: number[]): number {
  const levelAt = (own: number) => levels[Math.max(0, lowerBound(starts, own + 1) - 1)];
  return lagCoefficients.reduce((total, own, i) => total + own * (lagged[i] - levelAt(row - 1 - i)), levelAt(row));
}

export function simulatedLevelShifts(rows = 14, priors = tightPriors(rows)): SimulatedModel<LevelShiftState> {
  const { firstLevel, step, lagCoefficients, precision, dates } = priors;
  const lags = lagCoefficients.means.length;
  return {
    drawPrior(random) {
      const timing = dates.draw(random);
      const starts = drawStarts(dates.decode(timing), random);
      const stepVariance = typeof step === 'number' ? step : 1 / random.gamma(step.shape, step.rate);
      let level = firstLevel.mean;
      return {
        timing,
        starts,
        stepVariance,
        levels: starts.map(
          (start) => (level += Math.sqrt(start ? stepVariance : firstLevel.variance) * random.normal()),
        ),
        lagCoefficients: lagCoefficients.means.map(
          (mean, i) => mean + Math.sqrt(lagCoefficients.variances[i]) * random.normal(),
        ),
        variance: 1 / random.gamma(precision.shape, precision.rate),
      };
    },
    drawData: (state, random) =>
      simulateRows(
        lags,
        rows,
        (row, [, ...lagged]) => meanAt(state, row, lagged) + Math.sqrt(state.variance) * random.normal(),
      ),
    samplerOn: (values) => levelShiftSampler(designOf(values, lags), priors),
    statistics(state, values) {
      const { starts, levels, timing, variance, stepVariance } = state;
      const shock = values[rows + lags - 1] - meanAt(state, rows - 1, values.slice(0, -1).reverse());
      return {
        ...firstTwoMoments('dates', [starts.length, starts[1] ?? rows, starts[starts.length - 1], ...timing]),
        ...firstTwoMoments('levels', [levels[0], levels[levels.length - 1] - levels[0]]),
        ...firstTwoMoments('law', [...state.lagCoefficients, Math.log(variance), Math.log(stepVariance)]),
        adjacent: starts.filter((start, i) => starts[i + 1] === start + 1).length,
        shock: shock ** 2 / variance,
      };
    },
  };
}

const subject = subjectOf({
  simulated: simulatedLevelShifts,
  ranked({ starts, levels, timing, lagCoefficients, variance, stepVariance }, rows) {
    const shared = { durations: timing, lagCoefficients, variances: [variance, stepVariance] };
    return partitionStatistics(within({ starts, regimes: levels.map((level) => [level]), shared }, rows), rows);
  },
  future: (values, draws, rows) => levelShiftFuture(designOf(values, 2), tightPriors(rows).dates, draws),
});

export const subjects = { 'two lags': subject };

import type { Sampler } from '../../inference/chains/sampler.ts';
import { diagonal } from '../../math/matrix.ts';
import type { Random } from '../../math/random.ts';
import { mean, sum } from '../../math/summary.ts';
import type { GammaPrior } from '../../regimes/regime.ts';
import type { Design } from '../../series/design.ts';
import { presentValues } from '../../series/values.ts';
import { residualVariance } from '../regression/moving-parameters.ts';
import { drawCanonicalNormal, type Normals } from '../regression/plain-regression.ts';
import { drawStepVariance, scatteredStarts, type StepDates, type StepSize } from '../steps/priors.ts';
import { dateMover } from './dates.ts';
import { Levels, type LevelLaw } from './levels.ts';

export interface LevelShiftPriors {
  firstLevel: { mean: number; variance: number };
  step: StepSize;
  lagCoefficients: Normals;
  /** Of the shocks. */
  precision: GammaPrior;
  dates: StepDates;
  /** Added to each squared residual. */
  floor: number;
}

export interface LevelShiftState extends LevelLaw {
  starts: number[];
  levels: number[];
  /** The free vector of the dates' prior. */
  timing: number[];
}

/** Fills in the series less its level. The values before the first modelled row belong to the first regime. */
export function fillDeviations(
  { history, firstRow }: Design,
  starts: number[],
  levels: number[],
  deviations: Float64Array,
): Float64Array {
  for (let own = 0, at = 0; own < starts.length; own++) {
    const end = own + 1 < starts.length ? firstRow + starts[own + 1] : history.length;
    for (; at < end; at++) deviations[at] = history[at] - levels[own];
  }
  return deviations;
}

export function shockOf(deviations: Float64Array, at: number, lagCoefficients: number[]): number {
  let shock = deviations[at];
  for (let i = 0; i < lagCoefficients.length; i++) shock -= lagCoefficients[i] * deviations[at - 1 - i];
  return shock;
}

/** Pesaran et al. (2005), (9). A draw's regime is its level, the lag coefficients and the variance. */
export function levelShiftSampler(design: Design, priors: LevelShiftPriors): Sampler<LevelShiftState> {
  const { rows, lags, firstRow, observed, observedCount, history } = design;
  const levels = new Levels(design, priors.firstLevel);
  const moveDates = dateMover(design, (starts) => levels.logEvidence(starts));
  const deviations = new Float64Array(history.length);

  /** The lag coefficients and then the variance, given the levels. */
  function drawAutoregression(state: LevelShiftState, random: Random): void {
    fillDeviations(design, state.starts, state.levels, deviations);
    const crossProduct = (first: number, second: number) => {
      let total = 0;
      for (let row = 0, at = firstRow; row < rows; row++, at++)
        if (observed[row]) total += deviations[at - first] * deviations[at - second];
      return total / state.variance;
    };
    const { means, variances } = priors.lagCoefficients;
    const precision = diagonal(variances.map((variance) => 1 / variance));
    for (let i = 0; i < lags; i++) for (let j = 0; j <= i; j++) precision[i][j] += crossProduct(i + 1, j + 1);
    const information = means.map((centre, i) => centre / variances[i] + crossProduct(0, i + 1));
    state.lagCoefficients = drawCanonicalNormal(precision, information, random);

    let squares = observedCount * priors.floor;
    for (let row = 0; row < rows; row++)
      if (observed[row]) squares += shockOf(deviations, firstRow + row, state.lagCoefficients) ** 2;
    state.variance = 1 / random.gamma(priors.precision.shape + observedCount / 2, priors.precision.rate + squares / 2);
  }

  /**
   * Near a unit root the levels act as a drift, and tie the persistence down. So it also moves with them integrated
   * out: by a step of any size, or to its mirror image about 1, where the same drift needs levels of the other sign.
   */
  function movePersistence(state: LevelShiftState, random: Random): void {
    const { means, variances } = priors.lagCoefficients;
    const logPosterior = (lagCoefficients: number[]) => {
      levels.setLaw({ ...state, lagCoefficients });
      return levels.logEvidence(state.starts) - (lagCoefficients[0] - means[0]) ** 2 / (2 * variances[0]);
    };
    const current = state.lagCoefficients;
    const change = random.uniform() < 0.3 ? 2 * (1 - sum(current)) : 0.1 * 0.01 ** random.uniform() * random.normal();
    const proposed = current.with(0, current[0] + change);
    if (Math.log(random.uniform()) < logPosterior(proposed) - logPosterior(current)) state.lagCoefficients = proposed;
  }

  return {
    init(random) {
      const starts = scatteredStarts(rows, random);
      const average = mean(presentValues(history));
      const state = {
        starts,
        levels: starts.map(() => average),
        lagCoefficients: priors.lagCoefficients.means,
        variance: residualVariance(design),
        stepVariance: drawStepVariance(priors.step, [], random),
        timing: priors.dates.draw(random),
      };
      drawAutoregression(state, random);
      return state;
    },

    resume: (state) => ({ ...state }),

    step(state, random) {
      if (lags > 0) movePersistence(state, random);
      levels.setLaw(state);
      const starts = (state.starts = moveDates(state.starts, priors.dates.oddsGiven(state.timing), random));
      state.timing = priors.dates.update(state.timing, starts, random);
      state.levels = levels.draw(starts, random);
      state.stepVariance = drawStepVariance(priors.step, state.levels, random);
      drawAutoregression(state, random);
      const regimes = state.levels.map((level) => [level, ...state.lagCoefficients, state.variance]);
      return { starts, regimes, shared: { durations: state.timing, stepVariance: [state.stepVariance] } };
    },
  };
}

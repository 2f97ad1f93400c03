import { normalMixture } from '../../forecast/mixtures.ts';
import type { TerminalState } from '../../forecast/paths.ts';
import type { Future } from '../../forecast/prediction.ts';
import { regressionFuture, type ClosedForms } from '../../forecast/regression.ts';
import type { Draw } from '../../inference/chains/draws.ts';
import { dot } from '../../math/matrix.ts';
import type { Random } from '../../math/random.ts';
import { lowerBound, range, thinTo } from '../../math/summary.ts';
import type { Design } from '../../series/design.ts';
import { nextRegressors } from '../regression/moving-parameters.ts';
import { lastRegimeOf, type StepDates } from '../steps/priors.ts';

const mostDraws = 2000;

/**
 * The model as an autoregression whose intercept is the level less the lags' share of their own levels. The levels
 * of the coming row and of its lags ride along between the coefficients and the variance.
 */
function equationOf(lagCoefficients: number[], levels: number[], variance: number): number[] {
  return [levels[0] - dot(lagCoefficients, levels.slice(1)), ...lagCoefficients, ...levels, variance];
}

function terminalStateOf({ rows, lags }: Design, dates: StepDates, draw: Draw): TerminalState {
  const { starts, regimes, shared } = draw;
  const [lagCoefficients, variance] = [regimes[0].slice(1, -1), regimes[0][lags + 1]];
  const levels = range(0, lags + 1).map((lag) => regimes[Math.max(0, lowerBound(starts, rows - lag + 1) - 1)][0]);
  const renew = (equation: number[], random: Random) =>
    equation.with(lags + 1, equation[lags + 1] + Math.sqrt(shared.stepVariance[0]) * random.normal());
  return {
    regime: equationOf(lagCoefficients, levels, variance),
    tracks: [{ ...lastRegimeOf(dates, draw), renew }],
    evolve() {
      let earlier = levels.slice(1);
      return (equation) => {
        const present = [equation[lags + 1], ...earlier];
        earlier = present.slice(0, lags);
        return equationOf(lagCoefficients, present, variance);
      };
    },
  };
}

/** Given a draw, the next value is one of two normals: with a step, or without. */
function closedForms(design: Design, dates: StepDates, draws: Draw[]): ClosedForms {
  const regressors = nextRegressors(design);
  if (!regressors) return {};
  const parts = draws.flatMap((draw) => {
    const { regime, tracks } = terminalStateOf(design, dates, draw);
    const [centre, variance] = [dot(regressors, regime), regime[regime.length - 1]];
    const hazard = tracks[0].prior.hazard(0, tracks[0].start, design.rows);
    return [
      [centre, Math.sqrt(variance), 1 - hazard],
      [centre, Math.sqrt(variance + draw.shared.stepVariance[0]), hazard],
    ];
  });
  const [centres, spreads, weights] = [0, 1, 2].map((i) => Float64Array.from(parts, (part) => part[i]));
  return { nextValue: normalMixture(centres, spreads, weights) };
}

export function levelShiftFuture(design: Design, dates: StepDates, draws: Draw[]): Future {
  return regressionFuture(
    design,
    (count) => thinTo(draws, count).map((draw) => terminalStateOf(design, dates, draw)),
    () => closedForms(design, dates, thinTo(draws, mostDraws)),
  );
}

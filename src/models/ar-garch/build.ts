import { datingOfDraws } from '../../inference/dating.ts';
import { thinTo } from '../../math/summary.ts';
import type { Series } from '../../series/series.ts';
import { monitorsAt, type Fit } from '../fit.ts';
import type { Context } from '../model.ts';
import { regressionFrame } from '../regression/frame.ts';
import { residualVariance } from '../regression/moving-parameters.ts';
import { lastRegimeMonitors, marginalPriors } from '../regression/plain-regression.ts';
import { setUpRegression } from '../regression/setup.ts';
import { garchFuture } from './forecast.ts';
import type { ArGarchOptions } from './model.ts';
import { lawOf } from './prior.ts';
import { garchModel, type GarchDraw } from './sampler.ts';

/** Maheu and Song (2013), section 5.1. */
export function build(series: Series, options: ArGarchOptions, context: Context): Fit {
  const { design, priors, notes, warnings } = setUpRegression(series, options, context);
  const { rows, scaling } = design;
  const firstVariance = residualVariance(design);
  const { sampler, evidence, variancesOf } = garchModel(design, {
    coefficients: marginalPriors(priors),
    constantSpread: options.priors === 'paper' ? 1 : firstVariance,
    weights: { means: [0.05, 0.9], variances: [1, 1] },
    firstVariance,
    floor: priors.floor,
  });
  const volatilities = ({ shared: { free } }: GarchDraw) =>
    variancesOf(free)
      .subarray(0, rows)
      .map((variance) => scaling.scale * Math.sqrt(variance));
  const frame = regressionFrame(design);
  const shocks = ({ regimes: [regime], shared: { free } }: GarchDraw) =>
    variancesOf(free)
      .subarray(0, rows)
      .map((variance, row) => frame.shockAt?.(row, regime.with(-1, variance)) ?? NaN);
  const lawMonitors = monitorsAt('free', [
    {
      id: 'varianceConstant',
      label: 'Constant in the variance',
      of: (free) => lawOf(free).constant * scaling.scale ** 2,
    },
    { id: 'reaction', label: 'Weight of the last squared shock', of: (free) => lawOf(free).reaction },
    { id: 'memory', label: 'Weight of the last variance', of: (free) => lawOf(free).memory },
  ]);
  return {
    frame,
    engine: {
      kind: 'sampled',
      sampler,
      evidence,
      monitors: [...lastRegimeMonitors(design).filter(({ id }) => id === 'persistence'), ...lawMonitors],
      posterior: (draws) => ({
        dating: datingOfDraws(draws, rows),
        draws,
        headline: 'This model has no breaks: one equation covers the sample, and its volatility follows recent shocks.',
        curves: (count) => ({ volatility: thinTo(draws, count).map(volatilities) }),
        shocks,
        future: garchFuture(design, variancesOf, draws),
      }),
    },
    chosen: {},
    notes,
    warnings,
  };
}

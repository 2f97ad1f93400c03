import type { Draw } from '../../inference/chains/draws.ts';
import { datingOfDraws, simulatePrior } from '../../inference/dating.ts';
import { sum } from '../../math/summary.ts';
import { buildDesign, type Design } from '../../series/design.ts';
import { toUser } from '../../series/scaling.ts';
import type { Series } from '../../series/series.ts';
import { monitorsAt, type Fit, type Frame } from '../fit.ts';
import { unusedPredictors } from '../fixed-breaks/layouts.ts';
import { regressionFrame } from '../regression/frame.ts';
import { noEvidenceNote } from '../regression/moving-parameters.ts';
import { lastRegimeMonitors, marginalPriors } from '../regression/plain-regression.ts';
import { regressionPriors } from '../regression/priors.ts';
import { learnedAround, shiftDates } from '../steps/priors.ts';
import { levelShiftFuture } from './forecast.ts';
import type { LevelShiftOptions } from './model.ts';
import { fillDeviations, levelShiftSampler, shockOf, type LevelShiftPriors } from './sampler.ts';

function priorsOf(design: Design, priors: LevelShiftOptions['priors']): LevelShiftPriors {
  const usual = regressionPriors(design, priors);
  const { means, variances } = marginalPriors(usual);
  const common = { dates: shiftDates(priors, design.rows), floor: usual.floor };
  if (priors === 'paper') {
    // Pesaran et al., section 5.
    return {
      ...common,
      firstLevel: { mean: 0, variance: 1000 },
      step: 1000,
      lagCoefficients: { means: means.slice(1), variances: variances.slice(1).fill(1000) },
      precision: { shape: 1e-8, rate: 1e-8 },
    };
  }
  return {
    ...common,
    firstLevel: { mean: 0, variance: 4 },
    step: learnedAround(Math.min(4, 16 * usual.noise)),
    // A shift in level passes for persistence, so the lags' prior is kept wide.
    lagCoefficients: { means: means.slice(1), variances: variances.slice(1).map((_, i) => 0.25 / (i + 1)) },
    precision: usual.fixedPrecisions,
  };
}

function frameOf(design: Design): Frame {
  const { lags, scaling } = design;
  const { firstRow, rows, observed, isCounts, quantities } = regressionFrame(design);
  const [level, ...others] = quantities.filter(({ id }) => id !== 'intercept');
  return {
    firstRow,
    rows,
    observed,
    isCounts,
    quantities: [{ ...level, help: 'The value about which the series moves.' }, ...others],
    measure: (_start, _end, regime) => [
      toUser(scaling, regime[0]),
      ...(lags > 0 ? [sum(regime.slice(1, -1))] : []),
      scaling.scale * Math.sqrt(regime[lags + 1]),
    ],
  };
}

function shocksOf(design: Design, { starts, regimes }: Draw): Float64Array {
  const levels = regimes.map(([level]) => level);
  const deviations = fillDeviations(design, starts, levels, new Float64Array(design.history.length));
  const [lagCoefficients, spread] = [regimes[0].slice(1, -1), Math.sqrt(regimes[0][design.lags + 1])];
  return Float64Array.from(design.observed, (present, row) =>
    present ? shockOf(deviations, design.firstRow + row, lagCoefficients) / spread : NaN,
  );
}

export function build(series: Series, options: LevelShiftOptions): Fit {
  const design = buildDesign(series, { lags: options.lags, standardise: options.priors === 'scaled' });
  const priors = priorsOf(design, options.priors);
  const { dates } = priors;
  return {
    frame: frameOf(design),
    engine: {
      kind: 'sampled',
      sampler: levelShiftSampler(design, priors),
      monitors: [...monitorsAt('durations', dates.reported), ...lastRegimeMonitors(design)],
      posterior: (draws) => ({
        dating: datingOfDraws(draws, design.rows),
        draws,
        shocks: (draw) => shocksOf(design, draw),
        future: levelShiftFuture(design, dates, draws),
      }),
    },
    prior: (random) => simulatePrior([dates], random),
    chosen: {},
    notes: [...unusedPredictors(series), noEvidenceNote],
  };
}

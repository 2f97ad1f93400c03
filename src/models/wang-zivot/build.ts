import { drawUniformStarts, type Layout } from '../../durations/fixed-count.ts';
import type { Draw } from '../../inference/chains/draws.ts';
import { datingOfDraws } from '../../inference/dating.ts';
import { diagonal } from '../../math/matrix.ts';
import { drawWeighted, type Random } from '../../math/random.ts';
import { normalise } from '../../math/special.ts';
import { range, sum } from '../../math/summary.ts';
import { Moments } from '../../regimes/moments.ts';
import { buildDesign } from '../../series/design.ts';
import { Refusal } from '../../series/refusal.ts';
import type { Series } from '../../series/series.ts';
import type { Fit } from '../fit.ts';
import { dateMonitors, layoutsOf, unusedPredictors } from '../fixed-breaks/layouts.ts';
import type { Context } from '../model.ts';
import { fixedCoefficients, regressionPriors } from '../regression/priors.ts';
import { trendOnClock } from '../regression/trend.ts';
import { typicalStretch } from '../regression/typical-stretch.ts';
import type { WangZivotOptions } from './model.ts';
import { trendFrame, trendPosterior } from './posterior.ts';
import { trendModel } from './sampler.ts';
import { compareCounts, logCountPrior, schwarzCriterion } from './selection.ts';
import type { Setup } from './setup.ts';
import type { Form } from './system.ts';

function formOf({ trend, levelBreaks, varianceBreaks, breaks, ...options }: WangZivotOptions): Form {
  const trendBreaks = trend && options.trendBreaks;
  if (levelBreaks || trendBreaks || varianceBreaks || breaks === 0) {
    return { trend, levelBreaks, trendBreaks, varianceBreaks, continuous: trendBreaks && options.continuous };
  }
  throw new Refusal(
    'Nothing is allowed to break. Let the level, the trend or the volatility break, or set the breaks to 0.',
  );
}

function setUp(series: Series, options: WangZivotOptions, { horizon }: Context): Setup {
  const { lags } = options;
  const trend = options.trend ? trendOnClock(series, options, horizon, lags) : undefined;
  const predictors = trend ? [trend.time] : [];
  const design = buildDesign(trend?.series ?? series, { lags, standardise: options.priors === 'scaled', predictors });
  const priors = regressionPriors(design, options.priors);
  const width = design.regressors.length;
  const common = {
    design,
    moments: new Moments(width, design.observed).load(design.table, priors.floor),
    form: formOf(options),
    afterGap: trend?.afterGap,
  };
  if (options.priors === 'paper') {
    // Section 3.1.
    const coefficients = { mean: priors.mean, factor: diagonal(priors.mean.map(() => 1 / Math.sqrt(1000))) };
    return { ...common, coefficients, precisions: { shape: 1.001, rate: 0.001 }, noise: typicalStretch(design).noise };
  }
  return {
    ...common,
    coefficients: fixedCoefficients(priors, 'independent'),
    precisions: priors.fixedPrecisions,
    noise: priors.noise,
  };
}

function memberOf(setup: Setup, layout: Layout) {
  const { design } = setup;
  const { sampler, evidence, system } = trendModel(setup, layout);
  const last = ({ regimes }: Draw) => regimes[regimes.length - 1];
  const persistence = {
    id: 'persistence',
    label: 'Persistence',
    of: (draw: Draw) => sum(last(draw).slice(1, 1 + design.lags)),
  };
  const volatility = {
    id: 'volatility',
    label: 'Volatility now',
    of: (draw: Draw) => design.scaling.scale * Math.sqrt(last(draw)[design.regressors.length]),
  };
  return {
    kind: 'sampled' as const,
    sampler,
    evidence,
    monitors: [...dateMonitors(layout, design), ...(design.lags > 0 ? [persistence] : []), volatility],
    posterior: (draws: Draw[]) => trendPosterior(setup, draws),
    score: (starts: number[]) => schwarzCriterion(setup, system, starts),
  };
}

export function build(series: Series, options: WangZivotOptions, context: Context): Fit {
  const setup = setUp(series, options, context);
  const { rows } = setup.design;
  const { layouts, notes } = layoutsOf(setup.design, options);
  const members = layouts.map((layout) => ({
    ...memberOf(setup, layout),
    logPrior: logCountPrior(options.countPrior, layout.breaks, rows),
  }));
  const chances = normalise(members.map(({ logPrior }) => logPrior));
  const drawPrior = (random: Random) => ({ starts: drawUniformStarts(layouts[drawWeighted(chances, random)], random) });
  return {
    frame: trendFrame(setup),
    engine: options.breaks === null ? { kind: 'averaged', members, compare: compareCounts } : members[0],
    prior: layouts.some(({ breaks }) => breaks > 0)
      ? (random) =>
          datingOfDraws(
            range(0, 20_000).map(() => drawPrior(random)),
            rows,
          )
      : undefined,
    chosen: { minLength: layouts[0].shortest },
    notes: [...notes, ...unusedPredictors(series)],
  };
}

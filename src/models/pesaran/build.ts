import type { Layout } from '../../durations/fixed-count.ts';
import { regressionFuture } from '../../forecast/regression.ts';
import { datingOfDraws, type Dating } from '../../inference/dating.ts';
import type { Random } from '../../math/random.ts';
import { lowerBound, range, thinTo } from '../../math/summary.ts';
import { buildDesign, logJacobian } from '../../series/design.ts';
import type { Series } from '../../series/series.ts';
import type { AveragedEngine, Fit, Posterior } from '../fit.ts';
import { countTable, eachBreakChart, orderedRegimeTable } from '../fixed-breaks/exhibits.ts';
import { dateMonitors, drawsOfCommonestCount, layoutsOf, unusedPredictors } from '../fixed-breaks/layouts.ts';
import { regressionFrame } from '../regression/frame.ts';
import { regressionPriors } from '../regression/priors.ts';
import { fromDesign } from './coordinates.ts';
import { archTable, metaParameters, metaTable, regimeColumns } from './exhibits.ts';
import { forecastScenarios, terminalStatesOf } from './forecast.ts';
import { resolveAutomatic, type PesaranOptions } from './model.ts';
import { pesaranModel, type PesaranDraw, type Setup } from './sampler.ts';
import { setUp } from './setup.ts';
import { priorPartitions } from './staying.ts';

/** The draws may have any numbers of breaks. */
function posteriorOf(setup: Setup, layout: Layout, options: PesaranOptions, draws: PesaranDraw[]): Posterior {
  const { design } = setup;
  const { isRestricted } = resolveAutomatic(options);
  const terminalStatesFor = (chosen: PesaranDraw[]) =>
    terminalStatesOf(setup, layout, chosen, isRestricted || options.priors === 'scaled');
  return {
    dating: datingOfDraws(draws, design.rows),
    draws,
    future: {
      ...regressionFuture(design, (drawCount) => terminalStatesFor(thinTo(draws, drawCount))),
      forecast: (horizon, drawCount, random) =>
        forecastScenarios(setup, terminalStatesFor, draws, horizon, drawCount, random),
    },
    exhibits(labelsTo) {
      const [commonest, dates] = [drawsOfCommonestCount(draws), labelsTo(design.rows)];
      const own = { ...layout, breaks: commonest[0].starts.length - 1 };
      return [
        ...eachBreakChart(commonest, dates),
        orderedRegimeTable(commonest, dates, regimeColumns(setup, own, isRestricted)),
        metaTable(setup, own, commonest, isRestricted),
        archTable(design, draws),
      ];
    },
  };
}

function highestLogLikelihood({ design, shocks }: Setup, draws: PesaranDraw[]): number {
  const logLikelihood = ({ starts, regimes, shared }: PesaranDraw) =>
    shocks.logLikelihood(shocks.decode(shared.shocks), {
      starts,
      regimes: regimes.map((regime) => fromDesign(design.lags, regime)),
    });
  return Math.max(...thinTo(draws, 2000).map(logLikelihood)) + logJacobian(design);
}

/** Each number of breaks is equally likely, and its weighted partitions are resampled evenly. */
function priorDating(setup: Setup, layouts: Layout[], random: Random): Dating {
  const count = Math.ceil(10_000 / layouts.length);
  const draws = layouts.flatMap((layout) => {
    const partitions = priorPartitions(setup.stayingFor(layout), layout, count, random);
    let total = 0;
    const cumulative = partitions.map(({ weight }) => (total += weight));
    return range(0, count).map((i) => partitions[lowerBound(cumulative, ((i + 0.5) / count) * total)]);
  });
  return datingOfDraws(draws, setup.design.rows);
}

export function build(series: Series, options: PesaranOptions): Fit {
  const design = buildDesign(series, { lags: options.lags, standardise: options.priors === 'scaled' });
  const setup = setUp(design, regressionPriors(design, options.priors), options);
  const { layouts, notes } = layoutsOf(design, options);
  const members: AveragedEngine['members'] = layouts.map((layout) => ({
    kind: 'sampled',
    ...pesaranModel(setup, layout),
    monitors: [...dateMonitors(layout, design), ...metaParameters(setup, layout).filter(({ watched }) => watched)],
    posterior: (draws) => posteriorOf(setup, layout, options, draws),
    logPrior: 0,
    score: (_starts, draws) => highestLogLikelihood(setup, draws),
  }));
  const compare: AveragedEngine['compare'] = (found, dates) => [
    countTable(found, dates, 'Highest log likelihood drawn'),
  ];
  const effort = { screeningIterations: 200, sweepsPerDraw: setup.law.pseudoPrior ? 5 : 1 };
  return {
    frame: regressionFrame(design),
    engine: options.breaks === null ? { kind: 'averaged', members, compare, ...effort } : members[0],
    // Even with no break in the sample, there may be one after it.
    prior: (random) => priorDating(setup, layouts, random),
    hasFatTails: options.errors === 'student',
    chosen: { minLength: layouts[0].shortest },
    notes: [...notes, ...unusedPredictors(series)],
  };
}

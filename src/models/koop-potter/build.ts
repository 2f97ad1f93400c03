import { simulatePrior } from '../../inference/dating.ts';
import { mean } from '../../math/summary.ts';
import { requireSeason, seasonalFactors } from '../../series/season.ts';
import type { Series } from '../../series/series.ts';
import { presentValues, requireCounts } from '../../series/values.ts';
import { conjugateEngine, type Likelihood } from '../conjugate-fit.ts';
import { countLikelihood, countSpikes, scoredCounts } from '../counts/likelihood.ts';
import type { Exhibit } from '../exhibit.ts';
import type { Fit } from '../fit.ts';
import type { Context } from '../model.ts';
import { regressionLikelihood } from '../regression/likelihood.ts';
import { seasonalExhibits } from '../regression/seasonal-exhibits.ts';
import { setUpRegression } from '../regression/setup.ts';
import { koopPotterDurations } from './durations.ts';
import { eachBreak, mixtureWeights } from './exhibits.ts';
import type { KoopPotterOptions } from './model.ts';

type Regimes = Pick<Fit, 'chosen' | 'notes' | 'warnings'> & { likelihood: Likelihood; exhibits: Exhibit[] };

function countRegimes(series: Series, options: KoopPotterOptions, { horizon }: Context): Regimes {
  requireCounts(series);
  const paper = options.priors === 'paper';
  const season = options.seasonal ? requireSeason(series, options.period, horizon) : undefined;
  const spikes = options.outliers ? countSpikes(series.values) : [];
  const counts = scoredCounts(series, spikes);
  // Section 3 uses Gamma(2, 1) for up to one break and Gamma(3, 1) for two.
  const shape = options.shape ?? (paper && options.breaks > 1 ? 3 : 2);
  const rate = options.rate ?? (paper ? 1 : shape / (mean(presentValues(counts)) || 1));
  const notes = [
    ...(series.predictors.length ? ['The predictors are not used: a count regime has only a rate.'] : []),
    ...(spikes.length ? ['The outliers are left out of the likelihood, and so of the evidence.'] : []),
  ];
  const help =
    'The rate is multiplied by these in every regime, and in the forecast. They are estimated first, and then taken as known.';
  const exhibits = season
    ? seasonalExhibits(
        season,
        help,
        ['Factor'],
        seasonalFactors(counts, season).map((factor) => [factor]),
      )
    : [];
  const likelihood = {
    ...countLikelihood(counts, { shape, rate }, { dispersion: options.dispersion, season }),
    setAside: spikes,
  };
  return { likelihood, chosen: { shape, rate }, notes, exhibits };
}

function normalRegimes(series: Series, options: KoopPotterOptions, context: Context): Regimes {
  const { design, priors, notes, warnings } = setUpRegression(series, options, context);
  return { likelihood: regressionLikelihood(design, priors), chosen: {}, notes, warnings, exhibits: [] };
}

export function build(series: Series, options: KoopPotterOptions, context: Context): Fit {
  const { likelihood, chosen, notes, warnings, exhibits } =
    options.family === 'poisson' ? countRegimes(series, options, context) : normalRegimes(series, options, context);
  const { frame } = likelihood;
  const { breaks, durations, stayB, fewestBreaks } = options;
  // Chib's rule: the mean chance of staying makes the regimes about fill the sample.
  const stayA =
    options.stayA ?? (options.priors === 'paper' ? (breaks > 1 ? 5 : 8) : (stayB * frame.rows) / (breaks + 1));
  const mixture = koopPotterDurations(frame.rows, { ...options, stayA });
  const isCounted = durations !== 'geometric';
  const engine = conjugateEngine(likelihood, mixture, (dating, labelsTo) => [
    ...(isCounted ? eachBreak(dating, breaks, labelsTo) : []),
    ...(isCounted ? mixtureWeights(mixture, dating.components, fewestBreaks ?? breaks) : []),
    ...exhibits,
  ]);
  if (engine.kind === 'sampled')
    notes.push('The exact sums are too large for this series and prior, so the same posterior is sampled.');
  return {
    frame,
    engine,
    prior: breaks > 0 || !isCounted ? (random) => simulatePrior([mixture], random) : undefined,
    chosen: durations.endsWith('chib') ? { ...chosen, stayA } : chosen,
    notes,
    warnings,
  };
}

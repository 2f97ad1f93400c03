import type { DurationMixture } from '../../../durations/families.ts';
import type { Draw } from '../../../inference/chains/draws.ts';
import { mixtureSampler, orderedDatingOfDraws } from '../../../inference/chains/mixture-chain.ts';
import type { Random } from '../../../math/random.ts';
import { range } from '../../../math/summary.ts';
import { buildDesign } from '../../../series/design.ts';
import { horizon, tameDraw, type Subject } from '../../../testing/calibration.ts';
import { drawPoisson } from '../../../testing/counts.ts';
import { partitionStatistics, regimeAt, within } from '../../../testing/regimes.ts';
import { seriesOf } from '../../../testing/series.ts';
import type { Likelihood } from '../../conjugate-fit.ts';
import { countLikelihood } from '../../counts/likelihood.ts';
import { regressionLikelihood } from '../../regression/likelihood.ts';
import { regressionPriors } from '../../regression/priors.ts';
import { koopPotterDurations, type DurationChoices } from '../durations.ts';

interface Family {
  /** The values that only supply lags. */
  first: number[];
  drawRegime(random: Random): number[];
  drawValue(regime: number[], previous: number, random: Random): number;
  likelihood(values: number[]): Likelihood;
}

const ratePrior = { shape: 2, rate: 0.5 };

const poisson: Family = {
  first: [],
  drawRegime: (random) => [random.gamma(ratePrior.shape, ratePrior.rate)],
  drawValue: ([rate], _, random) => drawPoisson(rate, random),
  likelihood: (values) => countLikelihood(Float64Array.from(values), ratePrior, { dispersion: 0 }),
};

const size = 2;

/** The rate over `size` is beta-prime, with the Gamma prior's mean. */
const scattered: Family = {
  first: [],
  drawRegime: (random) => [(size * random.gamma(6, 1)) / random.gamma(4, 1)],
  drawValue: ([rate], _, random) => drawPoisson(random.gamma(size, size / rate), random),
  likelihood: (values) => countLikelihood(Float64Array.from(values), ratePrior, { dispersion: 1 / size }),
};

const normal: Family = {
  first: [0.5],
  drawRegime(random) {
    const variance = 1 / random.gamma(4, 4);
    return [0.3 + Math.sqrt(variance) * random.normal(), 0.2 + (Math.sqrt(variance) * random.normal()) / 4, variance];
  },
  drawValue: ([intercept, slope, variance], previous, random) =>
    intercept + slope * previous + Math.sqrt(variance) * random.normal(),
  likelihood(values) {
    const design = buildDesign(seriesOf(values), { lags: 1, standardise: false });
    return regressionLikelihood(design, {
      ...regressionPriors(design, 'paper'),
      mean: [0.3, 0.2],
      precision: [
        [1, 0],
        [0, 16],
      ],
      fixedPrecisions: { shape: 4, rate: 4 },
    });
  },
};

const rows = 30;

function drawPrior(family: Family, mixture: DurationMixture, random: Random): Draw {
  const free = mixture.draw(random);
  const prior = mixture.decode(free);
  const starts = [0];
  for (const row of range(1, rows + horizon))
    if (random.uniform() < prior.hazard(starts.length - 1, starts[starts.length - 1], row)) starts.push(row);
  return { starts, regimes: starts.map(() => family.drawRegime(random)), shared: { durations: free } };
}

/** The chain that stands in for the exact sums on long series. The forecast is the same code for both. */
function subjectOf(family: Family, choices: Partial<DurationChoices>): Subject {
  const usual = { breaks: 2, fewestBreaks: null, c: null, cMin: 0.3, cMax: 1, stayA: 8, stayB: 1, expectedBreaks: 2 };
  const mixture = koopPotterDurations(rows, {
    durations: 'generalized-uniform',
    priors: 'scaled',
    ...usual,
    ...choices,
  });
  const statistics = (draw: Draw) => partitionStatistics(draw, rows);
  return (random) => {
    const { truth, values, outcomes } = tameDraw(() => {
      const [truth, values] = [drawPrior(family, mixture, random), [...family.first]];
      for (const row of range(0, rows + horizon))
        values.push(family.drawValue(regimeAt(truth, row), values[values.length - 1], random));
      return { truth, values };
    });
    const { regime, frame, future } = family.likelihood(values);
    return {
      truth: statistics(within(truth, rows)),
      outcomes,
      isCounts: frame.isCounts,
      sampler: mixtureSampler(regime, mixture),
      statistics,
      future: (draws) => future({ lastRegimes: orderedDatingOfDraws(draws, mixture).lastRegimes, draws, mixture }),
    };
  };
}

export const subjects: Record<string, Subject> = {
  'Chib’s prior': subjectOf(poisson, { durations: 'chib' }),
  'Chib’s prior, unrestricted': subjectOf(poisson, { durations: 'unrestricted-chib' }),
  'restricted uniform, averaged': subjectOf(poisson, { durations: 'restricted-uniform', fewestBreaks: 0 }),
  'unrestricted uniform': subjectOf(poisson, { durations: 'unrestricted-uniform' }),
  'generalised uniform, c learned': subjectOf(poisson, {}),
  'geometric, negative binomial counts': subjectOf(scattered, { durations: 'geometric' }),
  'generalised uniform, regressions': subjectOf(normal, {}),
  'no break (the model ar)': subjectOf(normal, { durations: 'chib', breaks: 0 }),
};

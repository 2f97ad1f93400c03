import { Constraints } from '../../../durations/constraints.ts';
import {
  fixedDurations,
  heavyTailedHazard,
  learnedHazard,
  learnedPoisson,
  noBreaks,
} from '../../../durations/families.ts';
import { drawStarts } from '../../../durations/prior.ts';
import { regressionFuture } from '../../../forecast/regression.ts';
import type { Draw, Shared } from '../../../inference/chains/draws.ts';
import { fixedValue } from '../../../math/hyperprior.ts';
import { drawNormal } from '../../../math/multivariate.ts';
import type { Random } from '../../../math/random.ts';
import { range, sum, thinTo } from '../../../math/summary.ts';
import { learnedCoefficients } from '../../../regimes/coefficient-hyperprior.ts';
import { learnedPrecisions } from '../../../regimes/precision-hyperprior.ts';
import { buildDesign } from '../../../series/design.ts';
import { horizon, tameDraw, type Subject } from '../../../testing/calibration.ts';
import { misfitOf, partitionStatistics, regimeAt, within } from '../../../testing/regimes.ts';
import { seriesOf } from '../../../testing/series.ts';
import { Disturbances } from '../disturbances/disturbances.ts';
import { disturbedTerminalState } from '../disturbances/posterior.ts';
import { chainOf } from '../engine.ts';
import { drawShared, durationBlocks, type Hierarchy } from '../hierarchy.ts';
import { jointTerminalState } from '../joint.ts';
import { mergeTracks, splitTerminalState } from '../split.ts';

export interface Variant extends Pick<Hierarchy, 'coefficients' | 'precisions' | 'durations'> {
  seasonal?: boolean;
  outliers?: boolean;
}

const coefficients = learnedCoefficients({
  mean: [0.3, 0.2],
  strength: 3,
  inverseScale: [
    [8, 0],
    [0, 0.15],
  ],
  degrees: 10,
});
const precisions = learnedPrecisions({ shape: { shape: 12, rate: 3 }, rate: { shape: 8, rate: 2 } });
const fixedCoefficients = fixedValue({
  mean: [0.3, 0.2],
  factor: [
    [1, 0],
    [0.5, 4],
  ],
});
const fixedPrecisions = fixedValue({ shape: 4, rate: 4 });
const [period, effectPrecision] = [3, { shape: 6, rate: 3 }];

export function variants(rows: number): Record<string, Variant> {
  const free = new Constraints(rows);
  const geometric = learnedHazard(2, 8, free);
  const poisson = learnedPoisson({ shape: 1, rate: 0.25 }, 1, free);
  const never = fixedDurations(noBreaks(rows).decode([0]), noBreaks(rows).constraints);
  const knowing = learnedHazard(3, 5, new Constraints(rows, { shortest: 2, known: [3], closed: [[5, 6]] }));
  const usual = { coefficients, precisions, durations: [geometric] };
  return {
    'SB-LSV': usual,
    'SB-LSV without the hierarchy': { ...usual, coefficients: fixedCoefficients, precisions: fixedPrecisions },
    'SB-LSV with constraints': { ...usual, durations: [knowing] },
    'SB-LSV with a heavy-tailed hazard': { ...usual, durations: [heavyTailedHazard(10, free)] },
    'DDSB-LSV': { ...usual, durations: [poisson] },
    'SB-V': { coefficients: fixedCoefficients, precisions, durations: [never, geometric] },
    'SB-LS': { coefficients, precisions: fixedPrecisions, durations: [geometric, never] },
    'SB-LS-V': { ...usual, durations: [geometric, geometric] },
    'SB-LS-V with Poisson lengths': {
      ...usual,
      durations: [poisson, learnedPoisson({ shape: 3, rate: 12 }, -1, free)],
    },
    'SB-LSV with seasons': { ...usual, seasonal: true },
    'SB-LSV with outliers': { ...usual, outliers: true },
    'SB-LS-V with seasons and outliers': {
      ...usual,
      durations: [geometric, geometric],
      seasonal: true,
      outliers: true,
    },
  };
}

export const isJoint = ({ durations }: Variant): boolean => durations.length === 1;
export const isDisturbed = ({ seasonal, outliers }: Variant): boolean => Boolean(seasonal ?? outliers);

/** The seasonal effects but the last, and the log odds of an outlier. */
function drawDisturbances({ seasonal, outliers }: Variant, random: Random): Shared {
  const spread = 1 / Math.sqrt(random.gamma(effectPrecision.shape, effectPrecision.rate));
  const effects = range(0, period).map(() => spread * random.normal());
  return {
    seasonalEffects: seasonal ? effects.slice(0, -1).map((effect) => effect - sum(effects) / period) : [],
    outlierShare: outliers ? [Math.log(random.gamma(1, 1) / random.gamma(20, 1))] : [],
  };
}

/** The model as the paper states it, run forwards. */
export function drawPrior(variant: Variant, random: Random): Draw {
  const shared = drawShared(variant, random);
  const { mean, factor } = variant.coefficients.decode(shared.coefficients);
  const { shape, rate } = variant.precisions.decode(shared.precisions);
  const tracks = variant.durations.map((family, i) => drawStarts(family.decode(shared[durationBlocks[i]]), random));
  const starts = tracks[tracks.length - 1];
  const variances = { starts, values: starts.map(() => [1 / random.gamma(shape, rate)]) };
  const spread = (i: number) => (isJoint(variant) ? Math.sqrt(variances.values[i][0]) : 1);
  const path = { starts: tracks[0], values: tracks[0].map((_, i) => drawNormal(mean, factor, spread(i), random)) };
  if (isDisturbed(variant)) Object.assign(shared, drawDisturbances(variant, random));
  return { ...mergeTracks(path, variances), shared };
}

/** The mean and standard deviation of the value at a modelled row, and its chance of being an outlier. */
function lawAt({ seasonal, outliers }: Variant, draw: Draw, values: number[], row: number) {
  const { seasonalEffects: ofEffects = [], outlierShare = [] } = draw.shared;
  const [logOdds] = outlierShare;
  const effectAt = (own: number) => (seasonal ? (ofEffects[own % period] ?? -sum(ofEffects)) : 0);
  const [intercept, slope, variance] = regimeAt(draw, row);
  return {
    mean: effectAt(row + 1) + intercept + slope * (values[row] - effectAt(row)),
    spread: Math.sqrt(variance),
    share: outliers ? 1 / (1 + Math.exp(-logOdds)) : 0,
  };
}

export const shocksOf = (variant: Variant, draw: Draw, values: number[]) =>
  values.slice(1).map((value, row) => {
    const { mean, spread, share } = lawAt(variant, draw, values, row);
    return { z: (value - mean) / spread, spread, share };
  });

/** A first lag, and then the modelled rows. An outlier is three times a Student-t with three degrees of freedom. */
export function drawData(variant: Variant, draw: Draw, rows: number, random: Random): number[] {
  const values = [0.5];
  for (const row of range(0, rows)) {
    const { mean, spread, share } = lawAt(variant, draw, values, row);
    const widening = random.uniform() < share ? 3 / Math.sqrt(random.gamma(1.5, 1.5)) : 1;
    values.push(mean + widening * spread * random.normal());
  }
  return values;
}

export function modelOn(variant: Variant, values: number[]) {
  const design = buildDesign(seriesOf(values), { lags: 1, standardise: false });
  const phases = Int32Array.from(range(0, values.length + horizon), (row) => row % period);
  const season = variant.seasonal ? { phases, rough: range(0, period).fill(0), prior: effectPrecision } : undefined;
  const spikes = variant.outliers ? new Float64Array(values.length) : undefined;
  const hierarchy = { ...variant, floor: 0, design };
  const disturbances = isDisturbed(variant) ? new Disturbances({ design, season, spikes }) : undefined;
  const terminalStateOf = (draw: Draw) => ({
    ...(isJoint(variant) ? jointTerminalState : splitTerminalState)(hierarchy, draw, (drawRegime) => drawRegime()),
    ...(disturbances && disturbedTerminalState(disturbances, draw)),
  });
  return {
    ...chainOf(hierarchy, disturbances),
    future: (draws: Draw[]) => regressionFuture(design, (count) => thinTo(draws, count).map(terminalStateOf)),
  };
}

const rows = 30;

/** `spoil` plants a mistake in the sampler's copy of the model. */
export function subjectOf(name: string, spoil = (variant: Variant) => variant): Subject {
  const [longer, sampled] = [variants(rows + horizon)[name], spoil(variants(rows)[name])];
  return (random) => {
    const { truth, values, outcomes } = tameDraw(() => {
      const truth = drawPrior(longer, random);
      return { truth, values: drawData(longer, truth, rows + horizon, random) };
    });
    const statistics = (draw: Draw) => ({
      ...partitionStatistics(draw, rows),
      misfit: misfitOf(shocksOf(longer, draw, values)),
    });
    return { ...modelOn(sampled, values), truth: statistics(within(truth, rows)), outcomes, statistics };
  };
}

export const subjects = Object.fromEntries(Object.keys(variants(rows)).map((name) => [name, subjectOf(name)]));

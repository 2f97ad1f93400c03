import { mean, range, variance } from '../../../../math/summary.ts';
import { randomWalk } from '../../../../regimes/whitening.ts';
import type { Scale } from '../../../../series/scales.ts';
import { presentValues } from '../../../../series/values.ts';
import type { Likelihood } from '../../form.ts';
import { sampleTime, type Sample } from '../../sample.ts';
import { trendTerms } from '../../shared/trend.ts';
import { spikeFinder } from '../outliers.ts';
import { firstNormalConditional, type ScaledSample } from './conditional.ts';

const fadingPersistences = [0.25, 0.5, 0.7, 0.85, 0.93, 0.975, 0.992];
/** The prior spread of a trend's rise, in standard deviations of the series. */
const sharedRise = 2.5;
/** Keeps tied values that are not rounded from having an infinite density. */
const leastFloor = 1e-10;
/** Where a scale is steep, its slope can make a rounding step seem to span the series many times over. */
const largestFloor = 1e4;

const scaleWords = {
  raw: [],
  sqrt: ['a square-root scale'],
  log: ['a logarithmic scale'],
  logit: ['a log-odds scale'],
};

/** Normal or Student-t shocks on a scale. Rows that are not `counted` are left to another likelihood. */
export function normalLikelihood(
  sample: Sample,
  scale: Scale,
  logPrior: number,
  counted: (value: number) => boolean = () => true,
): Likelihood {
  const { values, rows, resolution } = sample;
  const transformed = values.map((value) => (counted(value) ? scale.forward(value) : NaN));
  const present = range(0, rows).filter((row) => counted(values[row]));
  const rough = Math.sqrt(variance(presentValues(transformed))) || 1;
  const findSpikes = spikeFinder(transformed.map((value) => value / rough));
  const spikes = new Set(findSpikes([]));
  const unspiked = present.filter((row) => !spikes.has(row)).map((row) => transformed[row]);
  const [centre, unit] = [mean(unspiked), Math.sqrt(variance(unspiked)) || rough];
  const slopes = values.map((value) => (counted(value) ? scale.slope(value) / unit : 1));
  const floor = scale.id === 'raw' || scale.id === 'logit' ? undefined : scale.inverse(-Infinity);
  const trends = trendTerms(sample, sharedRise, floor === undefined ? undefined : { forward: scale.forward, floor });
  const sorted = present.map((row) => values[row]).sort((a, b) => a - b);
  const scaled: ScaledSample = {
    sample,
    scale,
    centre,
    unit,
    present,
    values: transformed.map((value) => (value - centre) / unit || 0),
    // Values rounded to a step say nothing of a variance below a twelfth of its square.
    floors: slopes.map((slope) => Math.min(largestFloor, Math.max(leastFloor, (slope * resolution) ** 2 / 12))),
    time: sampleTime(sample),
    trends,
    findSpikes,
    // The first value is taken to lie anywhere in the range, on every scale alike.
    logJacobian:
      present.slice(1).reduce((total, row) => total + Math.log(slopes[row]), 0) -
      Math.log(sorted[sorted.length - 1] - sorted[0] || resolution || 1),
  };
  return {
    family: 'continuous',
    scale,
    words: scaleWords[scale.id],
    logPrior,
    persistences: [0, ...fadingPersistences.filter((own) => (1 - own) * rows >= 2), randomWalk],
    trends: [...trends.keys()],
    allowsChangingTerms: true,
    begin: (form, starts) => firstNormalConditional(scaled, form, starts),
  };
}

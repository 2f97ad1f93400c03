import { mean, quantile, range, variance } from '../../../math/summary.ts';
import { noMemory, Whitening } from '../../../regimes/whitening.ts';
import { normalMad } from '../../../series/spikes.ts';
import type { Form, Stage } from '../form.ts';
import { firstAlterationVariances } from '../shared/alteration.ts';
import { fitShared } from '../shared/fit.ts';
import { precisionGiven } from '../shared/precision.ts';
import { effectByRow } from '../shared/term.ts';
import { usedRows, type Shocks } from './normal-shocks.ts';
import { NormalStage, termsOf, type ScaledSample } from './normal-stage.ts';

/** The variance of a typical change from row to row, which steps and spikes barely touch. */
function typicalChange(values: Float64Array, rows: ArrayLike<number>): number {
  const changes = range(1, rows.length).map((i) => values[rows[i]] - values[rows[i - 1]]);
  const centre = quantile(changes, 0.5);
  const sizes = changes.map((change) => Math.abs(change - centre));
  const robust = (quantile(sizes, 0.5) / normalMad) ** 2;
  return robust > 1e-6 * variance(changes) ? robust : Math.min(variance(changes), quantile(sizes, 0.9) ** 2);
}

/** A rough fit to begin from: plain spikes set aside, and one variance for the regimes that start at `given`. */
export function firstNormalStage(data: ScaledSample, form: Form, given: number[]): Stage {
  const { values, floors, present, sample } = data;
  const { rows } = sample;
  const spikes = data.findSpikes(form.spares ?? form.seasons);
  const outliers = new Map(spikes.map((row) => [row, { logDensity: 0, chance: 1 }]));
  const memory = { ...noMemory, persistence: form.persistence };
  const whitening = new Whitening(usedRows(present, outliers), sample.elapsed, memory);
  const weights = new Float64Array(rows).fill(1);
  for (const row of spikes) weights[row] = 0;
  const noiseOf = (own: Float64Array) =>
    (typicalChange(own, whitening.used) * (1 + form.persistence)) / 2 + mean(floors);
  const before = noiseOf(values);
  const regimes = given.map((start, i) => ({ start, end: given[i + 1] ?? rows, variance: before, columns: [] }));
  const shared = fitShared(termsOf(data, form), values, () => precisionGiven(whitening, weights, regimes));
  const effect = effectByRow(shared.terms, shared.coefficients, rows);
  const noise =
    noiseOf(values.map((value, row) => value - effect[row])) / Math.max(0.3, 1 - shared.effectiveCount / rows);
  const shocks: Shocks = {
    whitening,
    outliers,
    weights,
    logConstants: new Float64Array(rows),
    variances: new Float64Array(rows).fill(noise),
    noise,
    words: [],
    degrees: Infinity,
    logOccam: 0,
  };
  return new NormalStage(data, form, shared, shocks, {
    alterations: form.changing && firstAlterationVariances(form.changing, noise),
  });
}

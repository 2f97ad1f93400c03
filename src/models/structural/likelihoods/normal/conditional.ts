import { mean, quantile, variance } from '../../../../math/summary.ts';
import { ContinuingRegime, place, type ContinuingPrior, type RowWeights } from '../../../../regimes/continuing.ts';
import { learnJumps } from '../../../../regimes/jump-law.ts';
import { noMemory, Whitening } from '../../../../regimes/whitening.ts';
import type { Scale } from '../../../../series/scales.ts';
import { normalMad } from '../../../../series/spikes.ts';
import type { ConditionalModel, DrawnRegime, Form, Interpretation, Linearised, Trend } from '../../form.ts';
import type { Sample } from '../../sample.ts';
import { alterationVariances, changingColumns, firstAlterationVariances, isSlight } from '../../shared/alteration.ts';
import { fitShared, type SharedFit } from '../../shared/fit.ts';
import { precisionGiven, type KnownRegime } from '../../shared/precision.ts';
import { effectByRow, type Term } from '../../shared/term.ts';
import { termsOf } from '../../shared/trend.ts';
import { logOutlierPrior, withoutExcursions } from '../outliers.ts';
import { interpretNormal, wanderingPersistence } from './interpretation.ts';
import { deviationsOf, usedRows, weighShocks, type Shocks } from './shocks.ts';

/** The sample on one scale, standardised: a transformed value is `centre + unit × value`. */
export interface ScaledSample {
  sample: Sample;
  scale: Scale;
  centre: number;
  unit: number;
  /** The rows that this likelihood explains. */
  present: number[];
  values: Float64Array;
  /** By row, the variance of its rounding. */
  floors: Float64Array;
  time: Float64Array;
  trends: Map<Trend, Term[]>;
  findSpikes(seasons: Term[]): number[];
  logJacobian: number;
}

/** The prior spread of the rise over a regime with a slope of its own, in standard deviations of the series. */
const ownRise = 2;
/** The chance that a break comes with no jump. It is higher where a trend can bend, and lower where a long memory would hide a shift. */
const [ordinaryIfFlat, ordinaryIfSloping] = [0.42, 0.35];
const mostCandidateRows = 400;

/** What an earlier fit's regimes say of regimes in general. */
interface RegimeTraits {
  /** The prior variance of each coefficient that they may alter. */
  alterations?: number[];
  /** The change of level at each break. */
  shifts?: number[];
  hasOwnSlopes?: boolean;
}

function subtractFrom(values: Float64Array, effect: Float64Array): Float64Array {
  for (let row = 0; row < values.length; row++) effect[row] = values[row] - effect[row];
  return effect;
}

const lessShared = (values: Float64Array, { terms, coefficients }: SharedFit) =>
  subtractFrom(values, effectByRow(terms, coefficients, values.length));

function extraSquaresOf(weights: Float64Array, floors: Float64Array, variances: Float64Array, meanLeverage: number) {
  const squares = new Float64Array(weights.length);
  for (let row = 0; row < weights.length; row++)
    squares[row] = weights[row] * floors[row] + meanLeverage * variances[row];
  return squares;
}

/** The standard deviation over the present rows that have weight. */
function spreadOf(response: Float64Array, present: number[], weights: Float64Array): number {
  const counted = new Float64Array(present.length);
  let count = 0;
  for (let i = 0; i < present.length; i++) if (weights[present[i]] > 0) counted[count++] = response[present[i]];
  return Math.sqrt(variance(counted.subarray(0, count)));
}

export class NormalConditional implements ConditionalModel {
  readonly regime: ContinuingRegime;
  readonly logWeight: number;
  /** The values less the shared terms. */
  readonly response: Float64Array;

  constructor(
    readonly data: ScaledSample,
    readonly form: Form,
    readonly shared: SharedFit,
    readonly shocks: Shocks,
    { alterations = [], shifts = [], hasOwnSlopes = true }: RegimeTraits,
  ) {
    const { values, floors, present, time } = data;
    const { whitening, weights, variances, outliers, noise } = shocks;
    const response = (this.response = lessShared(values, shared));
    const meanLeverage = shared.effectiveCount / whitening.used.length;
    const extraSquares = extraSquaresOf(weights, floors, variances, meanLeverage);
    const rowWeights: RowWeights = { weights, extraSquares, logConstants: shocks.logConstants };
    const isSloping = form.trend !== 'none';
    const jumps = {
      ordinary: isSloping ? ordinaryIfSloping : ordinaryIfFlat * (1 - 0.8 * form.persistence),
      wander: Math.sqrt((2 * noise) / whitening.firstWeight),
      spread: spreadOf(response, present, weights),
    };
    const learned = learnJumps(jumps, shifts, jumps.wander * Math.sqrt(1 - form.persistence));
    const prior: ContinuingPrior = {
      noise,
      jumps: { ...jumps, ...learned.chances },
      columns: changingColumns(form.changing, values.length).map((own, j) => ({
        values: own,
        variance: alterations[j],
      })),
      slopes: isSloping && hasOwnSlopes ? { time, rise: ownRise } : undefined,
    };
    this.regime = new ContinuingRegime(response, whitening, rowWeights, prior);
    this.logWeight =
      data.logJacobian +
      shared.logOccam +
      shocks.logOccam +
      learned.logOccam +
      logOutlierPrior(outliers.size, present.length);
    // The last row's density is the regime's to add, since a break may claim that row.
    for (const [row, { logDensity }] of outliers) if (row !== present[present.length - 1]) this.logWeight += logDensity;
  }

  /** The rows at which the series moves most. */
  candidateRows(): number[] {
    const { used } = this.shocks.whitening;
    const least = 2.5 * this.regime.ordinaryChange(this.form.persistence);
    const size = (i: number) => Math.abs(this.response[used[i]] - this.response[used[i - 1]]);
    const large: number[] = [];
    for (let i = 1; i < used.length; i++) if (size(i) > least) large.push(i);
    return large
      .sort((a, b) => size(b) - size(a))
      .slice(0, Math.min(mostCandidateRows, used.length / 10 + 2))
      .map((i) => used[i]);
  }

  /** The regime's line and its own coefficients at a row, without the shared terms. */
  lineAt(parameters: number[], row: number): number {
    const line = parameters[place.intercept] + parameters[place.slope] * this.data.time[row];
    return this.regime.withColumns(line, parameters, row);
  }

  fitted(starts: number[]): DrawnRegime[] {
    return starts.map((start, i) => {
      const end = starts[i + 1] ?? this.response.length;
      return { start, end, parameters: this.regime.parameters(start, end).regime };
    });
  }

  refit(given: number[], pooled = false): ConditionalModel {
    const { data, form } = this;
    const { starts, excursions } = withoutExcursions(given, this.response);
    const regimes = this.fitted(starts);
    const shocks = weighShocks(this, regimes, excursions, pooled);
    const alterations =
      form.changing &&
      alterationVariances(
        form.changing,
        regimes.map(({ parameters }) => parameters.slice(place.columns)),
        shocks.noise / data.present.length,
      );
    const precision = () => precisionGiven(shocks.whitening, shocks.weights, this.known(regimes, shocks, alterations));
    const shared = fitShared(termsOf(data, form), data.values, precision);
    const shifts = regimes
      .slice(1)
      .map(({ start, parameters }, i) => this.lineAt(parameters, start) - this.lineAt(regimes[i].parameters, start));
    // With no break, the shared slope is the only one. With a long memory, a regime's line says little of its jump.
    const traits = {
      alterations,
      shifts: form.persistence > wanderingPersistence ? [] : shifts,
      hasOwnSlopes: given.length > 1,
    };
    return new NormalConditional(data, form, shared, shocks, traits);
  }

  mayPool(starts: number[]): boolean {
    const { degrees, words, outliers } = weighShocks(this, this.fitted(starts), [], true);
    return (
      degrees < this.shocks.degrees ||
      words.length > this.shocks.words.length ||
      outliers.size > this.shocks.outliers.size
    );
  }

  isAlterationSlight(starts: number[]): boolean {
    const { changing } = this.form;
    if (changing?.role !== 'season') return false;
    const { terms, coefficients } = this.shared;
    const length = changing.cycle?.length ?? 0;
    // A pattern shows only by repeating, though the latest has had no time to.
    const regimes = this.fitted(starts).filter(
      ({ start, end }) => end - start >= (end < this.response.length ? 2 : 1) * length,
    );
    const common = coefficients[terms.findIndex(({ id }) => id === changing.id)] ?? [];
    return isSlight(
      common,
      regimes.map(({ parameters }) => parameters.slice(place.columns)),
    );
  }

  residuals(starts: number[]): Float64Array {
    return deviationsOf(this, this.fitted(starts)).map((own, row) => (this.shocks.weights[row] > 0 ? own : 0));
  }

  linearise(starts: number[]): Linearised {
    const { whitening, weights } = this.shocks;
    const alterations = this.regime.prior.columns.map((column) => column.variance);
    const precision = precisionGiven(whitening, weights, this.known(this.fitted(starts), this.shocks, alterations));
    return { response: this.data.values, precision, count: whitening.used.length - starts.length };
  }

  interpret(starts: number[]): Interpretation {
    return interpretNormal(this, starts);
  }

  /** The longest regime keeps the shared slope, or regimes that all slope alike would each pay for their own. */
  private known(regimes: DrawnRegime[], { variances, noise }: Shocks, alterations: number[] = []): KnownRegime[] {
    const longest = regimes.reduce((best, own) => (own.end - own.start > best.end - best.start ? own : best));
    const columns = this.regime.prior.columns.map(({ values }, j) => ({ values, precision: noise / alterations[j] }));
    return regimes.map(({ start, end, parameters }) => {
      const slopes = start !== longest.start && parameters[place.slope] !== 0;
      const slope = slopes ? [{ values: this.data.time, precision: this.regime.slopePrecision(start, end) }] : [];
      return { start, end, variance: variances[end - 1], columns: [...columns, ...slope] };
    });
  }
}

/** The variance of a typical change from row to row, which steps and spikes barely touch. */
function typicalChange(values: Float64Array, rows: Int32Array): number {
  const changes = new Float64Array(Math.max(0, rows.length - 1));
  for (let i = 1; i < rows.length; i++) changes[i - 1] = values[rows[i]] - values[rows[i - 1]];
  const centre = quantile(changes, 0.5);
  const sizes = changes.map((change) => Math.abs(change - centre));
  const robust = (quantile(sizes, 0.5) / normalMad) ** 2;
  return robust > 1e-6 * variance(changes) ? robust : Math.min(variance(changes), quantile(sizes, 0.9) ** 2);
}

/** A rough fit to begin from: plain spikes set aside, and one variance for the regimes that start at `given`. */
export function firstNormalConditional(data: ScaledSample, form: Form, given: number[]): ConditionalModel {
  const { values, floors, present, sample } = data;
  const { rows } = sample;
  const spikes = data.findSpikes(form.unfittedSeasons ?? form.seasons);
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
  const noise = noiseOf(lessShared(values, shared)) / Math.max(0.3, 1 - shared.effectiveCount / rows);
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
  return new NormalConditional(data, form, shared, shocks, {
    alterations: form.changing && firstAlterationVariances(form.changing, noise),
  });
}

import { drawWeighted, type Random } from '../math/random.ts';
import { logTwoPi, negligibleLog, normalise } from '../math/special.ts';
import { logJumpDensity, type JumpLaw } from './jump-law.ts';
import type { RegimeKind } from './regime.ts';
import { VarianceMixture, type Scatter } from './variance-mixture.ts';
import type { Whitening } from './whitening.ts';

/** How each row counts, by row. */
export interface RowWeights {
  /** Its precision, as a multiple of its regime's. At 0 it counts only as a regime's first row. */
  weights: Float64Array;
  /** Added to its weighted squared shock, for rounding and for uncertainty about the shared terms. */
  extraSquares: Float64Array;
  /** Added to its log density. */
  logConstants: Float64Array;
}

export interface ContinuingPrior {
  /** The typical variance of a shock. */
  noise: number;
  jumps: JumpLaw;
  /** Regressors with a coefficient in each regime, and its prior variance where the noise is typical. */
  columns: { values: Float64Array; variance: number }[];
  /** Where regimes may have a slope: the time of each row, and the spread of the rise over a regime that has one. */
  slopes?: { time: Float64Array; rise: number };
}

/** Where a regime's parameters stand in a draw. The coefficients of `columns` follow. */
export const place = { variance: 0, intercept: 1, slope: 2, columns: 3 };
export const slopeChance = 0.5;
/** There is room for so many openings at first, and it doubles when they fill it. */
const firstOpenings = 64;

/**
 * A regime that carries on from the row before it: a line and any other regressors, plus autoregressive noise. Its
 * first row is the one before plus a jump. The level has a flat prior given that row, so the evidence does not depend on
 * the origin, and stays proper up to a random walk.
 */
export class ContinuingRegime implements RegimeKind {
  readonly columnCount: number;
  /** What the hot loops need of the prior, laid out alike for every prior so that they are compiled only once. */
  private readonly precisions: Float64Array;
  private readonly hasSlopes: boolean;
  private readonly variances: VarianceMixture;
  private readonly places: Int32Array;
  /** The intercept, the columns, any time, then the response: by row, and as innovations. */
  private readonly raw: Float64Array[] = [];
  private readonly innovations: Float64Array[] = [];
  /** A record is a packed triangle of products, then a count of shocks and a log constant. */
  private readonly size: number;
  private readonly running: Float64Array;
  /** Records that turn the running sums at a regime's end into its own, and by first row, where its record ends, or 0. */
  private openings: Float64Array;
  private openingsLength = 0;
  private readonly openingEnds: Int32Array;
  private readonly sums: Float64Array;
  private readonly entries: Float64Array;
  /** Without and with a slope, by part of the variance's prior. */
  private readonly logParts = new Float64Array(4).fill(-Infinity);
  private readonly squares = new Float64Array(2);

  constructor(
    private readonly response: Float64Array,
    private readonly whitening: Whitening,
    private readonly rows: RowWeights,
    readonly prior: ContinuingPrior,
  ) {
    const { columns, slopes, noise } = prior;
    const ones = new Float64Array(response.length).fill(1);
    this.variances = new VarianceMixture(noise);
    this.places = whitening.placesOf(response.length);
    this.columnCount = columns.length;
    this.precisions = new Float64Array([0, ...columns.map(({ variance }) => noise / variance)]);
    this.hasSlopes = Boolean(slopes);
    for (const values of [ones, ...columns.map(({ values }) => values), ...(slopes ? [slopes.time] : []), response]) {
      this.raw.push(values);
      this.innovations.push(whitening.innovations(values));
    }
    const size = (this.size = (this.raw.length * (this.raw.length + 1)) / 2 + 2);
    this.entries = new Float64Array(this.raw.length);
    this.openingEnds = new Int32Array(whitening.used.length);
    this.sums = new Float64Array(size);
    this.openings = new Float64Array(Math.min(firstOpenings, whitening.used.length) * size);
    this.running = new Float64Array((whitening.used.length + 1) * size);
    this.accumulate();
  }

  /** A regime's `line` at a row, plus what its own coefficients of the columns add. */
  withColumns(line: number, parameters: number[], row: number): number {
    for (let j = 0; j < this.columnCount; j++) line += parameters[place.columns + j] * this.raw[1 + j][row];
    return line;
  }

  logEvidence(start: number, end: number): number {
    if (this.places[start] === this.places[end]) return 0;
    const logShared = this.solve(start, end);
    const { logParts } = this;
    const largest = Math.max(logParts[0], logParts[1], logParts[2], logParts[3]);
    let total = 0;
    for (let part = 0; part < 4; part++) {
      const gap = logParts[part] - largest;
      if (gap > -negligibleLog) total += gap === 0 ? 1 : Math.exp(gap);
    }
    return logShared + largest + Math.log(total);
  }

  draw(start: number, end: number, random: Random): number[] {
    return this.parameters(start, end, random).regime;
  }

  /** A draw or, with no random source, the posterior mean under the likeliest parts of the prior. */
  parameters(start: number, end: number, random?: Random): { regime: number[]; scatter: Scatter; hasSlope: boolean } {
    const { sums, logParts, places, prior } = this;
    const { used } = this.whitening;
    if (places[start] === places[end]) {
      const level = this.response[used[Math.max(0, places[start] - 1)]];
      const regime = [prior.noise, level, 0, ...prior.columns.map(() => 0)];
      return { regime, scatter: { count: 0, squares: 0 }, hasSlope: false };
    }
    this.solve(start, end);
    const parts = [logParts[0], logParts[1], logParts[2], logParts[3]];
    const part = random ? drawWeighted(normalise(parts), random) : parts.indexOf(Math.max(...parts));
    const hasSlope = part >= 2;
    const scatter = { count: Math.round(sums[this.size - 2]), squares: this.squares[Number(hasSlope)] };
    const variance = this.variances.variance(part % 2, scatter, random);
    const at = (i: number, j: number) => sums[(i * (i + 1)) / 2 + j];
    const width = 1 + this.columnCount + Number(hasSlope);
    const coefficients = new Array<number>(width);
    for (let j = width - 1; j >= 0; j--) {
      let total = at(this.raw.length - 1, j) + (random ? Math.sqrt(variance * at(j, j)) * random.normal() : 0);
      for (let i = j + 1; i < width; i++) total -= at(i, j) * coefficients[i];
      coefficients[j] = total / at(j, j);
    }
    const slope = hasSlope ? coefficients[width - 1] : 0;
    const regime = [variance, coefficients[0], slope];
    for (let j = 1; j <= this.columnCount; j++) regime.push(coefficients[j]);
    return { regime, scatter, hasSlope };
  }

  /** The prior precision of the slope of the regime on these rows, relative to a shock's. */
  slopePrecision(start: number, end: number): number {
    const { slopes, noise } = this.prior;
    if (!slopes) return Infinity;
    const { time, rise } = slopes;
    const span = time[end - 1] - time[start] + (time[this.response.length - 1] - time[0]) / this.response.length;
    return noise * (span / rise) ** 2;
  }

  /** The standard deviation of an ordinary change from the row before, over a gap that carries so much. */
  ordinaryChange(carried: number): number {
    return Math.sqrt((2 * this.prior.noise * (1 - carried)) / this.whitening.firstWeight);
  }

  private accumulate(): void {
    const { sums, running, size } = this;
    for (let i = 1; i < this.whitening.used.length; i++) {
      this.addRow(sums, i, 0);
      for (let j = 0; j < size; j++) running[(i + 1) * size + j] = sums[j];
    }
  }

  private addProducts(sums: Float64Array, weight: number): void {
    const { entries } = this;
    for (let i = 0, at = 0; i < entries.length; i++) {
      const weighted = weight * entries[i];
      for (let j = 0; j <= i; j++) sums[at++] += weighted * entries[j];
    }
  }

  private addRow(sums: Float64Array, i: number, first: number): void {
    const { whitening, entries, size, rows } = this;
    const row = whitening.used[i];
    sums[size - 1] += rows.logConstants[row];
    if (rows.weights[row] === 0) return;
    for (let j = 0; j < entries.length; j++) entries[j] = whitening.shock(this.innovations[j], i, first);
    this.addProducts(sums, rows.weights[row]);
    const precision = whitening.scales[i] ** 2 * (whitening.hasShortLags(i, first) ? 1 : whitening.marginalWeight);
    sums[size - 3] += rows.extraSquares[row];
    sums[size - 2]++;
    sums[size - 1] += ((precision === 1 ? 0 : Math.log(precision)) - logTwoPi) / 2;
  }

  /** The sums over used rows [first, to), row by row. */
  private addOpening(sums: Float64Array, first: number, to: number): void {
    const { used, firstWeight, carried } = this.whitening;
    sums.fill(0);
    for (let j = 0; j < this.entries.length; j++) this.entries[j] = this.raw[j][used[first]];
    this.addProducts(sums, firstWeight);
    sums[this.size - 1] = Math.log(firstWeight) / 2;
    if (first > 0) {
      const jump = this.response[used[first]] - this.response[used[first - 1]];
      sums[this.size - 1] += logJumpDensity(this.prior.jumps, jump, this.ordinaryChange(carried[first]));
    }
    for (let i = first + 1; i < to; i++) this.addRow(sums, i, first);
  }

  private keepOpening(first: number, settled: number): void {
    const { sums, running, size, openings: kept } = this;
    if (this.openingsLength === kept.length) (this.openings = new Float64Array(2 * kept.length)).set(kept);
    this.addOpening(sums, first, settled);
    for (let i = 0; i < size; i++) this.openings[this.openingsLength++] = sums[i] - running[settled * size + i];
    this.openingEnds[first] = this.openingsLength;
  }

  private gather(first: number, to: number): void {
    const { sums, running, size, openingEnds } = this;
    const settled = first + 1 + this.whitening.shortLags.length;
    if (to < settled) return this.addOpening(sums, first, to);
    if (!openingEnds[first]) this.keepOpening(first, settled);
    const { openings } = this;
    const opening = openingEnds[first] - size;
    for (let i = 0, at = to * size; i < size; i++) sums[i] = openings[opening + i] + running[at + i];
  }

  /** Eliminates the coefficients in turn, fills `logParts` and `squares`, and returns the log factor that the parts share. */
  private solve(start: number, end: number): number {
    this.gather(this.places[start], this.places[end]);
    const { sums, size, logParts, squares, variances, precisions } = this;
    const last = this.raw.length - 1;
    const count = Math.round(sums[size - 2]);
    // Rounding error can take all of an exact fit's squares.
    const least = 1e-6 * variances.noise * count;
    let shrinkage = 1;
    for (let j = 0, diagonal = 0; j < last; diagonal += ++j + 1) {
      const isSlope = j > this.columnCount;
      const precision = isSlope ? this.slopePrecision(start, end) : precisions[j];
      const pivot = (sums[diagonal] = Math.max(0, sums[diagonal]) + precision);
      if (isSlope) squares[0] = Math.max(least, sums[size - 3]);
      for (let i = j + 1, row = diagonal + 1; i <= last; row += ++i) {
        const ratio = sums[row + j] / pivot;
        for (let k = j + 1, other = diagonal + 1; k <= i; other += ++k) sums[row + k] -= ratio * sums[other + j];
      }
      if (!isSlope) {
        shrinkage *= (precision || 1) / pivot;
        continue;
      }
      squares[1] = Math.max(least, sums[size - 3]);
      const logOccam = Math.log((precision / pivot) * (slopeChance / (1 - slopeChance)) ** 2) / 2;
      logParts[2] = variances.logPart(0, count, squares[1]) + logOccam;
      logParts[3] = variances.logPart(1, count, squares[1]) + logOccam;
    }
    if (this.hasSlopes) shrinkage *= (1 - slopeChance) ** 2;
    else squares[0] = Math.max(least, sums[size - 3]);
    logParts[0] = variances.logPart(0, count, squares[0]);
    logParts[1] = variances.logPart(1, count, squares[0]);
    return sums[size - 1] + Math.log(shrinkage) / 2;
  }
}

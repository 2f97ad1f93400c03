import {
  cholesky,
  factorPacked,
  logDeterminant,
  solveUpper,
  timesTranspose,
  zeroMatrix,
  zeros,
} from '../../math/matrix.ts';
import { logTwoPi } from '../../math/special.ts';
import { range } from '../../math/summary.ts';
import type { CoefficientPrior, Moments } from '../../regimes/moments.ts';
import type { Design } from '../../series/design.ts';

/** Which parts of Wang and Zivot's (1) differ between regimes. The trend, if any, is the design's last regressor. */
export interface Form {
  trend: boolean;
  levelBreaks: boolean;
  trendBreaks: boolean;
  varianceBreaks: boolean;
  /** Each intercept follows from the one before, so that the lines meet in the old regime's last period. */
  continuous: boolean;
}

/** A coefficient as a weighted sum of unknowns. */
type Terms = { at: number; weight: number }[];

export interface Solution {
  /** log p(data | dates, variances). */
  logEvidence: number;
  /** The posterior of the unknowns. */
  unknowns(): CoefficientPrior;
  /** Each regime's coefficients, from values of the unknowns. */
  coefficients(unknowns: number[]): number[][];
}

/** Where one regime's Σ z z′ goes in the lower triangle of the whole regression's. Both are packed by rows. */
interface Scatter {
  from: number[];
  to: number[];
  weights: number[];
}

const packedAt = (i: number, j: number) => (i * (i + 1)) / 2 + j;

function scatterOf(terms: Terms[]): Scatter {
  const scatter: Scatter = { from: [], to: [], weights: [] };
  for (let a = 0; a < terms.length; a++) {
    for (let b = 0; b < terms.length; b++) {
      for (const left of terms[a]) {
        for (const right of terms[b]) {
          if (right.at > left.at) continue;
          scatter.from.push(packedAt(Math.max(a, b), Math.min(a, b)));
          scatter.to.push(packedAt(left.at, right.at));
          scatter.weights.push(left.weight * right.weight);
        }
      }
    }
  }
  return scatter;
}

/** The regression (2) on all regimes at once, in which every coefficient integrates out given the dates and the variances. */
export class TrendSystem {
  /** The number of distinct coefficients. */
  readonly size: number;
  /** By regressor, its first unknown and whether each regime has the next. */
  private readonly places: { first: number; own: boolean }[];
  /** Of each regime, where the lines need not meet, and so the dates do not matter. */
  private readonly fixedScatters?: Scatter[];
  private readonly priorForm: Float64Array;
  private readonly work: Float64Array;
  private readonly logPriorDeterminant: number;

  /** `prior` is that of one regime's coefficients; those that break must be independent of the rest. */
  constructor(
    private readonly design: Design,
    private readonly moments: Moments,
    private readonly form: Form,
    prior: CoefficientPrior,
    regimes: number,
  ) {
    const width = design.regressors.length;
    const isOwn = (i: number) => (i === 0 ? form.levelBreaks && !form.continuous : i > design.lags && form.trendBreaks);
    let size = 0;
    this.places = range(0, width).map((i) => {
      const first = size;
      size += isOwn(i) ? regimes : 1;
      return { first, own: isOwn(i) };
    });
    this.size = size;
    this.fixedScatters = form.continuous ? undefined : this.termsOf(zeros(regimes)).map(scatterOf);

    const regressorOf = this.places.flatMap(({ own }, i) => range(0, own ? regimes : 1).map(() => i));
    const ofOne = timesTranspose(prior.factor);
    const precision = regressorOf.map((a, i) => regressorOf.map((b, j) => (i !== j && a === b ? 0 : ofOne[a][b])));
    const mean = regressorOf.map((i) => prior.mean[i]);
    const priorInformation = precision.map((row) => row.reduce((total, entry, j) => total + entry * mean[j], 0));
    const distance = priorInformation.reduce((total, entry, j) => total + entry * mean[j], 0);
    this.priorForm = Float64Array.from([
      ...precision.flatMap((row, i) => row.slice(0, i + 1)),
      ...priorInformation,
      distance,
    ]);
    this.work = this.priorForm.slice();
    this.logPriorDeterminant = logDeterminant(cholesky(precision));
  }

  /** For each regime, the terms of its coefficients and then of the response. */
  private termsOf(starts: number[]): Terms[][] {
    const { places, form, size, design } = this;
    const slope = places[places.length - 1].first;
    const level: Terms = [{ at: 0, weight: 1 }];
    return starts.map((start, regime) => {
      const terms = places.map(({ first, own }) => [{ at: own ? first + regime : first, weight: 1 }]);
      if (form.continuous && regime > 0) {
        const [time] = design.regressorsAt(start - 1).slice(-1);
        level.push({ at: slope + regime - 1, weight: time }, { at: slope + regime, weight: -time });
        terms[0] = [...level];
      }
      terms.push([{ at: size, weight: 1 }]);
      return terms;
    });
  }

  /** log p(data | dates, variances). It leaves the Cholesky factor in `work`, with the rotated responses last. */
  logEvidence(starts: number[], variances: number[]): number {
    const { size, moments, design, work } = this;
    const scatters = this.fixedScatters ?? this.termsOf(starts).map(scatterOf);
    work.set(this.priorForm);
    let total = -this.logPriorDeterminant;
    for (let regime = 0; regime < starts.length; regime++) {
      const start = starts[regime];
      const end = regime + 1 < starts.length ? starts[regime + 1] : design.rows;
      const { from, to, weights } = scatters[regime];
      const precision = 1 / variances[regime];
      total += moments.count(start, end) * (logTwoPi - Math.log(precision));
      for (let i = 0; i < from.length; i++) work[to[i]] += precision * weights[i] * moments.entry(start, end, from[i]);
    }
    factorPacked(work, size + 1);
    for (let i = 0; i < size; i++) total += 2 * Math.log(work[packedAt(i, i)]);
    return -(total + work[work.length - 1] ** 2) / 2;
  }

  solve(starts: number[], variances: number[]): Solution {
    const { size, work } = this;
    const logEvidence = this.logEvidence(starts, variances);
    const factor = zeroMatrix(size);
    for (let i = 0, at = 0; i < size; i++) for (let j = 0; j <= i; j++) factor[i][j] = work[at++];
    const mean = solveUpper(factor, work.subarray(packedAt(size, 0)));
    return {
      logEvidence,
      unknowns: () => ({ mean, factor }),
      coefficients: (unknowns) =>
        this.termsOf(starts).map((own) =>
          own.slice(0, -1).map((sum) => sum.reduce((total, { at, weight }) => total + weight * unknowns[at], 0)),
        ),
    };
  }
}

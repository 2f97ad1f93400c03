import {
  cholesky,
  diagonal,
  logDeterminant,
  solveUpper,
  timesTranspose,
  zeros,
  type Matrix,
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

/** The regression (2) on all regimes at once, in which every coefficient integrates out given the dates and the variances. */
export class TrendSystem {
  /** The number of distinct coefficients. */
  readonly size: number;
  /** By regressor, its first unknown and whether each regime has the next. */
  private readonly places: { first: number; own: boolean }[];
  private readonly priorForm: Matrix;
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

    const regressorOf = this.places.flatMap(({ own }, i) => range(0, own ? regimes : 1).map(() => i));
    const ofOne = timesTranspose(prior.factor);
    const precision = regressorOf.map((a, i) => regressorOf.map((b, j) => (i !== j && a === b ? 0 : ofOne[a][b])));
    const mean = regressorOf.map((i) => prior.mean[i]);
    const pulled = precision.map((row) => row.reduce((total, entry, j) => total + entry * mean[j], 0));
    const distance = pulled.reduce((total, entry, j) => total + entry * mean[j], 0);
    this.priorForm = [...precision.map((row, i) => [...row, pulled[i]]), [...pulled, distance]];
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
      return [...terms, [{ at: size, weight: 1 }]];
    });
  }

  solve(starts: number[], variances: number[]): Solution {
    const { size, moments, design } = this;
    const terms = this.termsOf(starts);
    const form = diagonal(zeros(size + 1));
    this.priorForm.forEach((row, i) => row.forEach((entry, j) => (form[i][j] = entry)));
    let logVariances = 0;
    starts.forEach((start, regime) => {
      const end = starts[regime + 1] ?? design.rows;
      const sums = moments.of(start, end);
      logVariances += moments.count(start, end) * (logTwoPi + Math.log(variances[regime]));
      for (let a = 0; a < sums.length; a++) {
        for (let b = 0; b < sums.length; b++) {
          const entry = sums[a][b] / variances[regime];
          for (const left of terms[regime][a])
            for (const right of terms[regime][b]) form[left.at][right.at] += left.weight * right.weight * entry;
        }
      }
    });
    const factor = cholesky(form);
    const [responses] = factor.splice(size);
    return {
      logEvidence: -(logVariances + logDeterminant(factor) - this.logPriorDeterminant + responses[size] ** 2) / 2,
      unknowns: () => ({ mean: solveUpper(factor, responses), factor }),
      coefficients: (unknowns) =>
        terms.map((own) =>
          own.slice(0, -1).map((sum) => sum.reduce((total, { at, weight }) => total + weight * unknowns[at], 0)),
        ),
    };
  }
}

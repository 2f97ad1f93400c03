import { logGamma } from '../../../../math/special.ts';
import { range, sum } from '../../../../math/summary.ts';
import { PoissonRegime, NegativeBinomialRegime, type CountRegime } from '../../../../regimes/counts.ts';
import type { GammaPrior } from '../../../../regimes/regime.ts';
import { noMemory, Whitening } from '../../../../regimes/whitening.ts';
import { rawScale } from '../../../../series/scales.ts';
import type { Form, Likelihood, Linearised, Interpretation, ConditionalModel } from '../../form.ts';
import type { Sample } from '../../sample.ts';
import { fitShared, unfitted, type SharedFit } from '../../shared/fit.ts';
import { precisionGiven } from '../../shared/precision.ts';
import { effectByRow } from '../../shared/term.ts';
import { termsOf, trendTerms } from '../../shared/trend.ts';
import {
  logOutlierDensity,
  logOutlierOdds,
  logOutlierPrior,
  spikeFinder,
  withoutExcursions,
  withoutLongRuns,
  type Outliers,
} from '../outliers.ts';
import { interpretCounts } from './interpretation.ts';

/** How far the variance may exceed the mean, as multiples of it. Half of the prior is on no excess at all. */
const excesses = [0, 0.15, 0.3, 0.5, 0.8, 1.3, 2, 3, 5, 8, 13, 20, 35, 60, 100];
const logExcessPrior = (excess: number) => Math.log(excess ? 2 / excesses.length : 1) - Math.LN2;
/** Of the Gamma prior on a regime's rate. */
const rateShape = 1.5;
/** The prior spread of a trend's rise, in logs. */
const sharedRise = 1.5;
/** A count far above its mean would throw Newton's method a long way. */
const longestStep = 3;

interface Nuisance {
  shared: SharedFit;
  excess: number;
  outliers: Outliers;
}

/** The log mass of a count whose variance is its mean times one plus the excess. */
function logCountMass(count: number, expected: number, excess: number): number {
  if (!excess) return count * Math.log(expected) - expected - logGamma(count + 1);
  const size = expected / excess;
  const logWays = logGamma(size + count) - logGamma(size) - logGamma(count + 1);
  return logWays + count * Math.log(excess) - (size + count) * Math.log1p(excess);
}

/** Poisson or negative binomial counts. A row's mean is its regime's rate times the exponential of the shared terms. */
export class CountConditional implements ConditionalModel {
  readonly regime: CountRegime;
  readonly logWeight: number;
  readonly exposures: Float64Array;
  readonly average: number;
  readonly ratePrior: GammaPrior;

  constructor(
    readonly sample: Sample,
    readonly form: Form,
    readonly nuisance: Nuisance,
  ) {
    const { shared, excess, outliers } = nuisance;
    const { values, rows, elapsed } = sample;
    this.exposures = effectByRow(shared.terms, shared.coefficients, elapsed.length).map((log) =>
      Math.exp(Math.min(20, log)),
    );
    const counts = values.map((count, row) => (outliers.has(row) ? NaN : count));
    this.average = (0.5 + sum(counts.map((count) => count || 0))) / sum(this.exposures.subarray(0, rows));
    this.ratePrior = { shape: rateShape, rate: rateShape / this.average };
    const exposureAt = (row: number) => this.exposures[row];
    this.regime = excess
      ? new NegativeBinomialRegime(counts, this.ratePrior, this.average / excess, exposureAt)
      : new PoissonRegime(counts, this.ratePrior, exposureAt);
    const ofOutliers =
      logOutlierPrior(outliers.size, rows) + sum([...outliers.values()].map(({ logDensity }) => logDensity));
    // The prior of the rates is centred on the data, which costs what a vague one would.
    this.logWeight = shared.logOccam - shared.effectiveCount / 2 + logExcessPrior(excess) + ofOutliers - 1;
  }

  candidateRows(): number[] {
    return [];
  }

  refit(given: number[]): ConditionalModel {
    const { sample, form } = this;
    const { starts, excursions } = withoutExcursions(given, sample.values);
    let conditional: CountConditional = new CountConditional(sample, form, {
      ...this.nuisance,
      ...this.scatter(starts, excursions),
    });
    for (let step = 0; step < 2 && this.nuisance.shared.terms.length > 0; step++) {
      const { response, precision } = conditional.linearise(starts);
      const shared = fitShared(this.nuisance.shared.terms, response, () => precision);
      conditional = new CountConditional(sample, form, { ...conditional.nuisance, shared });
    }
    return conditional;
  }

  linearise(starts: number[]): Linearised {
    const { values, rows, elapsed } = this.sample;
    const { means, scatters } = this.moments(starts);
    const used = Int32Array.from(range(0, rows).filter((row) => !this.nuisance.outliers.has(row)));
    const weights = means.map((own, row) => own / (1 + scatters[row]));
    // A first row has no weight of its own in `precisionGiven`, so it is given its regime's.
    const regimes = starts.map((start, i) => {
      const end = starts[i + 1] ?? rows;
      const first = weights[used.find((row) => row >= start) ?? start];
      for (let row = start; row < end; row++) weights[row] /= first;
      return { start, end, variance: 1 / first, columns: [] };
    });
    const response = means.map(
      (own, row) => Math.log(own) + Math.min(Math.max(longestStep, 2 / own), values[row] / own - 1),
    );
    return {
      response,
      precision: precisionGiven(new Whitening(used, elapsed, noMemory), weights, regimes),
      count: used.length - starts.length,
    };
  }

  interpret(starts: number[]): Interpretation {
    return interpretCounts(this, starts);
  }

  /** By row, the mean and the excess of the variance over it. */
  moments(starts: number[]) {
    const { rows } = this.sample;
    const [means, scatters] = [new Float64Array(rows), new Float64Array(rows)];
    starts.forEach((start, i) => {
      const end = starts[i + 1] ?? rows;
      const rate = this.regime.meanRate(start, end);
      for (let row = start; row < end; row++) means[row] = Math.max(1e-9, rate * this.exposures[row]);
      scatters.fill((this.nuisance.excess * rate) / this.average, start, end);
    });
    return { means, scatters };
  }

  /** The excess that the evidence favours, and the counts that are outliers under it. */
  private scatter(starts: number[], excursions: number[]): Pick<Nuisance, 'excess' | 'outliers'> {
    const { values, rows } = this.sample;
    const { means } = this.moments(starts);
    const ratios = means.map((own, row) => own / this.exposures[row] / this.average);
    const aside = new Set([...this.nuisance.outliers.keys(), ...excursions]);
    const logPriorOdds = logOutlierOdds(Math.max(0, aside.size - 1), rows);
    const judged = (excess: number) => {
      const outliers: Outliers = new Map();
      let score = logExcessPrior(excess);
      values.forEach((count, row) => {
        const logMass = logCountMass(count, means[row], excess * ratios[row]);
        const logDensity =
          logMass > logPriorOdds ? -Infinity : logOutlierDensity(count - means[row], Math.sqrt(means[row] + 1));
        const logOdds = logPriorOdds + logDensity - logMass;
        if (logOdds > 0) outliers.set(row, { logDensity, chance: 1 / (1 + Math.exp(-logOdds)) });
        score += logMass + Math.max(0, logOdds);
      });
      return { excess, outliers, score };
    };
    let [at, best] = [excesses.indexOf(this.nuisance.excess), judged(this.nuisance.excess)];
    for (const step of [1, -1]) {
      for (let next = at + step, misses = 0; next in excesses && misses < 2; next += step) {
        const tried = judged(excesses[next]);
        if (tried.score > best.score) [at, best] = [next, tried];
        else misses++;
      }
    }
    const kept = new Set(withoutLongRuns([...best.outliers.keys()]));
    return { excess: best.excess, outliers: new Map([...best.outliers].filter(([row]) => kept.has(row))) };
  }
}

export function countLikelihood(sample: Sample, logPrior: number): Likelihood {
  const trends = trendTerms(sample, sharedRise, { forward: Math.log, floor: 0 });
  const findSpikes = spikeFinder(sample.values.map(Math.sqrt), Math.SQRT1_2);
  return {
    family: 'counts',
    scale: rawScale,
    words: ['counts of events'],
    logPrior,
    persistences: [0],
    trends: [...trends.keys()],
    allowsChangingTerms: false,
    begin(form, starts) {
      const outliers = new Map(
        findSpikes(form.unfittedSeasons ?? form.seasons).map((row) => [row, { logDensity: 0, chance: 1 }]),
      );
      const shared = unfitted(termsOf({ trends, sample }, form));
      const first = new CountConditional(sample, form, { shared, excess: 0, outliers }).refit(starts);
      return shared.terms.length ? first.refit(starts) : first;
    },
  };
}

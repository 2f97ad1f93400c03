import { logGamma } from '../../../math/special.ts';
import { mean, range, sum } from '../../../math/summary.ts';
import { PoissonRegime, ScatteredRegime, type CountRegime } from '../../../regimes/counts.ts';
import { noMemory, Whitening } from '../../../regimes/whitening.ts';
import { rawScale } from '../../../series/scales.ts';
import type { DrawnRegime, Form, Likelihood, Linearised, Reading, Stage, Trend } from '../form.ts';
import type { Sample } from '../sample.ts';
import { fitShared, unfitted, type SharedFit } from '../shared/fit.ts';
import { precisionGiven } from '../shared/precision.ts';
import { effectByRow, type Term } from '../shared/term.ts';
import { trendTerms } from '../shared/trend.ts';
import {
  logOutlierDensity,
  logOutlierOdds,
  logOutlierPrior,
  spikeFinder,
  withoutBlips,
  withoutLongRuns,
  type Outliers,
} from './outliers.ts';

/** How far the variance may exceed the mean, as multiples of it. Half of the prior is on no excess at all. */
const excesses = [0, 0.15, 0.3, 0.5, 0.8, 1.3, 2, 3, 5, 8, 13, 20, 35, 60, 100];
const logExcessPrior = (excess: number) => Math.log(excess ? 2 / excesses.length : 1) - Math.LN2;
/** Of the Gamma prior on a regime's rate. */
const rateShape = 1.5;
/** The prior spread of a trend's rise, in logs. */
const sharedRise = 1.5;
/** A count far above its mean would throw Newton's method a long way. */
const longestStep = 3;

interface Tuning {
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
class CountStage implements Stage {
  readonly regime: CountRegime;
  readonly logWeight: number;
  private readonly exposures: Float64Array;
  private readonly average: number;

  constructor(
    private readonly sample: Sample,
    private readonly form: Form,
    private readonly tuning: Tuning,
  ) {
    const { shared, excess, outliers } = tuning;
    const { values, rows, elapsed } = sample;
    this.exposures = effectByRow(shared.terms, shared.coefficients, elapsed.length).map((log) =>
      Math.exp(Math.min(20, log)),
    );
    const counts = values.map((count, row) => (outliers.has(row) ? NaN : count));
    this.average = (0.5 + sum(counts.map((count) => count || 0))) / sum(this.exposures.subarray(0, rows));
    const prior = { shape: rateShape, rate: rateShape / this.average };
    const exposureAt = (row: number) => this.exposures[row];
    this.regime = excess
      ? new ScatteredRegime(counts, prior, this.average / excess, exposureAt)
      : new PoissonRegime(counts, prior, exposureAt);
    const ofOutliers =
      logOutlierPrior(outliers.size, rows) + sum([...outliers.values()].map(({ logDensity }) => logDensity));
    // The prior of the rates is centred on the data, which costs what a vague one would.
    this.logWeight = shared.logOccam - shared.effectiveCount / 2 + logExcessPrior(excess) + ofOutliers - 1;
  }

  suspects(): number[] {
    return [];
  }

  refit(given: number[]): Stage {
    const { sample, form } = this;
    const { starts, blips } = withoutBlips(given, sample.values);
    let stage: CountStage = new CountStage(sample, form, { ...this.tuning, ...this.scatter(starts, blips) });
    for (let step = 0; step < 2 && this.tuning.shared.terms.length > 0; step++) {
      const { response, precision } = stage.linearise(starts);
      const shared = fitShared(this.tuning.shared.terms, response, () => precision);
      stage = new CountStage(sample, form, { ...stage.tuning, shared });
    }
    return stage;
  }

  linearise(starts: number[]): Linearised {
    const { values, rows, elapsed } = this.sample;
    const { means, scatters } = this.moments(starts);
    const used = Int32Array.from(range(0, rows).filter((row) => !this.tuning.outliers.has(row)));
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

  read(starts: number[]): Reading {
    const { sample, exposures, average, form } = this;
    const { shared, excess, outliers } = this.tuning;
    const { rows, values, elapsed } = sample;
    const trend = effectByRow(shared.terms, shared.coefficients, rows, ({ role }) => role !== 'season').map(Math.exp);
    const seasonal = mean(trend.map((own, row) => exposures[row] / own));
    const levelAt = ({ parameters: [rate] }: DrawnRegime, row: number) => rate * trend[row] * seasonal;
    const totals = [0];
    trend.forEach((own, row) => totals.push(totals[row] + own * seasonal));
    const measure = (regime: DrawnRegime) => {
      const { start, end, parameters } = regime;
      const slope = (levelAt(regime, end - 1) - levelAt(regime, start)) / (elapsed[end - 1] - elapsed[start] || 1);
      return { level: (parameters[0] * (totals[end] - totals[start])) / (end - start), slope };
    };
    const { means, scatters } = this.moments(starts);
    const columns = shared.terms.flatMap(({ phases, columns: own }) =>
      own.map((column) => (row: number) => column.values[phases[row]]),
    );
    const centres = columns.map((at) => mean(range(starts[starts.length - 1], rows).map(at)));
    const doubts = range(rows, elapsed.length).map((row) =>
      Math.sqrt(shared.varianceOf(columns.map((at, j) => at(row) - centres[j]))),
    );
    return {
      quantities: form.trend === 'none' ? ['level'] : ['level', 'slope'],
      levelAt,
      measure,
      across(old, fresh) {
        const [before, after] = [old, fresh].map((regime) => ({ level: levelAt(regime, fresh.start) }));
        return { before, after, signs: { level: after.level - before.level } };
      },
      shocks: values.map((count, row) =>
        outliers.has(row) ? NaN : (count - means[row]) / Math.sqrt(means[row] * (1 + scatters[row])),
      ),
      outliers: new Map([...outliers].map(([row, { chance }]) => [row, chance])),
      shared,
      effectInUnits: (effect) =>
        this.regime.meanRate(starts[starts.length - 1], rows) * trend[rows - 1] * (Math.exp(effect) - seasonal),
      words: [...(excess ? ['more scatter than Poisson counts have'] : []), ...(outliers.size ? ['outliers'] : [])],
      follow({ parameters }, hazard, outcomes, random) {
        let [rate] = parameters;
        for (let step = 0; step < outcomes.horizon; step++) {
          if (random.uniform() < hazard) rate = random.gamma(rateShape, rateShape / average);
          const expected = rate * exposures[rows + step] * Math.exp(Math.min(1, doubts[step]) * random.normal());
          outcomes.addCount(step, expected, (excess * rate) / average);
        }
      },
    };
  }

  /** By row, the mean and the excess of the variance over it. */
  private moments(starts: number[]) {
    const { rows } = this.sample;
    const [means, scatters] = [new Float64Array(rows), new Float64Array(rows)];
    starts.forEach((start, i) => {
      const end = starts[i + 1] ?? rows;
      const rate = this.regime.meanRate(start, end);
      for (let row = start; row < end; row++) means[row] = Math.max(1e-9, rate * this.exposures[row]);
      scatters.fill((this.tuning.excess * rate) / this.average, start, end);
    });
    return { means, scatters };
  }

  /** The excess that the evidence favours, and the counts that are outliers under it. */
  private scatter(starts: number[], blips: number[]): Pick<Tuning, 'excess' | 'outliers'> {
    const { values, rows } = this.sample;
    const { means } = this.moments(starts);
    const ratios = means.map((own, row) => own / this.exposures[row] / this.average);
    const aside = new Set([...this.tuning.outliers.keys(), ...blips]);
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
    let [at, best] = [excesses.indexOf(this.tuning.excess), judged(this.tuning.excess)];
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
  const termsOf = (trend: Trend, seasons: Term[]) => [
    ...(trends.get(trend) ?? []),
    ...(sample.predictors ? [sample.predictors] : []),
    ...seasons,
  ];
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
        findSpikes(form.spares ?? form.seasons).map((row) => [row, { logDensity: 0, chance: 1 }]),
      );
      const shared = unfitted(termsOf(form.trend, form.seasons));
      const first = new CountStage(sample, form, { shared, excess: 0, outliers }).refit(starts);
      return shared.terms.length ? first.refit(starts) : first;
    },
  };
}

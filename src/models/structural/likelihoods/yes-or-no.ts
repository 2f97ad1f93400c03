import { logBeta } from '../../../math/special.ts';
import { mean, range, sum } from '../../../math/summary.ts';
import { BernoulliRegime } from '../../../regimes/bernoulli.ts';
import type { RegimeKind } from '../../../regimes/regime.ts';
import type { Cycle } from '../../../series/cycles.ts';
import { rawScale } from '../../../series/scales.ts';
import {
  interpretLevels,
  type ConditionalModel,
  type DrawnRegime,
  type Interpretation,
  type Likelihood,
} from '../form.ts';
import type { Sample } from '../sample.ts';

/** Rows that share a chance of a yes within a regime. */
export interface Strata {
  /** By row, running on through the forecast where it is known. */
  of: Uint8Array;
  count: number;
  /** What choosing them from the data costs in log evidence. */
  logOccam: number;
  words: string[];
}

/** In log evidence, the prior odds against a season. */
const seasonCost = 3;
const priorStrength = 2;
/** A yes or a no says so little that one more regime costs almost no evidence, and luck would be cut into dozens. */
const breakCost = 1;

function logEvidenceBy(groupOf: ArrayLike<number>, isYes: Uint8Array, strength: number): number {
  const share = (sum(isYes) + 0.5) / (isYes.length + 1);
  const [a, b] = [strength * share, strength * (1 - share)];
  const tallies = new Map<number, number[]>();
  isYes.forEach((yes, row) => {
    const tally = tallies.get(groupOf[row]) ?? [0, 0];
    tally[yes]++;
    tallies.set(groupOf[row], tally);
  });
  return sum([...tallies.values()].map(([noes, yeses]) => logBeta(a + yeses, b + noes) - logBeta(a, b)));
}

/** The phases of the most telling cycle, if any is, sorted into never, seldom, often and always. */
export function seasonalStrata(isYes: Uint8Array, cycles: Cycle[], length: number): Strata {
  const whole = new Uint8Array(length);
  let best = { phases: whole as ArrayLike<number>, name: '', score: logEvidenceBy(whole, isYes, priorStrength) };
  for (const { phases, name } of cycles.filter(({ repeats }) => repeats >= 4)) {
    const score = Math.max(...[0.2, 2, 10].map((strength) => logEvidenceBy(phases, isYes, strength))) - seasonCost;
    if (score > best.score) best = { phases, name, score };
  }
  if (!best.name) return { of: whole, count: 1, logOccam: 0, words: [] };
  const [seen, yeses] = [new Map<number, number>(), new Map<number, number>()];
  isYes.forEach((yes, row) => {
    seen.set(best.phases[row], (seen.get(best.phases[row]) ?? 0) + 1);
    yeses.set(best.phases[row], (yeses.get(best.phases[row]) ?? 0) + yes);
  });
  const overall = mean(isYes);
  const of = whole.map((_, row) => {
    const share = (yeses.get(best.phases[row]) ?? overall) / (seen.get(best.phases[row]) ?? 1);
    return share === 0 ? 0 : share === 1 ? 3 : share < overall ? 1 : 2;
  });
  return { of, count: 4, logOccam: best.score - logEvidenceBy(of, isYes, priorStrength), words: [best.name] };
}

/** The regime, and for each stratum its share of the rows. */
export function chancesOf(isYes: Uint8Array, strata: Strata) {
  const members = range(0, strata.count).map((stratum) => isYes.filter((_, row) => strata.of[row] === stratum));
  const priors = members.map((own) => {
    const share = (sum(own) + 0.5) / (own.length + 1);
    // A stratum with no exceptions, such as a day when the shop is shut, is expected to stay so.
    const least = strata.count > 1 && new Set(own).size < 2 ? 0 : 0.5;
    return { a: least + (priorStrength - 2 * least) * share, b: least + (priorStrength - 2 * least) * (1 - share) };
  });
  const regime = new BernoulliRegime(isYes, strata.of, priors);
  const shares = members.map(({ length }) => length / isYes.length);
  return { regime, average: (chances: number[]) => sum(shares.map((share, stratum) => share * chances[stratum])) };
}

/** Two values, of which the higher has a chance in each regime. With memory, that chance depends on the value before. */
export function binaryLikelihood(sample: Sample, cycles: Cycle[]): Likelihood {
  const { values, rows, elapsed } = sample;
  const [low, high] = [...new Set(values)].sort((a, b) => a - b);
  const isYes = Uint8Array.from(values, (value) => Number(value === high));
  const seasonal = seasonalStrata(isYes, cycles, elapsed.length);
  const byPrevious: Strata = {
    of: isYes.map((_, row) => isYes[Math.max(0, row - 1)]),
    count: 2,
    logOccam: 0,
    words: [],
  };

  function conditionalOf(strata: Strata): ConditionalModel {
    const { regime: chances, average } = chancesOf(isYes, strata);
    const regime: RegimeKind = {
      logEvidence: (start, end) => chances.logEvidence(start, end) - (start > 0 ? breakCost : 0),
      draw: (start, end, random) => chances.draw(start, end, random),
    };
    const hasMemory = strata === byPrevious;
    const levelOf = ({ parameters: chances }: DrawnRegime) =>
      low + (high - low) * (hasMemory ? chances[0] / (1 - chances[1] + chances[0]) || 0 : average(chances));
    const interpret = (starts: number[]): Interpretation => ({
      ...interpretLevels(levelOf),
      shocks: binaryShocks(isYes, strata, starts),
      words: strata.words,
      simulatePath({ parameters }, hazardAt, outcomes, random) {
        let [chances, chance] = [parameters, isYes[rows - 1]];
        for (let step = 0; step < outcomes.horizon; step++) {
          if (random.uniform() < hazardAt(step)) chances = regime.draw(0, 0, random);
          chance = hasMemory ? chances[0] + chance * (chances[1] - chances[0]) : chances[strata.of[rows + step]];
          if (outcomes.isJoint) chance = Number(random.uniform() < chance);
          outcomes.addValue(step, high, chance);
          outcomes.addValue(step, low, 1 - chance);
        }
      },
    });
    const conditional: ConditionalModel = {
      regime,
      logWeight: strata.logOccam,
      candidateRows: () => [],
      refit: () => conditional,
      interpret,
    };
    return conditional;
  }

  return {
    family: 'binary',
    scale: rawScale,
    words: ['values that are one of two'],
    logPrior: 0,
    persistences: [0, 0.5],
    trends: ['none'],
    allowsChangingTerms: false,
    begin: ({ persistence }) => conditionalOf(persistence ? byPrevious : seasonal),
  };
}

/** Each value less its stratum's mean in its regime, over their common standard deviation. */
function binaryShocks(isYes: Uint8Array, strata: Strata, starts: number[]): Float64Array {
  const gaps = new Float64Array(isYes.length);
  starts.forEach((start, i) => {
    for (const stratum of range(0, strata.count)) {
      const own = range(start, starts[i + 1] ?? isYes.length).filter((row) => strata.of[row] === stratum);
      const share = mean(own.map((row) => isYes[row]));
      for (const row of own) gaps[row] = isYes[row] - share;
    }
  });
  const spread = Math.sqrt(mean(gaps.map((gap) => gap * gap)));
  return gaps.map((gap) => gap / spread);
}

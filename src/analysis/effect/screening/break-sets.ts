import { logSumExp } from '../../../math/special.ts';
import { indicator, stepSizes, type Regression } from './regression.ts';

/** A regression, with the log of its prior weight. */
export interface Weighted {
  fit: Regression;
  logPrior: number;
  /** Its memory, by index. The search follows the best of each family to the end. */
  family: number;
}

interface Step {
  place: number;
  /** An index of `stepSizes`. */
  size: number;
  /** In standard deviations of the shocks, given the steps that were added before it. */
  height: number;
}

interface BreakSet extends Weighted {
  steps: Step[];
  /** Which of the starting regressions it grew from. */
  origin: number;
}

/** A set with one more step, whose regression is made only if it is to grow further. */
interface Extension {
  parent: BreakSet;
  steps: Step[];
  logWeight: number;
}

export interface BreakSum {
  /** The log of the total weight of the sets of breaks. */
  logTotal: number;
  /** By place, the probability of a step. */
  shares: Float64Array;
  /** By place, the expected square of its height, which is zero where there is none. */
  squares: Float64Array;
}

const [width, mostBreaks, mostIdleRounds] = [24, 12, 3];
/** A set this far behind the best, in logs, is not counted. */
const negligible = 12;

/** The same whatever the order in which the steps were added. */
const keyOf = (origin: number, steps: Step[]) =>
  `${origin} ${steps.map(({ place, size }) => place * stepSizes.length + size).sort((a, b) => a - b)}`;

/**
 * Sums the evidence over sets of steps at any place but `barred`. Each round adds every possible step to the `width`
 * best sets of the round before, and counts each new set once. With no limit on the width it is an enumeration.
 */
export function sumOverBreaks(starts: Weighted[], length: number, logOdds: number, barred: number): BreakSum {
  let front = starts.map((start, origin): BreakSet => ({ ...start, steps: [], origin }));
  const counted = front.map(({ fit, logPrior, steps }) => ({ steps, logWeight: logPrior + fit.logEvidence }));
  let best = Math.max(...counted.map(({ logWeight }) => logWeight));

  /** The parent's best extension comes back even if it is negligible, since the next may make up for it. */
  function extend(parent: BreakSet, found: Map<string, Extension>): Extension | undefined {
    const taken = new Set([0, barred, ...parent.steps.map(({ place }) => place)]);
    let leader: Extension | undefined;
    stepSizes.forEach(({ variance, logChance }, size) => {
      const base = parent.logPrior + parent.fit.logEvidence + logOdds + logChance;
      const [gains, heights] = [parent.fit.gains('step', variance), parent.fit.stepHeights(variance)];
      for (let place = 0; place < length; place++) {
        const logWeight = base + gains[place];
        const leads = !leader || logWeight > leader.logWeight;
        if ((logWeight < best - negligible && !leads) || taken.has(place)) continue;
        const extension = { parent, steps: [...parent.steps, { place, size, height: heights[place] }], logWeight };
        if (leads) leader = extension;
        best = Math.max(best, logWeight);
        if (logWeight >= best - negligible) found.set(keyOf(parent.origin, extension.steps), extension);
      }
    });
    return leader;
  }

  function grown({ parent: { fit, logPrior, origin, family }, steps }: Extension): BreakSet {
    const { place, size } = steps[steps.length - 1];
    const { variance, logChance } = stepSizes[size];
    return {
      fit: fit.with(indicator(length, place), variance),
      logPrior: logPrior + logOdds + logChance,
      steps,
      origin,
      family,
    };
  }

  const byWeight = (a: Extension, b: Extension) => b.logWeight - a.logWeight;
  for (let round = 0, idle = 0; round < mostBreaks && idle < mostIdleRounds; round++) {
    const before = best;
    const found = new Map<string, Extension>();
    const leaders = front.flatMap((parent) => extend(parent, found) ?? []).sort(byWeight);
    const ranked = [...found.values()].sort(byWeight);
    for (const set of ranked) counted.push(set);
    // A long memory hides the steps until a short one has found them all.
    const next = ranked.slice(0, width);
    const families = new Set(next.map(({ parent }) => parent.family));
    for (const leader of leaders) {
      if (!families.has(leader.parent.family)) next.push(leader);
      families.add(leader.parent.family);
    }
    front = next.map(grown);
    idle = best > before ? 0 : idle + 1;
  }

  const logTotal = logSumExp(counted.map(({ logWeight }) => logWeight));
  const [shares, squares] = [new Float64Array(length), new Float64Array(length)];
  for (const { steps, logWeight } of counted) {
    const share = Math.exp(logWeight - logTotal);
    for (const { place, height } of steps) {
      shares[place] += share;
      squares[place] += share * height ** 2;
    }
  }
  return { logTotal, shares, squares };
}

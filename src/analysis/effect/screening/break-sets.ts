import { logSumExp } from '../../../math/special.ts';
import { indicator, stepSizes, type Regression } from './regression.ts';

/** A regression, with the log of its prior weight. */
export interface Weighted {
  fit: Regression;
  logPrior: number;
}

interface BreakSet extends Weighted {
  /** Each break's place times the number of sizes, plus its size's index. */
  codes: number[];
  /** Which of the starting regressions it grew from. */
  origin: number;
}

export interface BreakSum {
  /** The log of the total weight of the sets of breaks. */
  logTotal: number;
  /** By place, the share of that total which has a break there. */
  shares: Float64Array;
}

const [usualWidth, mostBreaks] = [24, 12];
/** A set this far behind the best, in logs, is not counted. */
const negligible = 14;

/**
 * Sums the evidence over sets of steps at any place but `barred`. Each round adds every possible step to the `width`
 * best sets of the round before, and counts each new set once. With no limit on the width it is an enumeration.
 */
export function sumOverBreaks(
  starts: Weighted[],
  length: number,
  logOdds: number,
  barred: number,
  width = usualWidth,
): BreakSum {
  const sizes = stepSizes.length;
  const placeOf = (code: number) => Math.floor(code / sizes);
  let front: BreakSet[] = starts.map((start, origin) => ({ ...start, codes: [], origin }));
  const counted = front.map(({ fit, logPrior, codes }) => ({ codes, logWeight: logPrior + fit.logEvidence }));
  let best = Math.max(...counted.map(({ logWeight }) => logWeight));
  for (let round = 0, idle = 0; round < mostBreaks && idle < 3 && front.length > 0; round++) {
    const before = best;
    const grown = new Map<string, { parent: BreakSet; code: number; codes: number[]; logWeight: number }>();
    for (const parent of front) {
      const taken = parent.codes.map(placeOf);
      stepSizes.forEach(({ variance, logChance }, size) => {
        const base = parent.logPrior + parent.fit.logEvidence + logOdds + logChance;
        const gains = parent.fit.gains('step', variance);
        for (let place = 1; place < length; place++) {
          const logWeight = base + gains[place];
          if (logWeight < best - negligible || place === barred || taken.includes(place)) continue;
          best = Math.max(best, logWeight);
          const code = place * sizes + size;
          const codes = [...parent.codes, code].sort((a, b) => a - b);
          grown.set(`${parent.origin} ${codes.join()}`, { parent, code, codes, logWeight });
        }
      });
    }
    const ranked = [...grown.values()].sort((a, b) => b.logWeight - a.logWeight);
    for (const set of ranked) counted.push(set);
    // Every memory keeps its best set, since a long one hides the steps until a short one has found them all.
    const seen = new Set<number>();
    const isLeader = (origin: number) => !seen.has(origin) && Boolean(seen.add(origin));
    front = ranked
      .filter(({ parent }, rank) => isLeader(parent.origin) || rank < width)
      .map(({ parent: { fit, logPrior, origin }, code, codes }) => {
        const { variance, logChance } = stepSizes[code % sizes];
        const step = indicator(length, placeOf(code));
        return { fit: fit.with(step, variance), logPrior: logPrior + logOdds + logChance, codes, origin };
      });
    idle = best > before ? 0 : idle + 1;
  }
  const logTotal = logSumExp(counted.map(({ logWeight }) => logWeight));
  const shares = new Float64Array(length);
  for (const { codes, logWeight } of counted) {
    const share = Math.exp(logWeight - logTotal);
    for (const code of codes) shares[placeOf(code)] += share;
  }
  return { logTotal, shares };
}

import type { Random } from '../math/random.ts';
import { logGamma, logSumExp } from '../math/special.ts';
import { range, sum } from '../math/summary.ts';

/** A regime's precision is Gamma(shape, reach × typical variance): mostly close to the typical one, and sometimes far. */
export const varianceParts = [
  { chance: 0.7, shape: 12, reach: 12 },
  { chance: 0.3, shape: 0.8, reach: 0.4 },
];

/** So many squared shocks, and their sum. */
export interface Scatter {
  count: number;
  squares: number;
}

const logGammaTables = varianceParts.map(({ shape }) => Float64Array.of(logGamma(shape)));

/** log Γ of a part's shape after so many shocks. */
function logGammaOf(part: number, count: number): number {
  if (count >= logGammaTables[part].length) extendTable(part, 2 * count);
  return logGammaTables[part][count];
}

function extendTable(part: number, length: number): void {
  logGammaTables[part] = new Float64Array(length).map((_, count) => logGamma(varianceParts[part].shape + count / 2));
}

/** The prior of a regime's variance, about the typical `noise`. */
export class VarianceMixture {
  private readonly logNormalisers = new Float64Array(varianceParts.length);

  constructor(readonly noise: number) {
    varianceParts.forEach(({ chance, shape, reach }, part) => {
      this.logNormalisers[part] = Math.log(chance) + shape * Math.log(reach * noise) - logGammaOf(part, 0);
    });
  }

  /** One part's share of the shocks' marginal likelihood, in logs, without the powers of 2π. */
  logPart(part: number, count: number, squares: number): number {
    const { shape, reach } = varianceParts[part];
    return (
      this.logNormalisers[part] +
      logGammaOf(part, count) -
      (shape + count / 2) * Math.log(reach * this.noise + squares / 2)
    );
  }

  /** A draw given the shocks or, with no random source, the inverse of the mean precision. */
  variance(part: number, { count, squares }: Scatter, random?: Random): number {
    const shape = varianceParts[part].shape + count / 2;
    const rate = varianceParts[part].reach * this.noise + squares / 2;
    return random ? 1 / random.gamma(shape, rate) : rate / shape;
  }

  draw(random: Random): number {
    return this.variance(Number(random.uniform() > varianceParts[0].chance), { count: 0, squares: 0 }, random);
  }
}

/** The prior of the typical variance is even in logs, over this width. */
const logRange = 10;

/** The likeliest typical variance, and the log of what integrating over it would add to the evidence there. */
export function fitTypicalVariance(regimes: Scatter[]): { noise: number; logOccam: number } {
  const known = regimes.filter(({ count }) => count > 0);
  if (known.length === 0) return { noise: 1, logOccam: 0 };
  const logLikelihood = (logNoise: number) => {
    const mixture = new VarianceMixture(Math.exp(logNoise));
    let total = 0;
    for (const { count, squares } of known)
      total += logSumExp([mixture.logPart(0, count, squares), mixture.logPart(1, count, squares)]);
    return total;
  };
  // The search starts from the pooled variance and from a mean of logs, which one very quiet regime pulls down.
  const weights = known.map(({ count }) => count / (count + 20));
  const logs = known.map(({ count, squares }) => Math.log(squares / count));
  const pooled = Math.log(sum(known.map(({ squares }) => squares)) / sum(known.map(({ count }) => count)));
  const average = sum(logs.map((log, i) => log * weights[i])) / sum(weights);
  const peakOf = (places: number[]) => {
    const heights = places.map(logLikelihood);
    const best = heights.indexOf(Math.max(...heights));
    return { place: places[best], logArea: logSumExp(heights) - heights[best] };
  };
  const rough = peakOf([pooled, average, ...(known.length <= 8 ? logs : range(1, 8).map((i) => pooled - i / 2))]);
  const step = 0.4 / Math.sqrt(known.length);
  const { place, logArea } = peakOf(range(-5, 6).map((i) => rough.place + i * step));
  return { noise: Math.exp(place), logOccam: logArea + Math.log(step / logRange) };
}

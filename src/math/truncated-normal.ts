import normalQuantile from '@stdlib/stats-base-dists-normal-quantile';
import type { Random } from './random.ts';
import { logTwoPi, normalCdf } from './special.ts';

function logNormalCdf(z: number): number {
  return z > -30
    ? Math.log(normalCdf(z))
    : -(z * z + logTwoPi) / 2 - Math.log(-z) + Math.log1p(-1 / z ** 2 + 3 / z ** 4);
}

/** log P(low < Z < high) for a standard normal, however far out the interval lies. */
export function logNormalMass(low: number, high: number): number {
  if (low + high > 0) return logNormalMass(-high, -low);
  const upTo = logNormalCdf(high);
  // What lies below the interval is then too small to change a double.
  if (low * low - Math.min(0, high) ** 2 > 90) return upTo;
  return upTo + Math.log(-Math.expm1(logNormalCdf(low) - upTo));
}

/** A standard normal within (low, high). Far out it is an exponential, corrected by rejection (Robert 1995). */
export function drawTruncatedNormal(low: number, high: number, random: Random): number {
  if (low + high > 0) return -drawTruncatedNormal(-high, -low, random);
  if (!(high < -5)) {
    const below = normalCdf(low);
    return Math.max(low, Math.min(high, normalQuantile(below + random.uniform() * (normalCdf(high) - below), 0, 1)));
  }
  for (;;) {
    const depth = Math.log1p(random.uniform() * Math.expm1(high * (high - low))) / high;
    if (!(Math.log(random.uniform()) > (-depth * depth) / 2)) return high - depth;
  }
}

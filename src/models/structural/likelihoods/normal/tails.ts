import { logGamma, logTwoPi } from '../../../../math/special.ts';

/** In log evidence, the prior odds against fat tails. */
const tailCost = 2;

/** The log density of a shock whose square is so many times its scale's: Student's t, or normal at infinite degrees. */
export function shockLaw(degrees: number): (square: number) => number {
  if (degrees === Infinity) return (square) => -(square + logTwoPi) / 2;
  const logPeak = logGamma((degrees + 1) / 2) - logGamma(degrees / 2) - Math.log(degrees * Math.PI) / 2;
  return (square) => logPeak - ((degrees + 1) / 2) * Math.log1p(square / degrees);
}

/** Given this weight, a Student-t shock is normal. */
export const tailWeight = (square: number, degrees: number): number =>
  degrees === Infinity ? 1 : (degrees + 1) / (degrees + square);

/** Each span's variance, leaning a little on the typical one. A span is the places [from, to) of its shocks. */
function scalesUnder(
  degrees: number,
  squares: Float64Array,
  spans: [number, number][],
  noise: number,
  from?: number[],
) {
  return spans.map(([first, end], j) => {
    let scale = from?.[j] ?? 1;
    for (let round = 0; round < (from ? 5 : 1); round++) {
      let total = 0;
      for (let i = first; i < end; i++) total += squares[i] * tailWeight(squares[i] / scale, degrees);
      scale = (total + 0.8 * noise) / (end - first + 1.6);
    }
    return scale;
  });
}

export const normalScales = (squares: Float64Array, spans: [number, number][], noise: number): number[] =>
  scalesUnder(Infinity, squares, spans, noise);

/** The degrees of freedom that the evidence favours, and each span's squared scale under them. */
export function fitTails(squares: Float64Array, spans: [number, number][], noise: number) {
  const judged = (degrees: number, scales: number[]) => {
    const logDensity = shockLaw(degrees);
    const logOccam = degrees === Infinity ? 0 : -tailCost;
    let score = logOccam;
    spans.forEach(([first, end], j) => {
      for (let i = first; i < end; i++) score += logDensity(squares[i] / scales[j]);
      score -= ((end - first) * Math.log(scales[j])) / 2;
    });
    return { degrees, scales, score, logOccam };
  };
  let best = judged(Infinity, normalScales(squares, spans, noise));
  for (let degrees = 12, last = best; degrees >= 3; degrees /= 2) {
    const next = judged(degrees, scalesUnder(degrees, squares, spans, noise, last.scales));
    if (next.score > best.score) best = next;
    if (next.score - next.logOccam < last.score - last.logOccam) break;
    last = next;
  }
  return best;
}

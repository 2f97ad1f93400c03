import { addMultiple, combine, crossProducts, invert } from './least-squares.ts';
import { longDot, type Matrix } from './matrix.ts';

/** Newey and West's (1994) rule of thumb. */
const lagsFor = (rows: number) => Math.floor(4 * (rows / 100) ** (2 / 9));

/** Every sum of `span` neighbours, with zeros beyond the ends. Their products weight each lag by Bartlett's kernel. */
function movingSums(values: Float64Array, span: number): Float64Array {
  const sums = new Float64Array(values.length + span - 1);
  const scale = 1 / Math.sqrt(span);
  for (let row = 0, total = 0; row < sums.length; row++) {
    if (row < values.length) total += values[row];
    if (row >= span) total -= values[row - span];
    sums[row] = scale * total;
  }
  return sums;
}

const product = (left: Matrix, right: Matrix): Matrix =>
  left.map((row) => right[0].map((_, j) => row.reduce((total, entry, i) => total + entry * right[i][j], 0)));

/**
 * The covariance of weighted sums of the scores' totals, one sum for each row of `contrasts`, when the scores may be
 * autocorrelated. This is Newey and West's (1987) estimate, after Andrews and Monahan's (1992) prewhitening by a
 * first-order vector autoregression. Undefined if the scores are collinear.
 */
export function neweyWest(scores: Float64Array[], contrasts: Matrix): Matrix | undefined {
  const rows = scores[0].length;
  // On one scale, so that a quiet score is not taken for a collinear one.
  const sizes = scores.map((score) => Math.sqrt(longDot(score, score)));
  if (sizes.includes(0)) return undefined;
  const scaled = scores.map((score, i) => combine([score], [1 / sizes[i]]));
  const [earlier, later] = [scaled.map((own) => own.subarray(0, -1)), scaled.map((own) => own.subarray(1))];
  const precision = invert(crossProducts(earlier));
  if (!precision) return undefined;
  const transition = product(crossProducts(later, earlier), precision);
  const recolouring = invert(transition.map((row, i) => row.map((entry, j) => Number(i === j) - entry)));
  if (!recolouring) return undefined;

  const weights = contrasts.map((row) => row.map((weight, i) => weight * sizes[i]));
  const onLater = product(weights, recolouring);
  const onEarlier = product(onLater, transition);
  const sums = onLater.map((own, i) => {
    const shocks = combine(later, own);
    earlier.forEach((score, j) => addMultiple(shocks, score, -onEarlier[i][j]));
    return movingSums(shocks, lagsFor(rows) + 1);
  });
  return crossProducts(sums);
}

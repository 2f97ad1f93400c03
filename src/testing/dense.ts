// Slow, plain linear algebra that shares no code with the product's.

export const tabulate = (rows, columns, of) => rows.map((row, i) => columns.map((column, j) => of(row, column, i, j)));
export const inner = (a, b) => a.reduce((total, value, i) => total + value * b[i], 0);
export const times = (matrix, vector) => matrix.map((row) => inner(row, vector));

/** Gauss–Jordan elimination of a positive definite matrix. */
export function invert(matrix) {
  const work = matrix.map((row, i) => [...row, ...row.map((_, j) => Number(i === j))]);
  let logDeterminant = 0;
  for (let i = 0; i < work.length; i++) {
    const pivot = work[i][i];
    logDeterminant += Math.log(pivot);
    work[i] = work[i].map((value) => value / pivot);
    for (let other = 0; other < work.length; other++)
      if (other !== i) work[other] = work[other].map((value, j, row) => value - row[i] * work[i][j]);
  }
  return { inverse: work.map((row) => row.slice(work.length)), logDeterminant };
}

/** The trapezoid rule, for a smooth function that has died out at both ends. */
export function integral(of, from, to, step) {
  let total = 0;
  for (let i = 0; from + i * step <= to; i++) total += of(from + i * step);
  return total * step;
}

/**
 * The covariance of one regime's noise at these times, for shocks of unit variance. Each shock's variance is divided by
 * its weight. Whole-number times only.
 */
export function noiseCovariance(when, { persistence, shortLags, marginalWeight }, weights) {
  const stationary = 1 / (1 - persistence ** 2);
  if (shortLags.length === 0 && weights.every((weight) => weight === 1))
    return tabulate(when, when, (s, t) => (persistence ** Math.abs(s - t) * stationary) / marginalWeight);
  // Each row, and what is new in it, as a sum of independent shocks.
  const [noise, fresh] = [[], []];
  when.forEach((time, i) => {
    const isEvenlySpaced = i > shortLags.length && time - when[i - shortLags.length - 1] === shortLags.length + 1;
    const spread = 1 / Math.sqrt((i ? weights[i] : 1) * (isEvenlySpaced ? 1 : marginalWeight));
    const carriedOver = (shock) =>
      shortLags.reduce((total, shortLag, lag) => total + shortLag * fresh[i - 1 - lag][shock], 0);
    fresh.push(when.map((_, shock) => (shock === i ? spread : isEvenlySpaced ? carriedOver(shock) : 0)));
    const carried = i ? persistence ** (time - when[i - 1]) : 0;
    const size = Math.sqrt((1 - carried ** 2) * stationary);
    noise.push(fresh[i].map((own, shock) => size * own + (i ? carried * noise[i - 1][shock] : 0)));
  });
  return tabulate(noise, noise, inner);
}

export const chainCount = 4;

/** Iterations that share a random stream. Warm-up and checkpoints are whole blocks. */
export const blockLength = 100;

/** The second number of a random key, after the seed. */
export const streams = {
  start: 1,
  chain: 2,
  exact: 3,
  forecast: 4,
  evidence: 5,
  prior: 6,
  origin: 7,
  paths: 8,
  residuals: 9,
};

const wholeBlocks = (iterations: number) => blockLength * Math.ceil(iterations / blockLength);

/** The sampler's own, if it has one. Otherwise longer series take longer to find their breaks in. */
export function warmUpLength(rows: number, sampler?: { warmUp?: number }): number {
  return sampler?.warmUp ?? wholeBlocks(Math.max(500, Math.min(3000, rows / 10)));
}

/** The iteration counts at which a result is shown and, from the least on, stopping is considered. */
export function checkpoints(least: number, most: number): number[] {
  const found: number[] = [];
  for (let count = blockLength; count < least; count *= count < 1000 ? 3 : 2) found.push(count);
  for (let count = wholeBlocks(least); count < wholeBlocks(most); count = wholeBlocks(1.5 * count)) found.push(count);
  return [...found, wholeBlocks(Math.max(least, most))];
}

/** A power of two, so that the draws kept so far can be thinned to match. Bounds the memory of a long run. */
export function thinningAt(iterations: number, rows: number, numbersInDraw = 0): number {
  const kept = rows > 5000 || numbersInDraw > 300 ? 1250 : 5000;
  return 2 ** Math.max(0, Math.ceil(Math.log2(iterations / kept)));
}

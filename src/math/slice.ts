import { drawIndex, type Random } from './random.ts';

const mostSteps = 30;

/** One slice-sampling update of a scalar (Neal 2003, stepping out and shrinking). It needs no tuning. */
export function sliceSample(
  current: number,
  logDensity: (value: number) => number,
  random: Random,
  width = 1.5,
): number {
  const height = logDensity(current) + Math.log(random.uniform());
  let left = current - width * random.uniform();
  let right = left + width;
  let stepsLeft = drawIndex(mostSteps, random);
  let stepsRight = mostSteps - 1 - stepsLeft;
  while (stepsLeft-- > 0 && logDensity(left) > height) left -= width;
  while (stepsRight-- > 0 && logDensity(right) > height) right += width;
  while (right - left > 1e-12) {
    const proposal = left + (right - left) * random.uniform();
    if (logDensity(proposal) > height) return proposal;
    if (proposal < current) left = proposal;
    else right = proposal;
  }
  return current;
}

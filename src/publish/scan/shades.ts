import type { ScannedSeries } from '../../analysis/scan/types.ts';

/** A date's shade adds up the probability within this share of all the dates, on each side. */
const reachShare = 0.006;
/** How dark a listed break's window is at least, as a share of the break's probability. */
const windowShare = 0.35;

/** How many periods on each side of a date count towards its shade. */
export const reachOf = (dates: string[]): number => Math.floor(reachShare * dates.length);

/**
 * For each of the scan's dates, how dark a series is on the map, from 0 to 1: the probability of a break at or near it.
 * A sure break whose date is vague has little probability at any one date, so its whole window is tinted.
 */
export function shaderFor(dates: string[]): (series: ScannedSeries) => Float32Array {
  const reach = reachOf(dates);
  const placeOf = new Map(dates.map((date, place) => [date, place]));
  return ({ start, breakProbability, breaks }) => {
    const shades = new Float32Array(dates.length);
    const at = (row: number) => breakProbability[row] ?? 0;
    let sum = 0;
    for (let row = -reach; row < breakProbability.length; row++) {
      sum += at(row + reach) - at(row - reach - 1);
      if (row >= 0) shades[start + row] = Math.min(1, Math.max(0, sum));
    }
    for (const { from, to, probability } of breaks)
      for (let place = placeOf.get(from) ?? NaN; place <= (placeOf.get(to) ?? NaN); place++)
        shades[place] = Math.max(shades[place], windowShare * probability);
    return shades;
  };
}

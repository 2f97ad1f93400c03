export function sum(values: ArrayLike<number>): number {
  let total = 0;
  for (let i = 0; i < values.length; i++) total += values[i];
  return total;
}

export function mean(values: ArrayLike<number>): number {
  return sum(values) / values.length;
}

/** The sample variance, with divisor n − 1. */
export function variance(values: ArrayLike<number>): number {
  const centre = mean(values);
  let squares = 0;
  for (let i = 0; i < values.length; i++) squares += (values[i] - centre) ** 2;
  return squares / Math.max(1, values.length - 1);
}

/** A power of two near the largest value. Dividing by it changes no digit, and keeps squares within range. */
export function binaryUnit(values: ArrayLike<number>): number {
  let largest = 0;
  for (let i = 0; i < values.length; i++) largest = Math.max(largest, Math.abs(values[i]));
  return 2 ** Math.floor(Math.log2(largest || 1));
}

/** Holds even for draws of a variance, whose own squares may be too large or too small to compute. */
export function standardDeviation(values: ArrayLike<number>): number {
  const unit = binaryUnit(values);
  return unit * Math.sqrt(variance(new Float64Array(values).map((value) => value / unit)));
}

/** Puts the value of the given rank in its sorted place, with nothing larger before it (Hoare's selection). */
function select(values: Float64Array, rank: number): void {
  for (let low = 0, high = values.length - 1; low < high;) {
    const pivot = values[rank];
    let i = low;
    let j = high;
    while (i <= j) {
      while (values[i] < pivot) i++;
      while (values[j] > pivot) j--;
      if (i > j) break;
      const held = values[i];
      values[i++] = values[j];
      values[j--] = held;
    }
    if (j < rank) low = i;
    if (rank < i) high = j;
  }
}

/** R's default quantile, in linear time. Reorders the values. */
export function quantileInPlace(values: Float64Array, probability: number): number {
  const position = probability * (values.length - 1);
  const rank = Math.floor(position);
  select(values, rank);
  if (rank === position) return values[rank];
  let next = Infinity;
  for (let i = rank + 1; i < values.length; i++) if (values[i] < next) next = values[i];
  return values[rank] + (position - rank) * (next - values[rank]);
}

export function quantile(values: ArrayLike<number>, probability: number): number {
  return quantileInPlace(new Float64Array(values), probability);
}

/** The first index whose value is at least the target, in ascending values. */
export function lowerBound(sorted: ArrayLike<number>, target: number): number {
  let low = 0;
  for (let high = sorted.length; low < high;) {
    const middle = (low + high) >>> 1;
    if (sorted[middle] < target) low = middle + 1;
    else high = middle;
  }
  return low;
}

/** The whole numbers in [from, to). */
export function range(from: number, to: number): number[] {
  const numbers: number[] = [];
  for (let i = 0; i + 1 <= to - from; i++) numbers.push(from + i);
  return numbers;
}

/** At most `count` of the items, evenly spaced. */
export function thinTo<Item>(items: Item[], count: number): Item[] {
  return items.length <= count ? items : resampleTo(items, count);
}

/** Whether at least 95% of the values are positive, or at least 95% negative. */
export const isClearlySigned = (values: number[]): boolean =>
  [1, -1].some((sign) => values.filter((value) => sign * value > 0).length >= 0.95 * values.length);

export const nearest = (values: number[], target: number): number =>
  values.reduce((best, value) => (Math.abs(value - target) < Math.abs(best - target) ? value : best));

/** Exactly `count` of the items, evenly spaced, and repeated if there are too few. */
export function resampleTo<Item>(items: Item[], count: number): Item[] {
  return range(0, count).map((i) => items[Math.floor((i * items.length) / count)]);
}

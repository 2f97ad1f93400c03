export function groupBy<Item, Key>(items: Iterable<Item>, keyOf: (item: Item) => Key): Map<Key, Item[]> {
  const groups = new Map<Key, Item[]>();
  for (const item of items) {
    const key = keyOf(item);
    const group = groups.get(key);
    if (group) group.push(item);
    else groups.set(key, [item]);
  }
  return groups;
}

/** The first item with the highest score. */
export function maxBy<Item>(items: Iterable<Item>, score: (item: Item) => number): Item | undefined {
  let leader: Item | undefined;
  let highest = -Infinity;
  for (const item of items) {
    const value = score(item);
    if (value > highest) [leader, highest] = [item, value];
  }
  return leader;
}

/** The fraction of items that pass; 0 of none. */
export function fractionWhere<Item>(items: ArrayLike<Item>, passes: (item: Item) => unknown): number {
  let count = 0;
  for (let index = 0; index < items.length; index++) if (passes(items[index])) count++;
  return count / Math.max(1, items.length);
}

export function mostCommon<Item>(items: Iterable<Item>): Item | undefined {
  const counts = new Map<Item, number>();
  for (const item of items) counts.set(item, (counts.get(item) ?? 0) + 1);
  return maxBy(counts, ([, count]) => count)?.[0];
}

export const range = (start: number, end: number): number[] =>
  Array.from({ length: Math.max(0, end - start) }, (_, index) => start + index);

export const unique = <Item>(items: Iterable<Item>): Item[] => [...new Set(items)];

/** At most `count` items, evenly spread. */
export function sampleEvenly<Item>(items: Item[], count: number): Item[] {
  if (items.length <= count) return items;
  return range(0, count).map((index) => items[Math.floor((index * items.length) / count)]);
}

/** The fraction of the non-zero steps that go the commoner way; 1 with none. */
export function monotonicity(steps: Float64Array | number[]): number {
  const rising = fractionWhere(steps, (step) => step > 0);
  const falling = fractionWhere(steps, (step) => step < 0);
  return rising + falling ? Math.max(rising, falling) / (rising + falling) : 1;
}

/** Keeps the latest result for each owner, for as long as the owner lives. */
export function lastResultCache<Owner extends object, Result>() {
  const entries = new WeakMap<Owner, { key: string; result: Result }>();
  return (owner: Owner, inputs: unknown[], compute: () => Result): Result => {
    const key = JSON.stringify(inputs);
    const entry = entries.get(owner);
    if (entry?.key === key) return entry.result;
    entries.delete(owner);
    const result = compute();
    entries.set(owner, { key, result });
    return result;
  };
}

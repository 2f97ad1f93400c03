const marks = new RegExp(
  `^(?:${[
    '[-–—−.…_*?/:·]+',
    // A colon may carry a flag that says why there is no value.
    ': ?[a-z@]{1,3}',
    '\\.[a-z]',
    '[([<]?(?:n[./ ]?[adcv]\\.?|n\\.?d\\.?|k\\.? ?a\\.?|s\\.?o\\.|-?nan|nat|null|none|missing|x)[)\\]>]?',
    '[([][a-z][)\\]]',
    'not available|no data',
    '#(?:n/?[avd]\\b.*|[a-z¡/0]+[!?])',
  ].join('|')})$`,
  'i',
);

/** Whether a cell is empty or holds one of the usual marks for a missing value. */
export const isMissingMark = (text: string): boolean => !text || (text.length < 40 && marks.test(text));

interface Sentinel {
  value: number;
  /** Otherwise it could also be a real value, and the user must say. */
  certain: boolean;
}

const wholeCodes = new Set([9, 99, 999, 9999, 99_999, 999_999, 9_999_999, 8888, 32_768]);
const isNines = (value: number) =>
  Math.abs(value) > 9 && wholeCodes.has(Math.trunc(Math.abs(value))) && /^-?(\d+|9+\.9+)$/.test(String(value));

/** Finds codes such as -99.99 and 9999 that stand in for missing values: all nines, and far from the other values. */
export function findSentinels(values: Float64Array): Sentinel[] {
  const counts = new Map<number, number>();
  let [lowest, highest] = [Infinity, -Infinity];
  for (const value of values) {
    if (isNines(value) || value === -1 || value === -9 || Math.abs(value) >= 1e20)
      counts.set(value, (counts.get(value) ?? 0) + 1);
    else if (!Number.isNaN(value)) [lowest, highest] = [Math.min(lowest, value), Math.max(highest, value)];
  }
  const width = highest - lowest;
  if (!(width >= 0)) return [];
  return [...counts].flatMap(([value, count]): Sentinel[] => {
    const distance = Math.max(lowest - value, value - highest);
    if (distance <= 0) return [];
    // Climate files fill gaps with 1e20 or more.
    if (Math.abs(value) >= 1e20)
      return Math.abs(value) > 1e9 * Math.max(-lowest, highest) ? [{ value, certain: true }] : [];
    if (value === -1 || value === -9)
      return lowest > 1 && distance > width / 2 && count > 1 ? [{ value, certain: false }] : [];
    if (value <= -99) {
      if (lowest >= 0 || (distance > width / 2 && value < 2 * lowest)) return [{ value, certain: true }];
      return count > 1 ? [{ value, certain: false }] : [];
    }
    const isFar = distance > 2 * width && Math.abs(value) > 2 * Math.max(-lowest, highest);
    if (isFar && value >= 999) return [{ value, certain: true }];
    return (isFar || (value < 0 && lowest >= 0)) && count > 1 ? [{ value, certain: false }] : [];
  });
}

import { withoutStatus } from './number.ts';

const marks = new RegExp(
  `^(?:${[
    '[-–—−.…_*?/:·]+#?',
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
export const isMissingMark = (text: string): boolean =>
  !text || (text.length < 40 && marks.test(withoutStatus(text))) || /^\*+$/.test(text);

interface Sentinel {
  value: number;
  /** Otherwise it could also be a real value, and the user must say. */
  certain: boolean;
}

const wholeCodes = new Set([9, 99, 999, 9999, 99_999, 999_999, 9_999_999, 8888, 32_768]);
const isNines = (value: number) =>
  Math.abs(value) > 9 && wholeCodes.has(Math.trunc(Math.abs(value))) && /^-?(\d+|9+\.9+)$/.test(String(value));

const isHuge = (value: number) => Math.abs(value) >= 1e20;
/** A power of ten or a row of nines, or the fill value of netCDF, of an instrument or of a floating-point type. */
const isFillValue = (value: number) =>
  /^(1|9\.9+|9\.91|9\.969\d*|3\.40\d*|1\.797\d*)e/.test(Math.abs(value).toExponential());

/** Climate files fill gaps with 1e20 or more. A series that really reaches so far has many such values, or climbs to them. */
function findFillValues(values: Float64Array): Sentinel[] {
  const huge = [...new Set(values.filter(isHuge))];
  if (!huge.length || huge.length > 2) return [];
  const sizes = values
    .map(Math.abs)
    .filter((size) => size < 1e20)
    .sort();
  const largest = sizes[sizes.length - 1];
  if (!huge.every((value) => Math.abs(value) > 1e9 * largest)) return [];
  const nonZero = sizes.filter(Boolean);
  const spansPowers = largest > 1e4 * nonZero[(nonZero.length - 1) >> 1];
  const recurs = (value: number) => values.indexOf(value) < values.lastIndexOf(value);
  const isUsual = (value: number) => isFillValue(value) && (Math.abs(value) < 1e39 || recurs(value));
  return huge.map((value) => ({ value, certain: !spansPowers && isUsual(value) }));
}

/** Finds codes that stand in for missing values. */
export function findSentinels(values: Float64Array): Sentinel[] {
  const fills = findFillValues(values);
  return [...findNines(fills.length ? values.filter((value) => !isHuge(value)) : values), ...fills];
}

/** Codes such as -99.99 and 9999: all nines, and far from the other values. */
function findNines(values: Float64Array): Sentinel[] {
  const counts = new Map<number, number>();
  let [lowest, highest] = [Infinity, -Infinity];
  for (const value of values) {
    if (isNines(value) || value === -1 || value === -9) counts.set(value, (counts.get(value) ?? 0) + 1);
    else if (!Number.isNaN(value)) [lowest, highest] = [Math.min(lowest, value), Math.max(highest, value)];
  }
  const width = highest - lowest;
  if (!(width >= 0)) return [];
  return [...counts].flatMap(([value, count]): Sentinel[] => {
    const distance = Math.max(lowest - value, value - highest);
    if (distance <= 0) return [];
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

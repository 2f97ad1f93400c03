import { periodName } from '../../series/date-words.ts';
import type { Frequency } from '../../series/series.ts';

const withMinusSign = (text: string) => text.replace(/^-(?=[0.,]*$)/, '').replaceAll('-', '−');

const grouped = new Map<number, Intl.NumberFormat>();

/** The locale is fixed so that a table reads the same for everyone it is sent to. */
export function formatFixed(value: number, decimals: number): string {
  const format =
    grouped.get(decimals) ??
    new Intl.NumberFormat('en-US', { minimumFractionDigits: decimals, maximumFractionDigits: decimals });
  grouped.set(decimals, format);
  return withMinusSign(format.format(value));
}

export const formatCount = (value: number): string => formatFixed(value, 0);

/** Never rounds a doubt into a certainty. */
export function formatPercent(probability: number, decimals = 0): string {
  const unit = 10 ** -decimals;
  const percent = 100 * probability;
  if (percent > 0 && percent < unit / 2) return `<${formatFixed(unit, decimals)}%`;
  if (percent < 100 - 1e-9 && percent >= 100 - unit / 2) return `>${formatFixed(100 - unit, decimals)}%`;
  return `${formatFixed(percent, decimals)}%`;
}

interface NumberStyle {
  format(value: number): string;
  /** The same as a d3 format, for Plotly. */
  d3: string;
}

export function extent(values: Iterable<number | null>): [low: number, high: number] {
  let low = Infinity;
  let high = -Infinity;
  for (const value of values) {
    if (value === null) continue;
    low = Math.min(low, value);
    high = Math.max(high, value);
  }
  return low <= high ? [low, high] : [0, 0];
}

/** One count of decimals for numbers that are read together: enough to tell them apart, whatever their size or origin. */
export function numberStyle(values: Iterable<number | null>): NumberStyle {
  const [low, high] = extent(values);
  const size = Math.max(-low, high) || 1;
  const spread = high - low > 1e-12 * size ? Math.min(high - low, size) : size;
  const decimals = 2 - Math.floor(Math.log10(spread > 10 ? Math.max(spread / 3, 1) : spread));
  if (decimals <= 7 && size < 1e12) {
    const shown = Math.max(0, decimals);
    return { format: (value) => formatFixed(value, shown), d3: `,.${shown}f` };
  }
  const digits = Math.max(2, Math.floor(Math.log10(size)) + decimals);
  return { format: (value) => withMinusSign(value.toExponential(digits)), d3: `.${digits}e` };
}

export const periodsName = (frequency: Frequency): string => `${periodName(frequency)}s`;

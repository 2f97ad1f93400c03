// Ordinary series, simulated with and without a break, on which to count how often `auto` is right.
import { clockKinds } from './kinds/clocks.ts';
import { discreteKinds } from './kinds/discrete.ts';
import type { SeriesKind } from './kinds/ingredients.ts';
import { plainKinds } from './kinds/plain.ts';
import { scaleKinds } from './kinds/scales.ts';

export type { SeriesKind };

/** Each takes 14 to 2,000 rows. The studies seed a kind by its place here, so new ones go last. */
export const seriesKinds: Record<string, SeriesKind> = {
  ...plainKinds,
  ...scaleKinds,
  ...clockKinds,
  ...discreteKinds,
};

/** With fewer rows these show their longest season less than twice, and nobody could tell it from a break. */
export const fewestRows: Partial<Record<string, number>> = {
  'week and year in daily data': 731,
  'day and week in hourly data': 336,
  '15-minute data': 192,
  'a reading every 16 days': 46,
  'Christmas shutdown': 745,
};

/** These have no version without a break, and so no false alarms to count. */
export const alwaysBreaking: ReadonlySet<string> = new Set(['policy rate']);

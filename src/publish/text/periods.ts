import type { Frequency } from '../../series/series.ts';

const names: Partial<Record<Frequency, string>> = {
  annual: 'year',
  semiannual: 'half-year',
  quarterly: 'quarter',
  monthly: 'month',
  weekly: 'week',
  daily: 'day',
};

export const periodName = (frequency: Frequency): string => names[frequency] ?? 'period';
export const periodsName = (frequency: Frequency): string => `${periodName(frequency)}s`;

import type { Period } from '../../analysis/backtest/types.ts';
import type { Span } from '../../analysis/summary/break-windows.ts';

export const periodText = ({ from = '', to = '' }: Period): string => `${from}..${to}`;

export function periodOf(text: string): Period {
  const [from, to] = text.split('..').map((end) => end.trim() || undefined);
  return { from, to };
}

export const describePeriod = ({ from, to }: Period): string =>
  from && to ? `${from} to ${to}` : from ? `From ${from}` : `To ${to ?? 'the end'}`;

/** The rows between two labels, where a year stands for all of its periods. Undefined if one is not among the dates. */
export function spanAmong(dates: string[], { from, to }: Period): Span | undefined {
  const isWithin = (typed: string) => (date: string) =>
    date === typed || date.startsWith(`${typed}-`) || date.startsWith(`${typed} `);
  const first = from ? dates.findIndex(isWithin(from)) : 0;
  const last = to ? dates.findLastIndex(isWithin(to)) : dates.length - 1;
  return first < 0 || last < 0 ? undefined : { from: first, to: last + 1 };
}

import type { DateStyle, Stamp } from '../../series/date-text.ts';
import { monthSpan } from '../dates/month-spans.ts';
import { readDate } from '../dates/read-date.ts';
import { isNumber } from './number.ts';

const styles: DateStyle[] = [
  { order: 'dmy' },
  { order: 'mdy' },
  { order: 'ymd' },
  { secondPart: 'annual' },
  { secondPart: 'weekly' },
];

/** A cell's date under any style that fits it. */
export function anyDate(text: string): Stamp | undefined {
  // Only a cell made of numbers depends on the style.
  for (const style of /^\d+[^\d]\d/.test(text) ? styles : styles.slice(0, 1)) {
    const stamp = readDate(text, style);
    if (stamp) return stamp;
  }
  return undefined;
}

export const isClock = (text: string): boolean => /^\d\d?:\d\d(:\d\d(\.\d+)?)?( ?[ap]m)?$/i.test(text);

/** Whether a cell is a number, a date or a time of day, as opposed to a label. */
export const isValue = (text: string): boolean =>
  isNumber(text) || isClock(text) || Boolean(anyDate(text) ?? monthSpan(text));

/** The period that a cell such as "März", "Q3" or "M07" names within a year, taken to be 2004. */
export function barePeriod(text: string): Stamp | undefined {
  if (text.length > 20 || !/\p{L}/u.test(text) || /\d{4}/.test(text)) return undefined;
  const stamp = readDate(`2004 ${text}`);
  return stamp && stamp.precision !== 'annual' && stamp.precision !== 'daily' ? stamp : undefined;
}

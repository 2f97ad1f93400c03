// Dates as people say them. Each function takes a date as results print it, and leaves any other text as it is.
import type { Frequency } from './series.ts';

const months = 'January February March April May June July August September October November December'.split(' ');
const ordinals = ['first', 'second', 'third', 'fourth'];

const ofPart = /^(\d+)-([QH])([1-4])$/;
const ofMonth = /^0*(\d+)-(0[1-9]|1[0-2])(?:-(\d\d)(?: (.+))?)?$/;

function withMonth(label: string, letters: number): string {
  const [, year, month, day, time] = ofMonth.exec(label) ?? [];
  if (!year) return label;
  return `${day ? `${Number(day)} ` : ''}${months[Number(month) - 1].slice(0, letters)} ${year}${time ? `, ${time}` : ''}`;
}

/** For sentences: "November 1952", "the fourth quarter of 1981", "16 March 2020". */
export function dateInWords(label: string): string {
  const [, year, kind, part] = ofPart.exec(label) ?? [];
  if (!year) return withMonth(label, Infinity);
  return `the ${ordinals[Number(part) - 1]} ${kind === 'Q' ? 'quarter' : 'half'} of ${year}`;
}

/** For labels, tables and lists: "Nov 1952", "Q4 1981", "16 Mar 2020". */
export const shortDate = (label: string): string => withMonth(label, 3).replace(ofPart, '$2$3 $1');

const periodNames: Partial<Record<Frequency, string>> = {
  annual: 'year',
  semiannual: 'half-year',
  quarterly: 'quarter',
  monthly: 'month',
  weekly: 'week',
  daily: 'day',
  hourly: 'hour',
};

export const periodName = (frequency: Frequency): string => periodNames[frequency] ?? 'period';

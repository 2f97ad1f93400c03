// Writes a sheet's cells as the text that a CSV file of them would hold, with every digit kept.
import type { CellObject } from '@e965/xlsx';
import { DAY, utc } from '../../../series/time.ts';
import { numberText } from '../grid.ts';
import { cleanCell } from '../text.ts';

/** Stands in a cell whose formula was never calculated. */
export const unsavedFormula = '(formula)';
/** The error #GETTING_DATA, which marks such a cell in an .xls workbook. */
export const awaitingValue = 0x2b;

export const percentText = (fraction: number): string => `${numberText(Number((fraction * 100).toPrecision(15)))}%`;

function kindOfFormat(format: string): 'date' | 'clock' | 'percent' | 'number' {
  // Quoted and escaped text, padding, colours and locales do not bear on the value.
  const codes = format.replace(/"[^"]*"|[\\_*].|\[(?![hms]+\])[^\]]*\]|general|standard|(?<=s\]?)[.,]0+/gi, '');
  if (codes.includes('%')) return 'percent';
  if (/[0#?]/.test(codes) || !/[ymdhs]/i.test(codes)) return 'number';
  return /[hs]/i.test(codes) && !/[yd]/i.test(codes) ? 'clock' : 'date';
}

/** A time of day alone is put on this day, where spreadsheets' count from 1900 starts. */
const dayZero = utc(1899, 12, 30);

function timeOfSerial(serial: number, isFrom1904: boolean): number {
  if (isFrom1904) return utc(1904) + Math.round(serial * DAY);
  // Spreadsheets count a 29 February 1900 that never was, which puts the days before it one out.
  return dayZero + Math.round(serial * DAY) + (serial >= 1 && serial < 60 ? DAY : 0);
}

/** A fraction of a day seldom falls exactly on the second that was typed, so only close times keep their milliseconds. */
function tickOf(times: number[]): number {
  const gaps = times.slice(1).map((time, i) => Math.abs(time - times[i]));
  if (!gaps.some((gap) => gap >= 1 && gap < 5000)) return 1000;
  const fits = (tick: number) => times.every((time) => Math.abs(Math.round(time / tick) * tick - time) <= 1);
  return [1000, 10].find(fits) ?? 1;
}

function dateText(given: number, tick: number): string {
  const time = Math.round(given / tick) * tick;
  if (!(time > utc(1) && time < utc(10_000))) return 'invalid date';
  const [day, clock] = new Date(time)
    .toISOString()
    .slice(0, tick < 1000 ? 23 : 19)
    .split('T');
  if (time >= dayZero && time < dayZero + DAY) return clock;
  return time % DAY ? `${day} ${clock}` : day;
}

export function cellTexts(rows: CellObject[][], isFrom1904: boolean): string[][] {
  const kinds = new Map<unknown, ReturnType<typeof kindOfFormat>>();
  const kindOf = ({ z: format = '' }: CellObject) => {
    if (!kinds.has(format)) kinds.set(format, kindOfFormat(String(format).slice(0, 255)));
    return kinds.get(format);
  };
  /** A cell's text, or its time if it is a date. */
  const contentOf = (cell?: CellObject): string | number => {
    if (!cell) return '';
    const { t: type, v: value } = cell;
    if (type === 'e') return value === awaitingValue ? unsavedFormula : '#N/A';
    const kind = kindOf(cell);
    if (value instanceof Date) {
      // SheetJS puts a time of day on 31 December 1899.
      const isClock = kind === 'clock' && value.getTime() < utc(1900);
      return value.getTime() - (isClock ? DAY : 0);
    }
    if (typeof value !== 'number') return cleanCell(String(value ?? ''));
    if (kind === 'number' || !Number.isFinite(value)) return numberText(value);
    if (kind === 'percent') return percentText(value);
    return timeOfSerial(value, isFrom1904 && !(kind === 'clock' && value < 1));
  };
  const contents = Array.from(rows, (cells = []) => Array.from(cells, contentOf));
  const timesByColumn: number[][] = [];
  for (const cells of contents)
    cells.forEach((cell, column) => typeof cell === 'number' && (timesByColumn[column] ??= []).push(cell));
  const ticks = timesByColumn.map(tickOf);
  return contents.map((cells) =>
    cells.map((cell, column) => (typeof cell === 'number' ? dateText(cell, ticks[column]) : cell)),
  );
}

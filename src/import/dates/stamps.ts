import type { DateOrder, DateStyle, Stamp } from '../../series/date-text.ts';
import { isNumber } from '../cells/number.ts';
import type { SeriesChoices } from '../choices.ts';
import { range, fractionWhere, unique } from '../collections.ts';
import { ReadingError, describePlace, listOf, quote } from '../problem.ts';
import { cellAt, placeOf, type Grid } from '../source/grid.ts';
import { followClockChanges, withoutEndClocks } from './clocks.ts';
import type { DateSource } from './find.ts';
import { partNamed, type DatePart } from './names.ts';
import { rangeStart, readDate } from './read-date.ts';
import { couldBeDays, lacksYears, orderWords, inferStyle } from './style.ts';

export interface RowDates {
  source: DateSource;
  /** One for each row of the grid. */
  stamps: (Stamp | undefined)[];
  style: DateStyle;
  notes: string[];
  /** Held back until the rest of the file has been described, so that the user can answer it in context. */
  error?: ReadingError;
}

export const ignoreDates = {
  label: 'Ignore the dates and take the rows in order',
  choices: { frequency: 'none' },
} as const;

const longDate = new Intl.DateTimeFormat('en-GB', { dateStyle: 'long', timeZone: 'UTC' });

function orderError(grid: Grid, source: DateSource, text: string, orders: DateOrder[]): ReadingError {
  const place = placeOf(grid, source.texts.indexOf(text), source.anchor.column);
  const reading = (order: DateOrder) =>
    `${longDate.format(readDate(text, { order })?.time ?? 0)} (${orderWords[order]})`;
  return new ReadingError(
    `The order of day and month is ambiguous: ${quote(text)} (${describePlace(place)}) could be ${orders.map(reading).join(' or ')}. Say which.`,
    {
      ...place,
      cell: text,
      fixes: orders.map((dateOrder) => ({ label: reading(dateOrder), choices: { dateOrder } })),
      question: { text: 'How are the dates written?' },
    },
  );
}

/** A year that is carried down is right only while the periods under it keep going one way. */
function findUnsafeCarry(source: DateSource, stamps: RowDates['stamps']): number | undefined {
  let direction = 0;
  return source.carried.find((row) => {
    const [before, stamp] = [stamps[row - 1], stamps[row]];
    if (!before || before.precision !== stamp?.precision) return false;
    const step = Math.sign(stamp.time - before.time);
    direction ||= step;
    return step === -direction;
  });
}

function yearError(grid: Grid, row: number, columns: number[]): ReadingError {
  const place = placeOf(grid, row, columns[columns.length - 1]);
  const cell = listOf(columns.map((column) => cellAt(grid, row, column)).filter(Boolean));
  const message = `It is not clear which year ${quote(cell)} (${describePlace(place)}) belongs to. Write the year in each date.`;
  return new ReadingError(message, { ...place, cell, fixes: [ignoreDates] });
}

function dayOrYearError(grid: Grid, { anchor }: DateSource, centuryStart?: number): ReadingError {
  const place = placeOf(grid, anchor.firstRow, anchor.column);
  const cell = cellAt(grid, anchor.firstRow, anchor.column);
  return new ReadingError(
    `The number in ${quote(cell)} (${describePlace(place)}) could be a day or a year. Say which; days need their year to be used as dates.`,
    {
      ...place,
      cell,
      fixes: [{ label: `They are years, from ${centuryStart}`, choices: { centuryStart } }, ignoreDates],
      question: { text: 'Are these days or years?' },
    },
  );
}

/** Where most dates are followed by rows of numbers with none, each date is a merged cell that covers those rows. */
function spreadMergedDates(grid: Grid, { columns }: DateSource, stamps: RowDates['stamps']): void {
  const isCovered = (cells: string[] = []) =>
    columns.every((column) => !cells[column]) && cells.some((cell) => isNumber(cell));
  const dated = range(0, stamps.length).filter((row) => stamps[row]);
  if (dated.length < 2 || fractionWhere(dated, (row) => isCovered(grid.rows[row + 1])) <= 0.6) return;
  for (let row = 1; row < stamps.length; row++) if (isCovered(grid.rows[row])) stamps[row] = stamps[row - 1];
}

export function dateRows(grid: Grid, source: DateSource, choices: SeriesChoices): RowDates {
  const rowTexts = withoutEndClocks(source.texts);
  const texts = unique(rowTexts);
  const isHeaded = (part: DatePart) => source.anchor.headings.some((heading) => partNamed(heading) === part);
  const { style, notes, ambiguity } = inferStyle(texts, choices, isHeaded('week'));
  // Stacked series repeat each date many times.
  const parsed = new Map(
    texts.length < source.texts.length / 2 ? texts.map((text) => [text, readDate(text, style)]) : [],
  );
  const stamps = rowTexts.map((text) => parsed.get(text) ?? readDate(text, style));
  spreadMergedDates(grid, source, stamps);
  const { description } = source.anchor.notation;
  if (description) notes.push(`The dates were read as ${description}.`);
  if (source.note) notes.push(source.note);
  const first = source.texts[source.anchor.firstRow];
  const isRange = rowTexts !== source.texts || Boolean(rangeStart(first, style));
  if (isRange) notes.push(`Periods such as ${quote(first)} were dated by their start.`);
  notes.push(...followClockChanges(grid, source, stamps, isRange));
  const yearless = lacksYears(texts) ? source.anchor.firstRow : findUnsafeCarry(source, stamps);
  if (ambiguity)
    return { source, stamps, style, notes, error: orderError(grid, source, ambiguity.text, ambiguity.orders) };
  if (!choices.centuryStart && !isHeaded('year') && couldBeDays(texts))
    return { source, stamps, style, notes: [], error: dayOrYearError(grid, source, style.centuryStart) };
  return {
    source,
    stamps,
    style,
    notes,
    error: yearless === undefined ? undefined : yearError(grid, yearless, source.columns),
  };
}

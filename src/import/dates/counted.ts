// Dates given as a count of periods, such as "Nth day", from a start date that is written above the table.
import { parseDate, type DateOrder, type Stamp } from '../../series/date-text.ts';
import { fold } from '../../series/month-names.ts';
import { DAY, HOUR, MINUTE, WEEK, monthIndex, monthStart } from '../../series/time.ts';
import { anyDate } from '../cells/cell-types.ts';
import { isNumber } from '../cells/number.ts';
import type { SeriesChoices } from '../choices.ts';
import { unique } from '../collections.ts';
import { ReadingError, quote } from '../problem.ts';
import { cellAt, type Grid } from '../source/grid.ts';
import { partNamed, type DatePart } from './names.ts';
import { ignoreDates } from './stamps.ts';
import { orderWords } from './style.ts';

const counterName = /^(?:nth ?|n-?te[rs]? |n-?ieme )(\p{L}+)$|^(\p{L}+?)(?:[ _]index| n|s since (?:the )?start)$/u;
const startLine =
  /^(?:start(?:ing)?[ _]?(?:date|datum|time)?|date de debut|fecha de inicio|data d[ei] ini[cz]io)[:= ]+(.+)$|^(\d{8})-\d{8}$/;
const endLine = /^(?:end[ _]?(?:date|datum|time)?|date de fin|fecha de fin\w*)[:= ]+(.+)$|^\d{8}-(\d{8})$/;

const isoText = (time: number, length: number) => new Date(time).toISOString().slice(0, length);
const byTime = (step: number, length: number) => (start: number, count: number) =>
  isoText(start + count * step, length);
const byMonths = (step: number, length: number) => (start: number, count: number) =>
  isoText(monthStart(monthIndex(start) + count * step), length);
const counters: Partial<Record<DatePart, (start: number, count: number) => string>> = {
  minute: byTime(MINUTE, 16),
  hour: byTime(HOUR, 16),
  day: byTime(DAY, 10),
  week: byTime(WEEK, 10),
  month: byMonths(1, 7),
  year: byMonths(12, 4),
};

function counterOf(heading: string) {
  const match = /^\D{5,30}$/.test(heading) ? counterName.exec(fold(heading)) : null;
  const part = match && partNamed(match[1] ?? match[2]);
  return part ? counters[part] : undefined;
}

/** The nearest date that `pattern` finds in the lines above a heading. */
function dateAbove(grid: Grid, top: number, pattern: RegExp, order?: DateOrder): Stamp | undefined {
  for (let row = top - 1; row >= Math.max(0, top - 30); row--) {
    const match = pattern.exec(fold(grid.rows[row].filter(Boolean).join(' ')));
    const text = match?.[1] ?? match?.[2];
    if (!text || !anyDate(text)) continue;
    const stamp = parseDate(text, { order });
    if (stamp) return stamp;
    throw new ReadingError(
      `The order of day and month is ambiguous in ${quote(text)} (line ${grid.lines[row]}). Say which.`,
      {
        line: grid.lines[row],
        fixes: (['dmy', 'mdy'] as const).map((dateOrder) => ({
          label: `Read it ${orderWords[dateOrder]}`,
          choices: { dateOrder },
        })),
      },
    );
  }
  return undefined;
}

/** The grid with dates in place of the counts. Each table counts from its own start date. */
export function withCountedDates(grid: Grid, choices: SeriesChoices): { grid: Grid; column?: number; notes: string[] } {
  if (choices.frequency === 'none') return { grid, notes: [] };
  let rows = grid.rows;
  let found: number | undefined;
  const notes: string[] = [];
  grid.rows.forEach((headings, top) => {
    // Most rows are data, and end in a number.
    const column = /^\d+(\.\d+)?$/.test(headings.at(-1) ?? '') ? -1 : headings.slice(0, 3).findIndex(counterOf);
    const dateAt = column < 0 ? undefined : counterOf(headings[column]);
    const start = dateAt && dateAbove(grid, top, startLine, choices.dateOrder);
    if (!start || grid.rows[top + 1]?.some((cell) => !isNumber(cell) && anyDate(cell))) return;
    const cells: string[] = [];
    for (let row = top + 1; row < rows.length && !counterOf(cellAt(grid, row, column)); row++) {
      const cell = cellAt(grid, row, column);
      // Other tables may follow, with numbers of their own in this column.
      if (cells.length && /^\D+$/.test(cell) && !grid.rows[row].some((each) => isNumber(each))) break;
      cells.push(/^\d{1,6}$/.test(cell) ? cell : '');
    }
    const counts = cells.filter(Boolean);
    const highest = counts.reduce((most, count) => Math.max(most, +count), 0);
    const end = dateAbove(grid, top, endLine, choices.dateOrder);
    const endsAt = (count: number) => end && dateAt(start.time, count) === dateAt(end.time, 0);
    const first =
      counts.some((count) => +count === 0) || endsAt(highest)
        ? 0
        : endsAt(highest - 1)
          ? 1
          : counts.some((count) => /^0\d{3}/.test(count))
            ? 0
            : undefined;
    if (!counts.length) return;
    if (first === undefined) {
      throw new ReadingError(
        `It is not clear whether ${quote(headings[column])} (line ${grid.lines[top]}) counts the start date as 0 or as 1. Write the dates, or an end date under the start date.`,
        { line: grid.lines[top], fixes: [ignoreDates] },
      );
    }
    if (rows === grid.rows) rows = [...rows];
    cells.forEach((cell, index) => {
      if (cell) rows[top + 1 + index] = rows[top + 1 + index].with(column, dateAt(start.time, +cell - first));
    });
    found ??= column;
    notes.push(
      `${quote(headings[column])} was counted from the start date above its table, taking that date as ${first}.`,
    );
  });
  return { grid: rows === grid.rows ? grid : { ...grid, rows }, column: found, notes: unique(notes) };
}

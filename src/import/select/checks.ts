// Guards against series that would come out whole and plausible, but wrong.
import { monthIndex, monthsPerPeriod, stepsBetween } from '../../series/time.ts';
import { isTruthWord } from '../cells/logical.ts';
import { isMissingMark } from '../cells/missing.ts';
import { hasUnit, isNumber } from '../cells/number.ts';
import type { SeriesChoices } from '../choices.ts';
import { fractionWhere, monotonicity, mostCommon, sampleEvenly } from '../collections.ts';
import { sortedDistinct } from '../dates/spacing.ts';
import { ignoreDates } from '../dates/stamps.ts';
import type { Header } from '../layout/header.ts';
import { dateColumnsOf, type Table } from '../layout/table.ts';
import { describePlace, listOf, quote, ReadingError, shorten } from '../problem.ts';
import type { SuggestedFix } from '../reading.ts';
import { cellAt, placeOf, rowName } from '../source/grid.ts';
import { isPeriodCounter, type Field } from './fields.ts';
import { filterFixes, filterQuestion, distinguishingKey, type FilterKey } from './filters.ts';
import type { Picked } from './pick.ts';
import type { Timeline } from './timeline.ts';

export const skipLineFix = (line: number, { skipLines = [] }: SeriesChoices): SuggestedFix => ({
  label: `Leave line ${line} out`,
  choices: { skipLines: [...skipLines, line] },
});

function dateError(table: Table, row: number, fault: string, choices: SeriesChoices): ReadingError {
  const { grid } = table;
  const columns = dateColumnsOf(table);
  const place = placeOf(grid, row, columns[0]);
  const cell = columns
    .map((column) => cellAt(grid, row, column))
    .join(' ')
    .trim();
  const subject = cell
    ? `${quote(cell)} (${describePlace(place)}) ${fault}`
    : `There is a value but no date on ${rowName(grid, row)}`;
  return new ReadingError(`${subject}. Correct the date${grid.transposed ? '' : ', or leave the line out'}.`, {
    ...place,
    cell: shorten(cell, 200),
    fixes: grid.transposed ? [] : [skipLineFix(place.line, choices)],
  });
}

/** Stops at a value whose date is unreadable, and says which other rows with something in the series' column were left out. */
export function accountForRows(table: Table, picked: Picked, choices: SeriesChoices): string[] {
  const holds = (test: (cell: string) => boolean) => (row: number) =>
    picked.keepsRow(row) && picked.columns.some((column) => test(cellAt(table.grid, row, column)));
  const isFigure = (cell: string) => isNumber(cell) || hasUnit(cell) || isTruthWord(cell);
  const counts = choices.aggregateBy === 'count';
  const undated =
    choices.frequency === 'none' ? undefined : table.unreadable.find(counts ? picked.keepsRow : holds(isFigure));
  if (undated !== undefined) throw dateError(table, undated, 'cannot be read as a date', choices);
  const last = table.rows[table.rows.length - 1];
  const isHeading = (row: number) => !table.grid.transposed && row < last && picked.keepsRow(row);
  const hasContent = counts
    ? picked.keepsRow
    : holds((cell) => (table.rowDates ? isFigure(cell) : !isMissingMark(cell)));
  const left = table.skipped.filter((row) => isHeading(row) || hasContent(row));
  const describe = (row: number) => `${rowName(table.grid, row)} (${quote(table.grid.rows[row].find(Boolean) ?? '')})`;
  return left.length ? [`Left out as no part of the series: ${listOf(left, describe, 3)}.`] : [];
}

/** With no dates, a count of periods that runs backwards shows that the rows are reversed or hold several series. */
export function checkRowNumbers(
  table: Table,
  fields: Field[],
  keys: FilterKey[],
  { observations }: Timeline,
  choices: SeriesChoices,
): void {
  const counter = fields.find(isPeriodCounter);
  if (!counter || counter.column === observations[0].column) return;
  const rows = observations.map(({ row }) => row);
  const counts = rows.map((row) => Number(cellAt(table.grid, row, counter.column) || NaN));
  const fall = stepsBetween(counts).findIndex((step) => step <= 0) + 1;
  if (!fall) return;
  const place = placeOf(table.grid, rows[fall], counter.column);
  const distinguishing = distinguishingKey(keys, rows, (position) => counts[position]);
  throw new ReadingError(
    `${quote(counter.name)} seems to number the periods, but goes from ${counts[fall - 1]} to ${counts[fall]} on line ${place.line}. Give one series, oldest row first.`,
    {
      ...place,
      fixes: [
        ...(distinguishing ? filterFixes(distinguishing.key.name, distinguishing.values, choices) : []),
        ignoreDates,
      ],
      question: distinguishing && filterQuestion(distinguishing.key, distinguishing.values, choices),
    },
  );
}

/** January straight after December of the same year: the years are financial or academic ones. */
function findWrap({ frequency, times }: Timeline): number {
  const months = monthsPerPeriod[frequency] ?? 12;
  const indices = times.map(monthIndex);
  const steps = stepsBetween(indices);
  if (months > 3 || fractionWhere(steps, (step) => step === months) < 0.5) return -1;
  return indices.findIndex((month, index) => month % 12 === 0 && steps[index - 1] === months - 12);
}

/** A mistyped year, amid dates that are otherwise in order, would stretch the series over an empty age. */
export function checkOrder(table: Table, timeline: Timeline, choices: SeriesChoices): string[] {
  const { observations, times } = timeline;
  if (monotonicity(stepsBetween(times)) === 1) return [];
  const sorted = sortedDistinct(times);
  const wrap = sorted.length === times.length && dateColumnsOf(table).length > 1 ? findWrap(timeline) : -1;
  if (wrap >= 0)
    throw dateError(
      table,
      observations[wrap].row,
      'follows the end of the same year, so the years may not be calendar years',
      choices,
    );
  const last = sorted.length - 1;
  const isApart = (gap: number) => last > 4 && gap > (sorted[last] - sorted[0]) / 2;
  const outlier = isApart(sorted[1] - sorted[0])
    ? sorted[0]
    : isApart(sorted[last] - sorted[last - 1])
      ? sorted[last]
      : NaN;
  const index = times.indexOf(outlier);
  if (index >= 0)
    throw dateError(table, observations[index].row, 'is out of order and far from every other date', choices);
  return sorted.length === times.length ? ['The rows were not in date order, and were sorted.'] : [];
}

/**
 * Refuses a row in which a stray separator has pushed cells to the right, as an unquoted comma in a number does.
 * A short row is only noted, since many programs leave out empty cells at the end.
 */
export function checkRowLengths({ grid, rows }: Table, header: Header): string[] {
  if (grid.transposed || !grid.separator || grid.separator === 'space') return [];
  const isComma = grid.separator === 'comma';
  const lengths = sampleEvenly(rows, 500).map((row) => grid.rows[row].length);
  const usual = mostCommon(lengths) ?? 0;
  const named = header.main === undefined ? undefined : grid.rows[header.main].length + Number(header.isShifted);
  const expected = isComma ? (named ?? Math.max(2, Math.min(...lengths))) : Math.max(usual, named ?? Infinity);
  const isSplit = (row: number) => {
    const cells = grid.rows[row];
    if (cells.length <= expected) return false;
    const hasGroup = isComma && /(^|,)-?\d{1,3},\d{3}(\.\d+)?(,|$)/.test(cells.slice(1).join());
    if (named === undefined) return hasGroup;
    return cells.slice(expected).some((cell) => /^-?\d/.test(cell)) || (hasGroup && cells.length > usual);
  };
  const row = rows.find(isSplit);
  if (row === undefined) {
    const short = rows.filter((each) => grid.rows[each].length < Math.min(usual, named ?? usual));
    if (!short.length || usual < 3) return [];
    return [
      `Cells are lacking on ${listOf(short, (each) => rowName(grid, each), 3)}, and were taken to be the last ones.`,
    ];
  }
  const line = grid.lines[row];
  const isEveryRow = usual > expected && named !== undefined;
  throw new ReadingError(
    `Line ${line} has ${grid.rows[row].length} cells where ${expected} are expected: ${quote(grid.rows[row].join(' | '))}. A separator may have split a number or a name. Put such cells in quotes, or export the file with another separator.`,
    {
      line,
      fixes: isEveryRow ? [{ label: 'The cells are right; ignore the header', choices: { headerRow: 0 } }] : [],
      settledBy: isEveryRow ? undefined : 'skipLines',
    },
  );
}

// A unit may stand in a column of its own, and change from row to row.
import { isFlag, isNumber } from '../cells/number.ts';
import { isUnit } from '../cells/units.ts';
import type { SeriesChoices } from '../choices.ts';
import { unique } from '../collections.ts';
import { cellAt, type Grid } from '../source/grid.ts';
import { sameText, type Field } from './fields.ts';
import type { Observation } from './observations.ts';

const namesUnits = (name: string) => /^(units?|uom|einheit|unité|unidad)$/i.test(name);
const namesCurrency = (name: string) => /^(currency([ _]?code)?|ccy|währung|devise|moneda|valuta)$/i.test(name);

function areUnits(labels: string[], name: string, { join = [] }: SeriesChoices): boolean {
  // Currencies are never converted, so a user who joins them has the last word.
  if (namesCurrency(name))
    return labels.every((label) => /^([A-Z]{3}|\p{Sc})$/iu.test(label)) && !join.some((each) => sameText(each, name));
  // Single letters under another heading are more likely flags or groups.
  return labels.every(isUnit) && (namesUnits(name) || labels.some((label) => label.length > 1 && !isFlag(label)));
}

/** The cells at `places`. Where the rows are in different units, each is followed by its own. */
export function cellsWithUnits(grid: Grid, fields: Field[], places: Observation[], choices: SeriesChoices): string[] {
  const cells = places.map(({ row, column }) => cellAt(grid, row, column));
  const isOnlySeries = fields.filter(({ kind }) => kind === 'number').length === 1;
  const candidates = fields.filter(
    ({ kind, column, name }) =>
      kind === 'text' &&
      (column === places[0].column + 1 || (isOnlySeries && (namesUnits(name) || namesCurrency(name)))),
  );
  // A code for a missing value must not be converted into a figure.
  const takesUnit = (cell: string) =>
    isNumber(cell) && !/^-9{2,}([.,]\d+)?$/.test(cell) && !choices.missing?.includes(cell);
  for (const { column, name } of candidates) {
    const labels = places.map(({ row }) => cellAt(grid, row, column));
    const distinct = unique(labels).filter(Boolean);
    if (distinct.length > 1 && areUnits(distinct, name, choices))
      return cells.map((cell, index) => (takesUnit(cell) ? `${cell} ${labels[index]}`.trim() : cell));
  }
  return cells;
}

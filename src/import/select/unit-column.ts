// A unit may stand in a column of its own, and change from row to row.
import { isFlag, isNumber } from '../cells/number.ts';
import { isUnit } from '../cells/units.ts';
import { unique } from '../collections.ts';
import { cellAt, type Grid } from '../source/grid.ts';
import type { Field } from './fields.ts';
import type { Observation } from './observations.ts';

const namesUnits = ({ name }: Field) => /^(units?|uom|einheit|unité|unidad)$/i.test(name);

/** The cells at `places`. Where the rows are in different units, each is followed by its own. */
export function cellsWithUnits(grid: Grid, fields: Field[], places: Observation[]): string[] {
  const cells = places.map(({ row, column }) => cellAt(grid, row, column));
  const texts = fields.filter(({ kind }) => kind === 'text');
  const isOnlySeries = fields.filter(({ kind }) => kind === 'number').length === 1;
  const beside = texts.find(({ column }) => column === places[0].column + 1);
  for (const candidate of [beside, isOnlySeries ? texts.find(namesUnits) : undefined]) {
    if (!candidate) continue;
    const labels = places.map(({ row }) => cellAt(grid, row, candidate.column));
    const units = unique(labels).filter(Boolean);
    // Single letters under another heading are more likely flags or groups.
    const isMeant = namesUnits(candidate) || units.some((unit) => unit.length > 1 && !isFlag(unit));
    if (units.length > 1 && units.every(isUnit) && isMeant)
      return cells.map((cell, index) => (isNumber(cell) ? `${cell} ${labels[index]}`.trim() : cell));
  }
  return cells;
}

import type { Season } from '../../series/season.ts';
import { numberColumn, textColumn, type Exhibit } from '../exhibit.ts';

/** `cells` has a row for each phase. */
export function seasonalTable(
  { name, labels }: Pick<Season, 'name' | 'labels'>,
  help: string,
  columns: string[],
  cells: number[][],
): Exhibit {
  return {
    kind: 'table',
    id: 'seasonal-pattern',
    view: 'regimes',
    title: 'The seasonal pattern',
    help,
    columns: [textColumn(name[0].toUpperCase() + name.slice(1)), ...columns.map(numberColumn)],
    rows: labels.map((label, phase) => [label, ...cells[phase]]),
  };
}

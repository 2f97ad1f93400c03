import type { Season } from '../../series/season.ts';
import { numberColumn, textColumn, type Exhibit } from '../exhibit.ts';

interface Naming {
  id: string;
  title: string;
  /** Special days do not follow one another, so no line should join them. */
  isScattered?: boolean;
}

const usualNaming = { id: 'seasonal-pattern', title: 'The seasonal pattern' };

/** A chart and its table. `cells` has a row for each phase: its effect, and then any ends of a 90% interval. */
export function seasonalExhibits(
  { name, labels }: Pick<Season, 'name' | 'labels'>,
  help: string,
  columns: string[],
  cells: number[][],
  { id, title, isScattered }: Naming = usualNaming,
): Exhibit[] {
  const phaseName = name[0].toUpperCase() + name.slice(1);
  const [y, lower, upper] = columns.map((_, column) => cells.map((row) => row[column]));
  return [
    {
      kind: 'chart',
      id: `${id}-chart`,
      view: 'regimes',
      title: `${title}, at a glance`,
      help,
      x: labels,
      xLabel: phaseName,
      yLabel: columns[0],
      yFormat: 'number',
      curves: [
        {
          name: columns[0],
          y,
          ...(isScattered ? { style: 'bars' } : { style: 'line', ...(lower && { lower, upper }) }),
        },
      ],
    },
    {
      kind: 'table',
      id,
      view: 'regimes',
      title,
      help,
      columns: [textColumn(phaseName), ...columns.map(numberColumn)],
      rows: labels.map((label, phase) => [label, ...cells[phase]]),
    },
  ];
}

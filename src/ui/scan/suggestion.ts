import type { SeriesChoices } from '../../import/choices.ts';
import { withoutLabel, type ScanSettings } from '../../publish/stored/config.ts';
import type { State } from '../state/state.ts';

interface Suggestion {
  settings: ScanSettings;
  /** In place of the present ones, where those keep to one series. */
  choices?: SeriesChoices;
  count: number;
}

export const datesRunAcross = ({ reading }: State): boolean => reading?.effectiveChoices.layout === 'across';

/** How the file's series are best scanned. Undefined if it holds only one. */
export function suggestScan(state: State): Suggestion | undefined {
  const { reading, choices } = state;
  if (!reading) return undefined;
  // A label tells series apart if the reader asks for one, or if one has been chosen. Others only describe rows.
  const label = reading.problem?.question?.labelColumn ?? Object.keys(choices.filter ?? {}).at(-1);
  const stacked = reading.filters.find(({ column }) => column === label);
  if (stacked) {
    const { column: by, count } = stacked;
    return datesRunAcross(state)
      ? { settings: {}, choices: withoutLabel(choices, by), count }
      : { settings: { by }, count };
  }
  const count = reading.columns.length;
  return count > 1 && choices.aggregateBy !== 'count' ? { settings: {}, count } : undefined;
}

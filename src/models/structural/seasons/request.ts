import { calendarCycles, cycleOfLength, type Cycle } from '../../../series/cycles.ts';
import { Refusal } from '../../../series/refusal.ts';
import { DAY } from '../../../series/time.ts';
import { plainNumber } from '../../options/entries.ts';
import type { Sample } from '../sample.ts';

/** What the `seasons` option asks for. */
export interface SeasonRequest {
  cycles: Cycle[];
  /** Whether the evidence decides which to keep. */
  isOpen: boolean;
  findsHolidays: boolean;
  findsCycles: boolean;
}

const namedSeasons = ['day', 'weekend', 'week', 'month', 'year', 'holidays'];

export function readSeasons(entries: string[], { name, frequency, times, elapsed, rows }: Sample): SeasonRequest {
  const calendar = calendarCycles({ frequency, times: times.subarray(0, rows) }, times);
  const asked = [...new Set(entries.map((entry) => entry.trim().toLowerCase()))];
  const isOpen = asked.includes('automatic');
  const listed = asked.filter((entry) => !['automatic', 'none', 'holidays'].includes(entry));
  const cycles = listed.map((entry) => {
    const length = plainNumber(entry);
    if (!namedSeasons.includes(entry) && !(length >= 2))
      throw new Refusal(
        `The season “${entry}” is not known. Use ${namedSeasons.join(', ')}, or a length of at least 2 periods.`,
      );
    const cycle = length ? cycleOfLength(length, elapsed, rows) : calendar.find(({ id }) => id === entry);
    if (cycle && cycle.repeats >= (length ? 2 : 0)) return cycle;
    throw new Refusal(
      `The ${rows} rows of “${name}” are too few or too far apart to show the season “${entry}”. Use a longer series, or leave it out.`,
    );
  });
  const triesAll = isOpen && cycles.length === 0;
  const spansYears =
    times[rows - 1] - times[0] > 380 * DAY && (frequency === 'weekly' || calendar.some(({ id }) => id === 'week'));
  return {
    cycles: triesAll ? calendar : cycles.sort((a, b) => a.length - b.length),
    isOpen,
    findsHolidays: spansYears && (triesAll || asked.includes('holidays')),
    findsCycles: triesAll,
  };
}

import { specDefaults } from '../../analysis/spec/spec.ts';
import type { Calendar } from '../../series/calendar.ts';
import { DAY, WEEK, typicalStep } from '../../series/time.ts';

const longestHorizon = 336;
/** A week or a day is forecast only from so many of them. */
const fewestRepeats = 3;

/** Twelve readings of a series within the day would show only a corner of its cycle, so it gets a week or a day. */
export function usualHorizon({ frequency, times }: Calendar): number {
  if (frequency !== 'hourly' && frequency !== 'intraday') return specDefaults.horizon;
  const lengths = [WEEK, DAY].map((span) => Math.round(span / typicalStep(times)));
  const length = lengths.find((rows) => rows <= longestHorizon && fewestRepeats * rows <= times.length);
  return Math.max(specDefaults.horizon, length ?? 0);
}

import type { Series } from '../../series/series.ts';
import { DAY } from '../../series/time.ts';
import type { Break } from '../summary/result.ts';
import type { Doubt } from './headline.ts';

const YEAR = 365.25 * DAY;
const nearness = 8 * DAY;

/** Changes of level that come back on the same dates a year later are a season that the model has missed. */
export function recurringBreaks(breaks: Break[], rows: number[], { frequency, times }: Series): Doubt | undefined {
  if (frequency === 'none' || frequency === 'annual') return undefined;
  const moves = breaks.flatMap(({ changes }, i) => {
    const level = changes.find(({ id }) => id === 'level');
    return level ? [{ time: times[rows[i]], sign: Math.sign(level.after - level.before) }] : [];
  });
  const repeated = moves.filter(({ time, sign }) =>
    moves.some((other) => other.sign === sign && Math.abs(Math.abs(other.time - time) - YEAR) <= nearness),
  );
  // A price that is raised every January never comes back down, as a season does.
  const returns = new Set(repeated.map(({ sign }) => sign)).size > 1;
  if (!returns || repeated.length < Math.max(4, 0.6 * breaks.length)) return undefined;
  return {
    reason: 'its breaks come back at the same time each year, as a season does',
    remedy: 'Try the series by months, where a yearly pattern is easier to fit.',
  };
}

// Finds where a user's notes and spans fall among a result's dates.
import type { Result } from '../analysis/summary/result.ts';
import { spanOfDate } from '../series/calendar.ts';
import { isRefusal, Refusal } from '../series/refusal.ts';
import { WEEK } from '../series/time.ts';
import type { Note, Presentation, Span } from './presentation.ts';

type Dated = Pick<Result, 'dates' | 'frequency'>;

function timesOf({ dates, frequency }: Dated, typed: string): [number, number] {
  try {
    return spanOfDate({ frequency, times: new Float64Array(1) }, typed);
  } catch (error) {
    if (!isRefusal(error)) throw error;
    const kind = frequency === 'none' ? 'row number' : 'date';
    const fault = typed.trim() ? `“${typed.trim()}” cannot be read as a ${kind}` : `A ${kind} is missing`;
    throw new Refusal(`${fault}. Write it like ${dates.at(-1)}.`);
  }
}

/** How many rows start before a time. */
function rowsBefore(dated: Dated, time: number): number {
  let [low, high] = [0, dated.dates.length];
  while (low < high) {
    const middle = (low + high) >> 1;
    if (timesOf(dated, dated.dates[middle])[0] < time) low = middle + 1;
    else high = middle;
  }
  return low;
}

/** The first and last dates of the chart in a stretch. One that lies between two rows takes the earlier. */
function datesWithin(dated: Dated, from: string, to: string): [string, string] {
  const { dates, frequency } = dated;
  const [[start], [, end]] = [timesOf(dated, from), timesOf(dated, to)];
  if (end <= start) throw new Refusal(`It ends in ${to.trim()}, before it starts in ${from.trim()}. Swap the dates.`);
  const [first, last] = [rowsBefore(dated, start), rowsBefore(dated, end) - 1];
  const [lastStart, lastEnd] = timesOf(dated, dates[dates.length - 1]);
  if (last < 0 || start >= (frequency === 'weekly' ? lastStart + WEEK : lastEnd)) {
    const typed = from === to ? from.trim() : `${from.trim()} to ${to.trim()}`;
    throw new Refusal(`${typed} is outside the chart, which runs from ${dates[0]} to ${dates.at(-1)}.`);
  }
  return [dates[Math.min(first, last)], dates[last]];
}

/** Why a note or a span cannot be drawn, if it cannot. */
export function faultOf(dated: Dated, item: Note | Span): string | undefined {
  try {
    if ('date' in item) datesWithin(dated, item.date, item.date);
    else datesWithin(dated, item.from, item.to);
    return undefined;
  } catch (error) {
    if (isRefusal(error)) return error.message;
    throw error;
  }
}

/**
 * Those that fit on the chart, with the result's own dates. A note with a coarser date goes to its first row, and a
 * span is cut to the chart. `leftOut` says why each of the others does not fit.
 */
export function placeAnnotations(dated: Dated, { notes = [], spans = [] }: Presentation) {
  const leftOut: string[] = [];
  function fits(item: Note | Span): boolean {
    const fault = faultOf(dated, item);
    const [noun, words] = 'date' in item ? ['note', item.text] : ['span', item.label];
    if (fault) leftOut.push(`${words ? `The ${noun} “${words}”` : `A ${noun}`} is not drawn. ${fault}`);
    return !fault;
  }
  return {
    notes: notes.filter(fits).map(({ date, text }): Note => ({ date: datesWithin(dated, date, date)[0], text })),
    spans: spans.filter(fits).map((span): Span => {
      const [from, to] = datesWithin(dated, span.from, span.to);
      return { from, to, label: span.label };
    }),
    leftOut,
  };
}

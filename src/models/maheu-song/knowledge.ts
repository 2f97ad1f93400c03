import { Constraints } from '../../durations/constraints.ts';
import type { Design, DesignChoices } from '../../series/design.ts';
import { Refusal } from '../../series/refusal.ts';
import type { Series } from '../../series/series.ts';
import { listInWords } from '../../series/words.ts';
import type { Announcement } from '../fit.ts';
import type { Context } from '../model.ts';
import { plainNumber, splitPair, splitSpan, unreadable } from '../options/entries.ts';
import type { MaheuSongOptions } from './model.ts';

// What the user knows and the data cannot say: section 5.5.

function datedValue(option: string, entry: string, { rowOf }: Context): { row: number; value: number } {
  const { key, value } = splitPair(entry);
  if (!key || !(Math.abs(plainNumber(value)) < 1e100)) throw unreadable(option, entry, '1991-Q1=2');
  return { row: rowOf(key), value: plainNumber(value) };
}

/** An effect leaves the value both where it is explained and where it is a lag. */
export function withoutEffects(series: Series, { effects }: MaheuSongOptions, context: Context): Series {
  const values = series.values.slice();
  for (const entry of effects) {
    const { row, value } = datedValue('effects', entry, context);
    if (row < values.length) values[row] -= value;
  }
  return { ...series, values };
}

export function readTarget({ target }: MaheuSongOptions, context: Context): DesignChoices['target'] {
  if (target.length > 1) throw new Refusal(`There can be one target, and ${target.length} are given. Keep one.`);
  return target.length ? datedValue('target', target[0], context) : undefined;
}

export function readConstraints(
  { firstRow, rows }: Design,
  options: MaheuSongOptions,
  shortest: number,
  { rowOf }: Context,
): Constraints {
  const closed = options.noBreaks.map((entry): [number, number] => {
    const [from, to] = splitSpan(entry);
    const span: [number, number] = [rowOf(from) - firstRow, rowOf(to, 'last') - firstRow + 1];
    if (span[0] >= span[1]) throw new Refusal(`The span “${entry}” ends before it begins. Put the earlier date first.`);
    return span;
  });
  const known = options.knownBreaks.map((date) => {
    const row = rowOf(date) - firstRow;
    if (row < 1) throw new Refusal(`The known break at ${date} leaves no modelled row before it. Choose a later date.`);
    const clash = closed.findIndex(([from, to]) => from <= row && row < to);
    if (clash < 0) return row;
    throw new Refusal(
      `The known break at ${date} is inside “${options.noBreaks[clash]}”, where no break is allowed. Remove one of them.`,
    );
  });
  return new Constraints(rows, { shortest, closed, known });
}

/** What is known of the periods after the series' last row, soonest first. */
export function readAnnouncements({ values }: Series, options: MaheuSongOptions, { rowOf }: Context): Announcement[] {
  const stepOf = (date: string, which?: 'last') => rowOf(date, which) - values.length + 1;
  const dated = (entries: string[], describe: (value: string, date: string) => string) =>
    entries.map(splitPair).map(({ key = '', value }) => ({ step: stepOf(key), what: describe(value, key) }));
  return [
    ...options.knownBreaks.map((date) => ({ step: stepOf(date), what: `a break at ${date}` })),
    ...dated(options.effects, (value, date) => `a one-off effect of ${value} at ${date}`),
    ...dated(options.target, (value, date) => `a target of ${value} from ${date} on`),
    ...options.noBreaks.map(splitSpan).map(([from, to]) => ({
      // A span that has begun matters from the first step, unless it is over.
      step: Math.min(Math.max(1, stepOf(from)), stepOf(to, 'last')),
      what: from === to ? `no break in ${from}` : `no break from ${from} to ${to}`,
    })),
  ]
    .filter(({ step }) => step > 0)
    .sort((a, b) => a.step - b.step);
}

const listOf = (announcements: Announcement[]) => listInWords(announcements.map(({ what }) => what));

/** Adds the effects after the sample, and says what is announced. Breaks are in the constraints, and the target is in already. */
export function withAnnouncements(
  design: Design,
  announcements: Announcement[],
  { effects }: MaheuSongOptions,
  context: Context,
): Design {
  const effectsAhead = new Map<number, number>();
  for (const entry of effects) {
    const { row, value } = datedValue('effects', entry, context);
    const own = row - design.firstRow;
    if (own >= design.rows) effectsAhead.set(own, (effectsAhead.get(own) ?? 0) + value / design.scaling.scale);
  }
  const reached = announcements.filter(({ step }) => step <= context.horizon);
  const later = announcements.slice(reached.length);
  const assumptions = [
    ...design.assumptions,
    ...(reached.length ? [`The forecast takes as announced ${listOf(reached)}.`] : []),
    ...(later.length ? [`The forecast ends too soon to show what is announced for later: ${listOf(later)}.`] : []),
  ];
  return { ...design, effectsAhead, assumptions };
}

export function knowledgeNotes({ values }: Series, { effects, target }: MaheuSongOptions, context: Context): string[] {
  const past = (option: string, entries: string[]) =>
    entries.filter((entry) => datedValue(option, entry, context).row < values.length);
  const subtracted = past('effects', effects);
  const { key: date, value } = splitPair(past('target', target)[0] ?? '');
  return [
    ...(subtracted.length ? [`These one-off effects were subtracted before fitting: ${subtracted.join(', ')}.`] : []),
    ...(date ? [`From ${date} on, the mean is the target ${value}; only the volatility is estimated there.`] : []),
  ];
}

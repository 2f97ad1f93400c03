import { Constraints } from '../../durations/constraints.ts';
import type { Design, DesignChoices } from '../../series/design.ts';
import { Refusal } from '../../series/refusal.ts';
import type { Series } from '../../series/series.ts';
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

export function readTarget(series: Series, { target }: MaheuSongOptions, context: Context): DesignChoices['target'] {
  if (target.length > 1) throw new Refusal(`There can be one target, and ${target.length} are given. Keep one.`);
  const found = target.length ? datedValue('target', target[0], context) : undefined;
  return found && found.row < series.values.length ? found : undefined;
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
  return new Constraints(rows, { shortest, closed, known: known.filter((row) => row < rows) });
}

export function knowledgeNotes({ effects, target }: MaheuSongOptions): string[] {
  const { key: date, value } = splitPair(target[0] ?? '');
  return [
    ...(effects.length ? [`These one-off effects were subtracted before fitting: ${effects.join(', ')}.`] : []),
    ...(date ? [`From ${date} on, the mean is the target ${value}; only the volatility is estimated there.`] : []),
  ];
}

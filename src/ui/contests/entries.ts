import { backtestDefaults } from '../../analysis/backtest/types.ts';
import type { Entry } from '../../analysis/spec/entry.ts';
import { gridOfModels } from '../../analysis/spec/grid.ts';
import type { Result } from '../../analysis/summary/result.ts';
import type { Option, OptionValue } from '../../models/options/options.ts';
import { changedOptions } from '../../publish/command/command.ts';
import { fingerprint, type BacktestSettings } from '../../publish/stored/config.ts';
import { parseEntry } from '../controls/number-entry.ts';
import type { Settings } from '../state/state.ts';

/** A first backtest should answer in seconds. */
const suggestedOrigins = 60;

export const entryOf = ({ model, options }: Settings): Entry => ({ model, options: changedOptions(model, options) });

const identity = ({ model, options, from }: Entry) => fingerprint([model, changedOptions(model, options), from]);

export const isSameModel = (one: Entry, other: Entry): boolean => identity(one) === identity(other);

/** Adds those that are not there already, under whatever name. */
export function withEntries(entries: Entry[], more: Entry[]): Entry[] {
  const present = new Set(entries.map(identity));
  return [...entries, ...more.filter((entry) => !present.has(identity(entry)))];
}

/** The model on screen against one with no breaks, over the second half of the series. */
export function suggestedBacktest(
  settings: Settings,
  { isCounts, dates }: Pick<Result, 'isCounts' | 'dates'>,
): BacktestSettings {
  const benchmark = isCounts ? gridOfModels(true)[0] : { model: 'ar', options: {} };
  const every = Math.max(1, Math.round(dates.length / 2 / suggestedOrigins));
  return { ...backtestDefaults, entries: withEntries([benchmark], [entryOf(settings)]), every, periods: [] };
}

/** Every value of a choice, or the numbers typed. Undefined unless that makes at least two. */
export function valuesToTry(option: Option, typed: string): OptionValue[] | undefined {
  if (option.kind === 'choice') return Object.keys(option.choices);
  if (option.kind === 'flag') return [true, false];
  const values = [
    ...new Set(
      typed
        .split(/[\s,;]+/)
        .filter(Boolean)
        .map(parseEntry),
    ),
  ];
  return values.length > 1 && values.every((value) => typeof value === 'number') ? values : undefined;
}

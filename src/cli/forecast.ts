// The flags that say how to show a forecast, and its lines in a terminal.
import { endsOf, intervals } from '../analysis/findings/forecast.ts';
import type { Result } from '../analysis/summary/result.ts';
import type { Threshold } from '../library/types.ts';
import { plainNumber } from '../models/options/entries.ts';
import { forecastView } from '../publish/forecast-view.ts';
import type { Presentation } from '../publish/presentation.ts';
import type { ShownResult } from '../publish/shown-result.ts';
import { describeChance, endNames } from '../publish/text/forecast.ts';
import { shortDate } from '../series/date-words.ts';
import { Refusal } from '../series/refusal.ts';
import type { Series } from '../series/series.ts';
import { percent } from '../series/words.ts';
import { formatterFor, tableLines } from './text.ts';

export const forecastFlags = {
  interval: { type: 'string' },
  'original-units': { type: 'boolean' },
  above: { type: 'string' },
  below: { type: 'string' },
  by: { type: 'string' },
} as const;

type ForecastFlags = Partial<Record<'interval' | 'above' | 'below' | 'by', string>> & {
  'original-units'?: boolean;
};

/** `parseArgs` would take a negative value for another flag. */
export const withNegativesJoined = (args: string[]): string[] =>
  args.reduce<string[]>((joined, arg) => {
    const isValue = /^--(above|below)$/.test(joined.at(-1) ?? '') && /^-[\d.]/.test(arg);
    return isValue ? joined.with(-1, `${joined.at(-1)}=${arg}`) : [...joined, arg];
  }, []);

/** What the flags change in a project's own presentation. The date is as it was typed. */
export function presentationFromFlags(flags: ForecastFlags): Presentation {
  const change: Presentation = {};
  if (flags['original-units']) change.originalUnits = true;
  if (flags.interval !== undefined) {
    change.interval = intervals.find((level) => String(level) === flags.interval?.replace(/%$/, ''));
    if (!change.interval) throw new Refusal(`--interval must be 68, 80, 90 or 95, not “${flags.interval}”.`);
  }
  if (flags.above !== undefined && flags.below !== undefined) throw new Refusal('Give either --above or --below.');
  const thresholdSide = flags.below === undefined ? 'above' : 'below';
  const typed = flags[thresholdSide];
  if (typed === undefined) {
    if (flags.by !== undefined) throw new Refusal('--by is the date for --above or --below, so give one of those too.');
    return change;
  }
  const threshold = plainNumber(typed.replace('−', '-'));
  if (!Number.isFinite(threshold)) throw new Refusal(`--${thresholdSide} takes a number, such as 2.5, not “${typed}”.`);
  return { ...change, threshold, thresholdSide, thresholdDate: flags.by };
}

/** The library's setting for what the flags ask. `inherited` is a project's choice of units. */
export function thresholdOf(change: Presentation, series: Series, inherited = false): Threshold | undefined {
  const { threshold: value, thresholdSide: side, thresholdDate: date, originalUnits = inherited } = change;
  if (change.originalUnits && !series.original)
    throw new Refusal('--original-units undoes a --transform, and this series has none. Leave the flag out.');
  return value === undefined
    ? undefined
    : { value, side, date, originalUnits: originalUnits && Boolean(series.original) };
}

/** The change with the forecast's own label for its date. A project's threshold lapses if the flags change its units. */
export function settledChange(change: Presentation, { threshold }: Result, inherited = false): Presentation {
  if (threshold) return { ...change, thresholdDate: threshold.date };
  return change.originalUnits && !inherited ? { ...change, threshold: undefined } : change;
}

export function forecastLines(shown: ShownResult): string[] {
  const view = forecastView(shown);
  const { forecast, values } = view.result;
  const format = formatterFor(values);
  const rows = forecast.map((step) => [
    shortDate(step.date),
    step.median,
    ...endsOf(step, view.interval),
    percent(step.breakChance),
  ]);
  const title = view.originalUnits ? `Forecast of ${view.result.name}, in the original units` : 'Forecast';
  const offer =
    shown.result.original &&
    !view.originalUnits &&
    `Add --original-units to forecast “${shown.result.original.name}” itself.`;
  return [
    ...tableLines(title, ['Date', 'Median', ...endNames(view), 'New break by then'], rows, (value) =>
      format(value).replace(/^-/, '−'),
    ),
    ...[...view.remarks, describeChance(view), offer].flatMap((remark) => (remark ? `  ${remark}` : [])),
  ];
}

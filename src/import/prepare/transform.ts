import { labeller, periodsPerYear } from '../../series/calendar.ts';
import type { Series } from '../../series/series.ts';
import { transformLabels, type Transform } from '../choice-labels.ts';
import { ReadingError, quote } from '../problem.ts';

const untransformed = { label: 'Leave the series as it is', choices: { transform: 'none' } } as const;
const differenced = { label: 'Take differences instead', choices: { transform: 'difference' } } as const;

function checkPositive(series: Series, what: string, rows = series.values.length): void {
  const row = series.values.subarray(0, Math.max(0, rows)).findIndex((value) => value <= 0);
  if (row < 0) return;
  const date = `${series.frequency === 'none' ? 'row ' : ''}${labeller(series)(series.times[row])}`;
  throw new ReadingError(
    `${what} needs positive values, but ${quote(series.name)} is ${series.values[row]} at ${date}. Choose dates that leave it out, or another transform.`,
    { fixes: [differenced, untransformed] },
  );
}

function rowsPerYear({ frequency }: Pick<Series, 'frequency'>): number {
  const count = periodsPerYear(frequency);
  if (count) return count;
  const monthly = { label: 'Aggregate to months first', choices: { aggregate: 'monthly' } } as const;
  throw new ReadingError(
    'A yearly change needs a fixed number of rows in a year: weekly, monthly, quarterly or annual data.',
    {
      fixes: frequency === 'none' ? [untransformed] : [monthly, untransformed],
    },
  );
}

function transformedValues(series: Series, name: Exclude<Transform, 'none'>): Float64Array {
  const { values } = series;
  const against = (lag: number, change: (now: number, before: number) => number) =>
    values.map((value, row) => (row < lag ? NaN : change(value, values[row - lag])));
  if (name === 'difference') return against(1, (now, before) => now - before);
  if (name === 'year-on-year') {
    const lag = rowsPerYear(series);
    checkPositive(series, 'A percentage change', values.length - lag);
    return against(lag, (now, before) => 100 * (now / before - 1));
  }
  const scale = name === 'annualised' ? 100 * rowsPerYear(series) : 100;
  checkPositive(series, 'A logarithm');
  return name === 'log'
    ? values.map(Math.log)
    : against(1, (now, before) => scale * (Math.log(now) - Math.log(before)));
}

/** The way back from a transformed value, given the original one `lag` rows before it. With no lag, none is needed. */
export interface Inverse {
  lag: number;
  undo(value: number, before: number): number;
}

export function inverseOf(name: Exclude<Transform, 'none'>, series: Pick<Series, 'frequency'>): Inverse {
  if (name === 'log') return { lag: 0, undo: (value) => Math.exp(value) };
  if (name === 'difference') return { lag: 1, undo: (change, before) => before + change };
  if (name === 'year-on-year')
    return { lag: rowsPerYear(series), undo: (percent, before) => before * (1 + percent / 100) };
  const scale = name === 'annualised' ? 100 * rowsPerYear(series) : 100;
  return { lag: 1, undo: (growth, before) => before * Math.exp(growth / scale) };
}

/** Transforms the series itself; predictors stay as they were read. */
export function transform(series: Series, name: Transform): Series {
  if (name === 'none') return series;
  const values = transformedValues(series, name);
  const label = transformLabels[name].toLowerCase();
  series.notes.push(`Transformed: ${label}.`);
  const original = { name: series.name, times: series.times, values: series.values };
  return { ...series, name: `${series.name} (${label})`, values, original };
}

// A series as plain data, which is how programs and `--json` get one.
import { dateLabels } from '../series/calendar.ts';
import { Refusal } from '../series/refusal.ts';
import type { Frequency, Series } from '../series/series.ts';
import type { SeriesChoices } from './choices.ts';
import { explainToProgram } from './problem.ts';
import { readSeries } from './read.ts';

/** A series as it was understood. */
export interface SeriesData {
  /** The name of its column. */
  name: string;
  /** The unit that the file's cells carry, if any, such as `ms` or `%`. It is that of the values before any transform. */
  units?: string;
  /** How often it is observed. `none` means that it has row numbers in place of dates. */
  frequency: Frequency;
  /** One for each row, oldest first. */
  dates: string[];
  /** One for each date; null where it is missing. */
  values: (number | null)[];
  /** Other columns on the same rows. */
  predictors: {
    /** The name of its column. */
    name: string;
    /** One for each date; null where it is missing. */
    values: (number | null)[];
  }[];
  /** The series before its transform, if it had one. */
  original?: {
    /** The name of its column. */
    name: string;
    /** Its own dates, which may begin earlier and end later. */
    dates: string[];
    /** One for each date; null where it is missing. */
    values: (number | null)[];
  };
  /** What was assumed in reading and preparing it. */
  notes: string[];
}

const withNulls = (values: Float64Array) => Array.from(values, (value) => (Number.isNaN(value) ? null : value));

export const dataOf = (series: Series): SeriesData => ({
  name: series.name,
  ...(series.units && { units: series.units }),
  frequency: series.frequency,
  dates: dateLabels(series),
  values: withNulls(series.values),
  predictors: series.predictors.map(({ name, values }) => ({ name, values: withNulls(values) })),
  ...(series.original && {
    original: {
      name: series.original.name,
      dates: dateLabels({ frequency: series.frequency, times: series.original.times }),
      values: withNulls(series.original.values),
    },
  }),
  notes: series.notes,
});

export async function readData(file: Uint8Array, choices: SeriesChoices) {
  const { series, problem } = await readSeries(file, choices);
  if (!series) throw new Refusal(problem && explainToProgram(problem));
  return { ...dataOf(series), choices };
}

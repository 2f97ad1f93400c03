/** `intraday` is any steady step under a day but an hour; `irregular` rows have dates, but fit no other frequency. */
export const frequencies = [
  'annual',
  'semiannual',
  'quarterly',
  'monthly',
  'weekly',
  'daily',
  'hourly',
  'intraday',
  'irregular',
  'none',
] as const;
export type Frequency = (typeof frequencies)[number];

export interface Column {
  name: string;
  /** NaN marks a missing value. */
  values: Float64Array;
}

/** One series on its calendar, oldest first. Typed arrays keep it cheap to send to a worker. */
export interface Series extends Column {
  frequency: Frequency;
  /** The unit that the file's cells carry, such as "ms" or "%". It is that of the values before any transform. */
  units?: string;
  /** The start of each period in UTC milliseconds; the row number from 1 when the frequency is `none`. */
  times: Float64Array;
  /** Other columns on the same rows. */
  predictors: Column[];
  /** 1 at rows that may supply lags but add nothing to the likelihood, so that several models can be scored alike. */
  unscored?: Uint8Array;
  /** The series before its transform, on rows of its own, which may run on at both ends. */
  original?: Column & { times: Float64Array };
  /** What was assumed in reading and preparing it, in plain words. */
  notes: string[];
}

/** Rows [from, to), sharing the series' memory. */
export function rowsOf(series: Series, from: number, to: number): Series {
  return {
    ...series,
    times: series.times.subarray(from, to),
    values: series.values.subarray(from, to),
    predictors: series.predictors.map(({ name, values }) => ({ name, values: values.subarray(from, to) })),
    unscored: series.unscored?.subarray(from, to),
  };
}

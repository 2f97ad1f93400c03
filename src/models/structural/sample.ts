import { mean, range, variance } from '../../math/summary.ts';
import { boundsOf, type Bounds } from '../../series/bounds.ts';
import { futureTimes } from '../../series/calendar.ts';
import { elapsedPeriods } from '../../series/clock.ts';
import { assumptionsOf } from '../../series/design.ts';
import { Refusal } from '../../series/refusal.ts';
import { resolutionOf } from '../../series/resolution.ts';
import type { Frequency, Series } from '../../series/series.ts';
import { fewestRows, presentValues } from '../../series/values.ts';
import { readPredictors } from '../regression/predictors.ts';
import type { StructuralOptions } from './model.ts';
import { rowTerm, type Term } from './shared/term.ts';

/** The rows that have all they need, one after another. Within this model, a row is a place in this list. */
export interface Sample {
  name: string;
  frequency: Frequency;
  rows: number;
  /** The series' row of each. */
  seriesRows: number[];
  values: Float64Array;
  /** These two run on through the forecast. `elapsed` is in periods, from 0. */
  times: Float64Array;
  elapsed: Float64Array;
  /** The step to which the values are rounded, or 0. */
  resolution: number;
  bounds: Bounds;
  /** About the predictors' future. */
  assumptions?: string[];
  predictors?: Term & { names: string[]; spreads: number[] };
}

export function sampleOf(series: Series, options: StructuralOptions, horizon: number) {
  const { lagged, notes, warnings } = readPredictors(series, options, horizon);
  const { length } = series.values;
  const seriesRows = range(0, length).filter(
    (row) =>
      !Number.isNaN(series.values[row]) &&
      !series.unscored?.[row] &&
      lagged.every(({ lag, values }) => Number.isFinite(values[row - lag])),
  );
  const values = Float64Array.from(seriesRows, (row) => series.values[row]);
  if (seriesRows.length < fewestRows - 2 || values.every((value) => value === values[0])) {
    throw new Refusal(
      `“${series.name}” has ${seriesRows.length} complete rows, and this model needs at least ${fewestRows - 2} that are not all alike. Use fewer predictors or a longer series.`,
    );
  }
  const allRows = [...seriesRows, ...range(length, length + horizon)];
  const allTimes = [...series.times, ...futureTimes(series, horizon)];
  const clock = options.clock === 'real' ? elapsedPeriods(series, allTimes) : range(0, allTimes.length);
  const spreads = lagged.map((own) => Math.sqrt(variance(presentValues(own.values.subarray(0, length)))));
  const columns = lagged.map(({ lag, values: own }, i) => {
    const centre = mean(seriesRows.map((row) => own[row - lag]));
    let held = 0;
    // A value that is missing just before the forecast stays as it last was.
    const standard = (row: number) =>
      (held = Number.isNaN(own[row - lag]) ? held : (own[row - lag] - centre) / spreads[i]);
    return { values: Float64Array.from(allRows, standard), variance: 0.5 };
  });
  const names = lagged.map(({ name, lag }) => `${name}, lag ${lag}`);
  const { bounds, note } = boundsOf(series, options);
  const sample: Sample = {
    name: series.name,
    frequency: series.frequency,
    rows: seriesRows.length,
    seriesRows,
    values,
    times: Float64Array.from(allRows, (row) => allTimes[row]),
    elapsed: Float64Array.from(allRows, (row) => clock[row] - clock[seriesRows[0]]),
    resolution: resolutionOf(values),
    bounds,
    assumptions: assumptionsOf(lagged),
    predictors: lagged.length
      ? { ...rowTerm('predictors', 'predictors', 'predictor', columns), names, spreads }
      : undefined,
  };
  const firstRow = Math.max(0, ...lagged.map(({ lag }) => lag));
  return { sample, firstRow, notes: [...(note ? [note] : []), ...notes], warnings };
}

/** The time of each row as a share of the sample's span, from −½ to ½ and on through the forecast. */
export const sampleTime = ({ elapsed, rows }: Sample): Float64Array =>
  elapsed.map((time) => time / elapsed[rows - 1] - 0.5);

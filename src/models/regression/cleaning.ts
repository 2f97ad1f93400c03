import { roughPattern, type Season } from '../../series/season.ts';
import type { Series } from '../../series/series.ts';
import { spikesOf } from '../../series/spikes.ts';
import { presentValues } from '../../series/values.ts';

/** A series taken apart, in the user's units. The parts add up to its values. */
export interface Cleaned {
  /** With neither of the others. It sets the scale and the priors, and supplies the lags. */
  series: Series;
  season?: Season;
  /** By phase. */
  pattern: number[];
  /** By row. */
  spikes: Float64Array;
}

const varies = (values: Float64Array) => presentValues(values).some((value, _, all) => value !== all[0]);

export function clean(series: Series, season: Season | undefined, findsSpikes: boolean): Cleaned {
  const rough = season ? roughPattern(series.values, season) : [];
  const without = (pattern: number[]) =>
    series.values.map((value, row) => value - (season ? pattern[season.phases[row]] : 0));
  // A series that is nothing but its pattern, or its spikes, keeps them, since it would have no scale left.
  const pattern = varies(without(rough)) ? rough : rough.map((effect) => 0.999 * effect);
  const adjusted = without(pattern);
  const spikes = findsSpikes ? spikesOf(adjusted) : new Float64Array(adjusted.length);
  const values = adjusted.map((value, row) => value - spikes[row]);
  return varies(values)
    ? { series: { ...series, values }, season, pattern, spikes }
    : { series: { ...series, values: adjusted }, season, pattern, spikes: spikes.fill(0) };
}

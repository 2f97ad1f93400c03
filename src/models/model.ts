import type { Series } from '../series/series.ts';
import type { Explanation } from './explanation.ts';
import type { Fit } from './fit.ts';
import type { OptionTable, OptionValues, ValuesOf } from './options/options.ts';

export interface Context {
  horizon: number;
  /** Set where a model that could forecast either counts or continuous values must keep to one. */
  isCounts?: boolean;
  /** Asks a model that `buildsSlowly` for a quick fit, good only for its engine's `approximate`. */
  isRough?: boolean;
  /**
   * The series' row at a date that the user typed; of a longer period, such as a year, its first row unless the
   * last is asked for. It may lie past the end, as far as any forecast can reach.
   */
  rowOf(date: string, which?: 'first' | 'last'): number;
}

export type Build<Values = OptionValues> = (series: Series, options: Values, context: Context) => Fit;

export interface Model<Table extends OptionTable = OptionTable, Values = OptionValues> {
  id: string;
  /** What it is for, in a few words. Every text calls it by this; the id is only for flags and JSON. */
  name: string;
  /** Its source, or its technical name. This follows the name where the model is introduced. */
  authors: string;
  description: string;
  /** Offered apart, as something for the main models to beat. */
  isRival?: boolean;
  options: Table;
  /** Its equations and assumptions, loaded when they are shown. */
  explain(): Promise<Explanation>;
  /** The statistics are loaded apart, so that the page's own script holds none of them. The build serves these options. */
  load(options: Values): Promise<Build<Values>>;
  /** Whether the build itself is most of the wait, so that a first look needs a rough build of its own. */
  buildsSlowly?: boolean;
  /** In place of the usual default, for chains that mix well enough to stop sooner. */
  minIterations?: number;
  /** Beyond so many rows a fit takes many minutes, and the user is asked first. */
  mostRows?(options: Values): number;
  /** The changes that make the prior expect more breaks, and fewer. Absent where there is no such prior. */
  vary?(options: Values, chosen: Record<string, number>, rows: number): Record<'looser' | 'tighter', Partial<Values>>;
}

/** Checks a model against its own options. Specs are validated against the same table, which makes the cast safe. */
export function defineModel<Table extends OptionTable>(model: Model<Table, ValuesOf<Table>>): Model {
  return model as unknown as Model;
}

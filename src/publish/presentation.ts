// What a user decided about how a result is shown. None of it changes a figure of the fit.
import type { SeriesChoices } from '../import/choices.ts';

export interface Note {
  date: string;
  text: string;
}

/** Shaded from the start of `from` to the end of `to`. */
export interface Span {
  from: string;
  to: string;
  label: string;
}

/** Of each kind. */
export const mostAnnotations = 200;

/** Of the whole picture, in CSS pixels. */
export interface ExportSize {
  width: number;
  height: number;
}

/** What is true of one series only, and would mislabel another column or another transform. */
interface SeriesEdits {
  title?: string;
  units?: string;
  /** The value that the forecast's chance of passing is given for, in the units that the forecast is shown in. */
  threshold?: number;
}

interface SharedEdits {
  source?: string;
  notes?: Note[];
  spans?: Span[];
  exportSize?: ExportSize;
  /** The forecast's interval, in percent. */
  interval?: 68 | 80 | 90 | 95;
  /** The forecast of a transformed series is shown in the units that it had before. */
  originalUnits?: boolean;
  /** The side of the threshold that is asked about: above, unless this says otherwise. */
  thresholdSide?: 'above' | 'below';
  /** The date that it is asked about: the forecast's last, unless this is another of its dates. */
  thresholdDate?: string;
}

/** The edits that hold for one series. */
export type Presentation = SeriesEdits & SharedEdits;

/** The edits of a whole analysis, as they are stored. Dates are as the user typed them. */
export interface Edits extends SharedEdits {
  bySeries?: (SeriesEdits & { series: SeriesChoices })[];
}

/** The choices that decide what a series' values mean, in a fixed order. Its range and its predictors do not. */
export function seriesIdentity(name: string, choices: SeriesChoices): SeriesChoices {
  const { sheet, table, filter = {}, frequency, carryForward, aggregate, aggregateBy, transform } = choices;
  const filters = Object.entries(filter).sort();
  return withoutBlanks({
    column: name,
    sheet,
    table,
    filter: filters.length > 0 ? Object.fromEntries(filters) : undefined,
    frequency,
    carryForward,
    aggregate,
    aggregateBy: aggregate && aggregateBy,
    transform: transform === 'none' ? undefined : transform,
  });
}

const isBlank = (value: unknown) =>
  value === undefined || value === '' || value === false || (Array.isArray(value) && value.length === 0);

const withoutBlanks = <Fields extends object>(fields: Fields) =>
  Object.fromEntries(Object.entries(fields).filter(([, value]) => !isBlank(value))) as Fields;

const identityText = (series: SeriesChoices) => JSON.stringify(seriesIdentity(series.column ?? '', series));

export function presentationOf({ bySeries = [], ...shared }: Edits = {}, series: SeriesChoices): Presentation {
  const own = bySeries.find((other) => identityText(other.series) === identityText(series));
  return withoutBlanks({ ...shared, title: own?.title, units: own?.units, threshold: own?.threshold });
}

/** A field that the change leaves undefined or empty is cleared. Undefined once no edit is left. */
export function withChange(edits: Edits | undefined, series: SeriesChoices, change: Presentation): Edits | undefined {
  const { title, units, threshold, ...shared } = { ...presentationOf(edits, series), ...change };
  const own = withoutBlanks({ title, units, threshold });
  const others = edits?.bySeries?.filter((other) => identityText(other.series) !== identityText(series)) ?? [];
  const changed = withoutBlanks({
    ...shared,
    bySeries: Object.keys(own).length > 0 ? [...others, { series, ...own }] : others,
  });
  return Object.keys(changed).length > 0 ? changed : undefined;
}

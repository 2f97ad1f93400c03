import { z } from 'zod';
import { frequencies } from '../series/series.ts';
import * as labels from './choice-labels.ts';

// Zod would otherwise try to compile its schemas, which the page's content security policy forbids.
z.config({ jitless: true });

const oneOf = <Key extends string>(options: Record<Key, string>) => z.enum(labels.keysOf(options));

/** How to read a file and prepare its series. Whatever is left out is inferred. Saved specs hold these names. */
export const seriesChoicesSchema = z
  .strictObject({
    column: z.string(),
    /** Column name to cell text: picks one of several stacked series, or a row where dates run across. */
    filter: z.record(z.string(), z.string()),
    /** Columns whose label changes along what is nevertheless one series. */
    join: z.array(z.string()),
    /** Picks among the frequencies in the file. `none` ignores dates; `irregular` takes the dated rows in order. */
    frequency: z.enum(frequencies),

    sheet: z.string(),
    /** Which of the tables that follow each other in the file or sheet, from 1. */
    table: z.int().min(1),
    encoding: oneOf(labels.encodingLabels),
    separator: oneOf(labels.separatorLabels),
    layout: oneOf(labels.layoutLabels),
    /** The line that holds the column names, from 1; 0 for none. */
    headerRow: z.int().min(0),
    skipLines: z.array(z.int().min(1)),
    /** One column, or those that a date is split over: year, month, day. */
    dateColumns: z.array(z.string()),
    dateOrder: oneOf(labels.dateOrderLabels),
    /** Two-digit years fall in the hundred years from this one. */
    centuryStart: z.int().min(100).max(2500),
    decimal: oneOf(labels.decimalLabels),
    /** Cell texts that mean "no value", besides the usual ones. */
    missing: z.array(z.string()),
    /** Cell text to the number it stands for. */
    replace: z.record(z.string(), z.number()),
    /** What to make of several values for one date. */
    repeats: oneOf(labels.combinerLabels),

    from: z.string(),
    to: z.string(),
    aggregate: oneOf(labels.aggregateLabels),
    aggregateBy: oneOf(labels.combinerLabels),
    transform: oneOf(labels.transformLabels),
    predictors: z.array(z.string()),
  })
  .partial();

export type SeriesChoices = z.infer<typeof seriesChoicesSchema>;

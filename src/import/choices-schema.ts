import { z } from 'zod';
import { Refusal } from '../series/refusal.ts';
import { frequencies } from '../series/series.ts';
import * as labels from './choice-labels.ts';
import type { SeriesChoices } from './choices.ts';
import type { PanelChoices } from './reading.ts';

// Zod would otherwise try to compile its schemas, which the page's content security policy forbids.
z.config({ jitless: true });

const oneOf = <Key extends string>(options: Record<Key, string>) => z.enum(labels.keysOf(options));

/** Saved specs hold these names. */
export const seriesChoicesSchema = z
  .strictObject({
    column: z.string(),
    filter: z.record(z.string(), z.string()),
    join: z.array(z.string()),
    frequency: z.enum(frequencies),

    sheet: z.string(),
    table: z.int().min(1),
    encoding: oneOf(labels.encodingLabels),
    separator: oneOf(labels.separatorLabels),
    layout: oneOf(labels.layoutLabels),
    headerRow: z.int().min(0),
    skipLines: z.array(z.int().min(1)),
    dateColumns: z.array(z.string()),
    dateOrder: oneOf(labels.dateOrderLabels),
    centuryStart: z.int().min(100).max(2500),
    timeZone: z.string(),
    decimal: oneOf(labels.decimalLabels),
    missing: z.array(z.string()),
    replace: z.record(z.string(), z.number()),
    repeats: oneOf(labels.combinerLabels),

    from: z.string(),
    to: z.string(),
    carryForward: oneOf(labels.periodLabels),
    aggregate: oneOf(labels.periodLabels),
    aggregateBy: oneOf(labels.aggregatorLabels),
    gaps: oneOf(labels.gapLabels),
    transform: oneOf(labels.transformLabels),
    predictors: z.array(z.string()),
  } satisfies { [Name in keyof Required<SeriesChoices>]: z.ZodType<SeriesChoices[Name]> })
  .partial();

export const panelChoicesSchema = z
  .strictObject({ series: seriesChoicesSchema, columns: z.array(z.string()), by: z.string() })
  .partial();

export function parsePanelChoices(given: unknown): PanelChoices {
  const parsed = panelChoicesSchema.safeParse(given);
  if (parsed.success) return parsed.data;
  const [{ path, message }] = parsed.error.issues;
  throw new Refusal(`The choice “${z.core.toDotPath(path)}” is not valid: ${message}.`);
}

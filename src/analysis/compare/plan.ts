import { z } from 'zod';
import { seriesChoicesSchema } from '../../import/choices-schema.ts';
import { range } from '../../math/summary.ts';
import { isRefusal, Refusal } from '../../series/refusal.ts';
import type { Series } from '../../series/series.ts';
import { buildFit } from '../run/job.ts';
import { namesOf } from '../spec/entry-names.ts';
import { labelsOf } from '../spec/entry.ts';
import { specDefaults, type Spec } from '../spec/spec.ts';
import { entriesSchema, parseBy, requireAffordable, specOfEntry, specSchema } from '../spec/validate.ts';
import type { Span } from '../summary/break-windows.ts';
import type { ComparisonSpec } from './types.ts';

const comparisonSchema = z.strictObject({
  ...specSchema.pick({
    version: true,
    seed: true,
    horizon: true,
    minIterations: true,
    maxIterations: true,
    force: true,
  }).shape,
  series: seriesChoicesSchema.default({}),
  entries: entriesSchema,
});

export const parseComparisonSpec = (input: unknown) => parseBy(comparisonSchema, input);

export interface ComparisonPlan {
  spec: ComparisonSpec;
  /** Each model's rows begin just early enough to supply its lags. */
  fits: { label: string; name: string; spec: Spec; rows: Span }[];
  /** The rows that some model cannot score, which none then does. */
  unscored: Uint8Array;
  notes: string[];
}

export async function planComparison({ given, series }: { given: unknown; series: Series }): Promise<ComparisonPlan> {
  const { entries, ...parsed } = parseComparisonSpec(given);
  // One number for all, whatever each model's own, so that the spec which is returned repeats the comparison.
  const usual = Math.min(specDefaults.minIterations, parsed.maxIterations ?? Infinity);
  const settings = { ...parsed, minIterations: parsed.minIterations ?? usual };
  if (entries.some(({ from }) => from !== undefined))
    throw new Refusal(
      'Compared models are scored on the same rows, so none can have its own start. Use a backtest for that.',
    );
  const [labels, names] = [labelsOf(entries), namesOf(entries)];
  const planned = await Promise.all(
    entries.map(async (entry, i) => {
      const spec = specOfEntry(entry, settings);
      try {
        requireAffordable(spec, series);
        return { spec, frame: (await buildFit(spec, series)).frame };
      } catch (error) {
        if (isRefusal(error)) error.message = `“${names[i]}” cannot be fitted. ${error.message}`;
        throw error;
      }
    }),
  );
  const [specs, frames] = [planned.map(({ spec }) => spec), planned.map(({ frame }) => frame)];
  const { length } = series.values;
  const firstRow = Math.max(...frames.map((frame) => frame.firstRow));
  const unscored = Uint8Array.from(range(0, length), (row) =>
    Number(frames.some((frame) => !frame.observed[row - frame.firstRow])),
  );
  const { version, seed, horizon, minIterations, maxIterations, force } = specs[0];
  const differ = frames.some((frame) => frame.firstRow < firstRow);
  return {
    spec: { version, series: settings.series, entries, seed, horizon, minIterations, maxIterations, force },
    fits: specs.map((spec, i) => ({
      label: labels[i],
      name: names[i],
      spec,
      rows: { from: firstRow - frames[i].firstRow, to: length },
    })),
    unscored,
    notes: differ
      ? [
          `The first ${firstRow === 1 ? 'row only supplies' : `${firstRow} rows only supply`} lags, for every model, so an evidence here can differ from the same model’s alone.`,
        ]
      : [],
  };
}

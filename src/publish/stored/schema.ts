// Every stored form: docs/stored-formats.md. These check shapes only. A setting out of range is kept as
// the user left it, and is refused by name when the analysis runs.
import { z } from 'zod';
import { mostScenarios, type NamedScenario } from '../../analysis/scenarios/types.ts';
import { seriesChoicesSchema } from '../../import/choices-schema.ts';
import { shorten } from '../../import/problem.ts';
import { Refusal } from '../../series/refusal.ts';
import { mostAnnotations, type Edits } from '../presentation.ts';
import type { AnalysisConfig, BacktestSettings, DraftSpec, EffectSettings, ScanSettings } from './config.ts';

/** The newest version that is read. */
export const formatVersion = 2;

/** The oldest version that can hold these settings, so that an earlier release opens all that it can. */
export function versionFor({ presentation, effect, scan, scenarios, spec }: AnalysisConfig): number {
  const { timeZone, carryForward, gaps, aggregate, aggregateBy } = spec.series;
  const isNewReading =
    timeZone !== undefined || carryForward || gaps || aggregate === 'hourly' || aggregateBy === 'count';
  return presentation || effect || scan || scenarios || isNewReading || spec.baiPerron !== undefined ? 2 : 1;
}

const options = z.record(z.string(), z.union([z.string(), z.number(), z.boolean(), z.array(z.string()), z.null()]));

const entries = z
  .array(z.strictObject({ model: z.string(), options, label: z.string().optional(), from: z.string().optional() }))
  .max(1000);

/** The type makes a new field of the spec an error here, until it has a default for the files that lack it. */
export const storedSpec = z.strictObject({
  version: z.literal(1),
  series: seriesChoicesSchema,
  model: z.string(),
  options,
  seed: z.number(),
  horizon: z.number(),
  minIterations: z.number().optional(),
  maxIterations: z.number(),
  sensitivity: z.boolean(),
  realTime: z.boolean(),
  baiPerron: z.union([z.boolean(), z.literal('robust')]).optional(),
  force: z.boolean(),
}) satisfies z.ZodType<DraftSpec>;

export const backtestShape = {
  entries,
  origin: z.string().optional(),
  every: z.number(),
  horizons: z.array(z.number()).max(1000),
  periods: z.array(z.strictObject({ from: z.string().optional(), to: z.string().optional() })).max(1000),
  iterations: z.number(),
};

const effectSettings = z.strictObject({
  date: z.string(),
  end: z.string().optional(),
  total: z.boolean().optional(),
  placebos: z.number().optional(),
  controls: z.array(z.string()).max(1000),
}) satisfies z.ZodType<EffectSettings>;

export const scanSettings = z
  .strictObject({ columns: z.array(z.string()), by: z.string(), model: z.string(), options })
  .partial() satisfies z.ZodType<ScanSettings>;

const datedValue = z.strictObject({ date: z.string(), value: z.number() });

export const storedScenario = z.strictObject({
  name: z.string(),
  predictors: z.array(z.strictObject({ name: z.string(), values: z.array(z.number()) })).optional(),
  target: datedValue.optional(),
  oneOff: datedValue.optional(),
  breakDate: z.string().optional(),
  noNewBreaks: z.boolean().optional(),
}) satisfies z.ZodType<NamedScenario>;

const edits = z
  .strictObject({
    bySeries: z.array(
      z.strictObject({
        series: seriesChoicesSchema,
        title: z.string().optional(),
        units: z.string().optional(),
        threshold: z.number().optional(),
      }),
    ),
    source: z.string(),
    notes: z.array(z.strictObject({ date: z.string(), text: z.string() })).max(mostAnnotations),
    spans: z.array(z.strictObject({ from: z.string(), to: z.string(), label: z.string() })).max(mostAnnotations),
    exportSize: z.strictObject({ width: z.number(), height: z.number() }),
    interval: z.literal([68, 80, 90, 95]),
    originalUnits: z.boolean(),
    thresholdSide: z.enum(['above', 'below']),
    thresholdDate: z.string(),
  })
  .partial() satisfies z.ZodType<Edits>;

export const configShape = {
  name: z.string(),
  spec: storedSpec,
  backtest: (z.strictObject(backtestShape) satisfies z.ZodType<BacktestSettings>).optional(),
  comparison: z.strictObject({ entries }).optional(),
  effect: effectSettings.optional(),
  scan: scanSettings.optional(),
  scenarios: z.array(storedScenario).max(mostScenarios).optional(),
  presentation: edits.optional(),
};

/** The work alone, without what a stored form keeps beside it. */
export const configIn = (stored: AnalysisConfig): AnalysisConfig =>
  Object.fromEntries(Object.entries(stored).filter(([field]) => field in configShape)) as AnalysisConfig;

export const demoReference = z.strictObject({
  id: z.string(),
  sample: z
    .int()
    .min(1)
    .max(2 ** 31 - 1)
    .optional(),
});

export const dataLabel = { name: z.string(), demo: demoReference.optional() };

export const embeddedData = z.union(
  [z.strictObject({ ...dataLabel, text: z.string() }), z.strictObject({ ...dataLabel, base64: z.base64() })],
  'it must have a name, and either text or base64',
);

export const damagedError = (noun: string, how: string): Refusal =>
  new Refusal(`The ${noun} is damaged: ${how}. It was left as it is.`);

export const tooNewError = (noun: string, version: number): Refusal =>
  new Refusal(
    `The ${noun} is in format version ${version}, and this Breakscope reads up to version ${formatVersion}. Update Breakscope to open it. It was left as it is.`,
  );

/** Checks the format's name, then its version, and only then its contents, so that a newer form is not called damaged. */
export function storedFormatParser<Shape extends z.ZodRawShape>(
  format: string,
  noun: string,
  shape: Shape,
  newest = formatVersion,
) {
  const schema = z.strictObject(shape);
  return (stored: unknown): z.infer<typeof schema> => {
    const { format: found, version, ...contents } = Object(stored) as Record<string, unknown>;
    if (found !== format) throw new Refusal(`This is not a Breakscope ${noun}. It was left as it is.`);
    if (typeof version === 'number' && version > newest) throw tooNewError(noun, version);
    if (!Number.isInteger(version) || Number(version) < 1) throw damagedError(noun, 'it has no format version');
    const parsed = schema.safeParse(contents);
    if (parsed.success) return parsed.data;
    const [{ path, message }] = parsed.error.issues;
    throw damagedError(noun, shorten(`${path.length ? `“${path.join('.')}”` : 'it'} is not valid (${message})`, 200));
  };
}

import { z } from 'zod';
import { seriesChoicesSchema } from '../../import/choices-schema.ts';
import { defaultModel, models } from '../../models/list.ts';
import type { Model } from '../../models/model.ts';
import type { Option, OptionValues } from '../../models/options/options.ts';
import { Refusal } from '../../series/refusal.ts';
import type { Series } from '../../series/series.ts';
import { didYouMean } from '../../series/spelling.ts';
import { mostEntries, type Entry } from './entry.ts';
import { specDefaults, specLimits, type Spec, type SpecInput } from './spec.ts';

export function findModel(id: string): Model {
  const model = models.find((candidate) => candidate.id === id);
  if (model) return model;
  const ids = models.map((known) => known.id);
  throw new Refusal(`There is no model “${id}”.${didYouMean(id, ids)} The models are: ${ids.join(', ')}.`);
}

export function findOption(model: Model, name: string): Option {
  if (Object.hasOwn(model.options, name)) return model.options[name];
  const names = Object.keys(model.options);
  throw new Refusal(
    `The model “${model.name}” (${model.id}) has no option “${name}”.${didYouMean(name, names)} Its options are: ${names.join(', ')}.`,
  );
}

/** The values that an option takes, in words. */
export function describeValues(option: Option): string {
  if (option.kind === 'choice') return `one of ${Object.keys(option.choices).join(', ')}`;
  if (option.kind === 'flag') return 'true or false';
  if (option.kind === 'list') return `a list of entries like “${option.example}”`;
  return `a ${option.whole ? 'whole ' : ''}number from ${option.min} to ${option.max}`;
}

function schemaOf(option: Option): z.ZodType<OptionValues[string]> {
  if (option.kind === 'choice') return z.enum(Object.keys(option.choices));
  if (option.kind === 'flag') return z.boolean();
  if (option.kind === 'list') return z.array(z.string());
  const number = (option.whole ? z.int() : z.number()).min(option.min).max(option.max);
  return option.whenEmpty ? number.nullable() : number;
}

const quoted = (value: unknown) => (typeof value === 'number' ? String(value) : JSON.stringify(value));

function completeOptions(model: Model, given: Record<string, unknown>): OptionValues {
  const options = Object.fromEntries(Object.entries(model.options).map(([name, option]) => [name, option.default]));
  for (const [name, value] of Object.entries(given)) {
    const option = findOption(model, name);
    const parsed = schemaOf(option).safeParse(value);
    if (!parsed.success)
      throw new Refusal(`${option.label} (${name}) must be ${describeValues(option)}, not ${quoted(value)}.`);
    options[name] = parsed.data;
  }
  return options;
}

export const wholeNumber = (least: number, most: number) =>
  z
    .int({ error: ({ input }) => `it must be a whole number from ${least} to ${most}, not ${quoted(input)}` })
    .min(least)
    .max(most);

export const versionSchema = z.literal(1, 'this Breakscope reads version 1; a later version needs a later Breakscope');

export const specSchema = z
  .strictObject({
    version: versionSchema,
    series: seriesChoicesSchema,
    model: z.string(),
    options: z.record(z.string(), z.unknown()),
    seed: wholeNumber(0, specLimits.seed),
    horizon: wholeNumber(1, specLimits.horizon),
    minIterations: wholeNumber(100, specLimits.iterations),
    maxIterations: wholeNumber(100, specLimits.iterations),
    sensitivity: z.boolean(),
    realTime: z.boolean(),
    baiPerron: z.literal([true, false, 'robust'], 'it must be true, false or “robust”'),
    force: z.boolean(),
  })
  .partial();

const optionValueSchema = z.union([z.string(), z.number(), z.boolean(), z.array(z.string()), z.null()]);

export const entriesSchema = z
  .array(
    z.strictObject({
      model: z.string().default(defaultModel.id),
      options: z.record(z.string(), optionValueSchema).default({}),
      label: z.string().optional(),
      from: z.string().optional(),
    }),
  )
  .min(1, 'give at least one model')
  .max(mostEntries, `give at most ${mostEntries} models`);

/** Refuses by the first setting that does not fit the schema. */
export function parseBy<Schema extends z.ZodType>(schema: Schema, input: unknown): z.infer<Schema> {
  const parsed = schema.safeParse(input);
  if (parsed.success) return parsed.data;
  const [{ path, message }] = parsed.error.issues;
  throw new Refusal(`The ${path.length ? `setting “${path.join('.')}”` : 'spec'} is not valid: ${message}.`);
}

/** Checks all of a spec but its model's options. */
export const parseSpec = (input: unknown) => parseBy(specSchema, input);

export function specOfEntry({ model, options }: Entry, settings: SpecInput): Spec {
  return completeSpec({ ...settings, model, options });
}

/** A checked spec with every default filled in. */
export function completeSpec(input: unknown): Spec {
  const given = parseSpec(input);
  const model = given.model === undefined ? defaultModel : findModel(given.model);
  const maxIterations = given.maxIterations ?? specDefaults.maxIterations;
  const minIterations =
    given.minIterations ?? Math.min(model.minIterations ?? specDefaults.minIterations, maxIterations);
  return {
    version: 1,
    series: given.series ?? {},
    model: model.id,
    options: completeOptions(model, given.options ?? {}),
    seed: given.seed ?? specDefaults.seed,
    horizon: given.horizon ?? specDefaults.horizon,
    minIterations,
    maxIterations: Math.max(minIterations, maxIterations),
    sensitivity: given.sensitivity ?? specDefaults.sensitivity,
    realTime: given.realTime ?? specDefaults.realTime,
    force: given.force ?? specDefaults.force,
    ...(given.baiPerron && { baiPerron: given.baiPerron }),
  };
}

/** Stops a run that would take many minutes before it starts, unless the user has said to go ahead. */
export function requireAffordable({ model: id, options, force }: Spec, { values: { length } }: Series): void {
  const most = findModel(id).mostRows?.(options);
  if (force || most === undefined || length <= most) return;
  const refusal = new Refusal(
    `With these settings the model “${findModel(id).name}” would take many minutes on ${length} rows; it suits up to about ${most}. Aggregate to a lower frequency (--aggregate), choose a date window (--from, --to) or another model, or run it anyway (--force).`,
  );
  refusal.name = 'CostRefusal';
  throw refusal;
}

/** A warning for each option that was changed but has no effect under the others. */
export function idleOptionWarnings({ model, options }: Spec): string[] {
  return Object.entries(findModel(model).options)
    .filter(([name, own]) => own.appliesWhen?.(options) === false && String(options[name]) !== String(own.default))
    .map(([name]) => `The option ${name} has no effect with these settings.`);
}

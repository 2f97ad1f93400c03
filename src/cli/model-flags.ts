import { readFile } from 'node:fs/promises';
import { specLimits, type SpecInput } from '../analysis/spec.ts';
import { completeSpec, findModel, findOption, parseSpec } from '../analysis/validate.ts';
import { plainNumber } from '../models/common/entries.ts';
import type { Model } from '../models/model.ts';
import type { Option, OptionValue, OptionValues } from '../models/options.ts';
import { Refusal } from '../series/refusal.ts';
import { wholeNumberFlag } from './flags.ts';

export const modelFlags = {
  model: { type: 'string' },
  set: { type: 'string', multiple: true },
  spec: { type: 'string' },
  seed: { type: 'string' },
  horizon: { type: 'string' },
  'min-iterations': { type: 'string' },
  'max-iterations': { type: 'string' },
  sensitivity: { type: 'boolean' },
  'real-time': { type: 'boolean' },
} as const;

type ModelFlagValues = {
  [Name in keyof typeof modelFlags]?: Name extends 'set'
    ? string[]
    : (typeof modelFlags)[Name]['type'] extends 'boolean'
      ? boolean
      : string;
};

/** Text that fits no reading is passed on as it is, for validation to refuse by name. */
function readValue(option: Option, text: string): OptionValue {
  if (option.kind === 'list') return text ? [text] : [];
  if (option.kind === 'flag' && (text === 'true' || text === 'false')) return text === 'true';
  if (option.kind !== 'number') return text;
  if (option.whenEmpty && (text === '' || text === option.whenEmpty)) return null;
  return Number.isNaN(plainNumber(text)) ? text : plainNumber(text);
}

/** A list option is given once for each entry. */
function readSettings(model: Model, settings: string[]): OptionValues {
  const values: OptionValues = {};
  for (const setting of settings) {
    const at = setting.indexOf('=');
    if (at < 0) throw new Refusal(`--set takes OPTION=VALUE, not “${setting}”.`);
    const name = setting.slice(0, at).trim();
    const value = readValue(findOption(model, name), setting.slice(at + 1).trim());
    const earlier = values[name];
    values[name] = Array.isArray(earlier) && Array.isArray(value) ? [...earlier, ...value] : value;
  }
  return values;
}

/** A spec file, or the output of `fit --json`, which holds one. */
async function readSpecFile(path: string): Promise<SpecInput> {
  let content: { spec?: unknown } | null;
  try {
    content = JSON.parse((await readFile(path, 'utf8')).replace(/^\uFEFF/, ''));
  } catch (error) {
    throw new Refusal(`Cannot read the spec “${path}”: ${(error as Error).message}`);
  }
  return parseSpec(content?.spec ?? content) as SpecInput;
}

/** The spec file, if there is one, overridden by the flags. */
export async function specFromFlags(flags: ModelFlagValues): Promise<SpecInput> {
  const base = flags.spec === undefined ? {} : await readSpecFile(flags.spec);
  const model = flags.model ?? base.model;
  const inherited = model === (base.model ?? model) ? base.options : {};
  if (model === undefined && (flags.set || Object.keys(inherited ?? {}).length)) {
    throw new Refusal('Options belong to a model, so name one with --model. “breakscope models” lists them.');
  }
  const iterations = (name: 'min-iterations' | 'max-iterations') =>
    wholeNumberFlag(name, flags[name], 100, specLimits.iterations);
  return {
    ...base,
    model,
    options: { ...inherited, ...(model === undefined ? {} : readSettings(findModel(model), flags.set ?? [])) },
    seed: wholeNumberFlag('seed', flags.seed, 0, specLimits.seed) ?? base.seed,
    horizon: wholeNumberFlag('horizon', flags.horizon, 1, specLimits.horizon) ?? base.horizon,
    minIterations: iterations('min-iterations') ?? base.minIterations,
    maxIterations: iterations('max-iterations') ?? base.maxIterations,
    sensitivity: flags.sensitivity ?? base.sensitivity,
    realTime: flags['real-time'] ?? base.realTime,
  };
}

/** A warning for each option that was changed but has no effect under the others. */
export function idleOptionWarnings(spec: SpecInput): string[] {
  if (spec.model === undefined) return [];
  const model = findModel(spec.model);
  const { options } = completeSpec(spec, model);
  return Object.entries(model.options)
    .filter(
      ([name, option]) => option.appliesWhen?.(options) === false && String(options[name]) !== String(option.default),
    )
    .map(([name]) => `The option ${name} has no effect with these settings.`);
}

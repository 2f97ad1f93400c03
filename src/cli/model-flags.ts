import { readFile } from 'node:fs/promises';
import { specLimits, type SpecInput } from '../analysis/spec/spec.ts';
import { findModel, findOption, parseSpec } from '../analysis/spec/validate.ts';
import { defaultModel } from '../models/list.ts';
import type { Model } from '../models/model.ts';
import { plainNumber } from '../models/options/entries.ts';
import type { Option, OptionValue, OptionValues } from '../models/options/options.ts';
import { Refusal } from '../series/refusal.ts';
import { wholeNumberFlag } from './flags.ts';

export const modelFlags = {
  model: { type: 'string' },
  set: { type: 'string', multiple: true },
  spec: { type: 'string' },
  seed: { type: 'string' },
} as const;

export const samplingFlags = {
  horizon: { type: 'string' },
  'min-iterations': { type: 'string' },
  'max-iterations': { type: 'string' },
  force: { type: 'boolean' },
} as const;

export const fitFlags = {
  ...modelFlags,
  ...samplingFlags,
  sensitivity: { type: 'boolean' },
  'real-time': { type: 'boolean' },
  'bai-perron': { type: 'boolean' },
  'bai-perron-robust': { type: 'boolean' },
} as const;

export type ModelFlagValues = {
  [Name in keyof typeof fitFlags]?: Name extends 'set'
    ? string[]
    : (typeof fitFlags)[Name]['type'] extends 'boolean'
      ? boolean
      : string;
};

/** Text that fits no reading is passed on as it is, for validation to refuse by name. */
export function readValue(option: Option, text: string): OptionValue {
  if (option.kind === 'list') return text ? [text] : [];
  if (option.kind === 'flag' && (text === 'true' || text === 'false')) return text === 'true';
  if (option.kind !== 'number') return text;
  if (option.whenEmpty && (text === '' || text === option.whenEmpty)) return null;
  return Number.isNaN(plainNumber(text)) ? text : plainNumber(text);
}

/** A list option is given once for each entry. */
export function readSettings(model: Model, settings: string[]): OptionValues {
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

/** What a spec file holds, unchecked; or the JSON given in its place. The output of a command with `--json` holds its spec too. */
export async function readSpecFile(path: string | undefined, otherwise: unknown = {}): Promise<unknown> {
  if (path === undefined) return otherwise;
  try {
    const text = path.startsWith('{') ? path : await readFile(path, 'utf8');
    const content = JSON.parse(text.replace(/^\uFEFF/, ''));
    return content?.spec ?? content;
  } catch (error) {
    throw new Refusal(`Cannot read the spec “${path}”: ${(error as Error).message}`);
  }
}

export function samplingFromFlags(flags: ModelFlagValues, base: SpecInput): SpecInput {
  const iterations = (name: 'min-iterations' | 'max-iterations') =>
    wholeNumberFlag(name, flags[name], 100, specLimits.iterations);
  return {
    horizon: wholeNumberFlag('horizon', flags.horizon, 1, specLimits.horizon) ?? base.horizon,
    minIterations: iterations('min-iterations') ?? base.minIterations,
    maxIterations: iterations('max-iterations') ?? base.maxIterations,
    force: flags.force ?? base.force,
  };
}

/** A spec file's content, overridden by the flags. */
export function specFromFlags(flags: ModelFlagValues, content: unknown): SpecInput {
  const base = parseSpec(content) as SpecInput;
  const model = flags.model ?? base.model;
  const inherited = model === (base.model ?? model) ? base.options : {};
  const baiPerron = flags['bai-perron-robust'] ? 'robust' : flags['bai-perron'];
  return {
    ...base,
    model,
    options: { ...inherited, ...readSettings(findModel(model ?? defaultModel.id), flags.set ?? []) },
    seed: wholeNumberFlag('seed', flags.seed, 0, specLimits.seed) ?? base.seed,
    ...samplingFromFlags(flags, base),
    sensitivity: flags.sensitivity ?? base.sensitivity,
    realTime: flags['real-time'] ?? base.realTime,
    ...(baiPerron && { baiPerron }),
  };
}

import { varyEntry, type Entry } from '../analysis/spec/entry.ts';
import type { SpecInput } from '../analysis/spec/spec.ts';
import { findModel, findOption } from '../analysis/spec/validate.ts';
import { defaultModel } from '../models/list.ts';
import { Refusal } from '../series/refusal.ts';
import { readSettings, readSpecFile, readValue, specFromFlags, type ModelFlagValues } from './model-flags.ts';

export const entryFlags = {
  against: { type: 'string', multiple: true },
  vary: { type: 'string', multiple: true },
} as const;

/** “MODEL OPTION=VALUE …”, where `from` and `label` belong to the entry. A value may hold spaces. */
function readEntry(text: string): Entry {
  const [model, ...settings] = text.trim().split(/\s+(?=[A-Za-z]+=)/);
  const own = (name: string) => settings.findLast((setting) => setting.startsWith(`${name}=`))?.slice(name.length + 1);
  const options = readSettings(
    findModel(model),
    settings.filter((setting) => !/^(from|label)=/.test(setting)),
  );
  return { model, options, from: own('from'), label: own('label') };
}

function varied(entries: Entry[], text: string): Entry[] {
  const [, name, values] = /^([^=]+)=(.*)$/.exec(text) ?? [];
  if (!name) throw new Refusal(`--vary takes OPTION=VALUE,VALUE,…, not “${text}”.`);
  return entries.flatMap((entry) => {
    const option = findOption(findModel(entry.model), name.trim());
    return varyEntry(
      entry,
      name.trim(),
      values.split(',').map((value) => readValue(option, value.trim())),
    );
  });
}

/** The first models, each at every value of every `--vary`, and then each `--against`. */
export function entriesFromFlags(
  first: Entry[],
  { vary = [], against = [] }: { vary?: string[]; against?: string[] },
): Entry[] {
  if (vary.length && first.length === 0) throw new Refusal('--vary needs a model to vary, so name one with --model.');
  return [...vary.reduce(varied, first), ...against.map(readEntry)];
}

/**
 * The settings of a backtest or a comparison, from a spec file of its own kind or of a single fit, with the first
 * models: the one that the flags name, or else the file's, or else the default where no others are given.
 */
export async function readContestFile<Settings extends Pick<SpecInput, 'series' | 'seed'> & { entries?: Entry[] }>(
  flags: ModelFlagValues & { against?: string[] },
  parse: (content: unknown) => Settings,
  { ofProject, hasOthers = Boolean(flags.against) }: { ofProject: unknown; hasOthers?: boolean },
): Promise<Partial<Settings> & { first: Entry[] }> {
  const content = await readSpecFile(flags.spec, ofProject);
  const stored = content instanceof Object && 'entries' in content ? parse(content) : undefined;
  const {
    model,
    options = {},
    series,
    seed,
  } = specFromFlags(flags, stored ? { series: stored.series, seed: stored.seed } : content);
  const usual = hasOthers ? [] : [{ model: defaultModel.id, options }];
  const first = model === undefined ? (stored?.entries ?? usual) : [{ model, options }];
  return { ...stored, series, seed, first } as Partial<Settings> & { first: Entry[] };
}

import { seriesChoicesSchema } from '../import/choices-schema.ts';
import type { SeriesChoices } from '../import/choices.ts';
import { readSeries } from '../import/read.ts';
import type { Problem } from '../import/reading.ts';
import { flagList, seriesFlagWords, type Flag, type FlagName } from '../publish/command/series-flags.ts';
import { flagText } from '../publish/command/shell.ts';
import { sanitise } from '../publish/formats/plain.ts';
import { Refusal } from '../series/refusal.ts';
import type { Series } from '../series/series.ts';
import { didYouMean } from '../series/spelling.ts';
import type { Input } from './input.ts';

export type SeriesFlagValues = Partial<Record<FlagName, string | string[]>>;

/** Options for `parseArgs`. */
export const seriesFlags = Object.fromEntries(
  flagList.map(([name, { shape }]) => [name, { type: 'string', multiple: Boolean(shape) }]),
) as Record<FlagName, { type: 'string'; multiple: boolean }>;

export const seriesFlagsHelp: string = flagList
  .map(([name, { argument, help, shape }]) => `  --${name} ${argument}${shape ? '...' : ''}`.padEnd(29) + help)
  .join('\n');

const markNames = new Map([
  ['separator,', 'comma'],
  ['separator;', 'semicolon'],
  ['separator|', 'pipe'],
  ['decimal,', 'comma'],
  ['decimal.', 'point'],
]);

function parseFlag(name: FlagName, flag: Flag, given: string | string[]): unknown {
  const convert = (text: string) => (flag.numeric && text.trim() ? Number(text) : (markNames.get(name + text) ?? text));
  const texts = [given].flat();
  if (!flag.shape) return convert(texts[0]);
  if (flag.shape === 'list') return texts.map(convert);
  const pairs = texts.map((text) => {
    // A filter's value may hold "=", as in 2015=100; a number cannot.
    const split = flag.numeric ? text.lastIndexOf('=') : text.indexOf('=');
    if (split < 0) throw new Refusal(`--${name} takes ${flag.argument}, not "${sanitise(text)}".`);
    return [text.slice(0, split).trim(), convert(text.slice(split + 1).trim())] as const;
  });
  const entries = Object.fromEntries(pairs);
  if (Object.keys(entries).length < pairs.length) throw new Refusal(`--${name} gives one name twice. Give it once.`);
  return entries;
}

export function choicesFromFlags(values: SeriesFlagValues, base: SeriesChoices): SeriesChoices {
  const choices = { ...base };
  for (const [name, flag] of flagList) {
    const given = values[name];
    if (given === undefined) continue;
    const value = parseFlag(name, flag, given);
    const merged = flag.shape === 'pairs' ? Object.assign({}, base[flag.choice], value) : value;
    const parsed = seriesChoicesSchema.safeParse({ [flag.choice]: merged });
    if (!parsed.success) {
      const [issue] = parsed.error.issues;
      const allowed = issue.code === 'invalid_value' && issue.values.map(String);
      const advice = allowed
        ? `${didYouMean(String(given), allowed)} Choose from ${allowed.join(', ')}`
        : ` ${issue.message}`;
      throw new Refusal(`--${name} cannot be "${sanitise(String(given))}".${advice}.`);
    }
    Object.assign(choices, parsed.data);
  }
  return choices;
}

function flagsOf(choices: SeriesChoices): string {
  const cleared = flagList.filter(([, { choice }]) => choice in choices && choices[choice] === undefined);
  return [...seriesFlagWords(choices), ...cleared.map(([name]) => `leave out --${name}`)].join(' ');
}

/** The message, with its fixes written as flags. */
export function explain({ message, fixes, settledBy, splitBy }: Problem): string {
  const lines = [message, ...fixes.map(({ label, choices }) => `  ${label}: ${flagsOf(choices)}`)];
  const settling = flagList.find(([, { choice }]) => choice === settledBy);
  if (settling) lines.push(`  ${fixes.length ? 'Or set' : 'Set'} it with --${settling[0]} ${settling[1].argument}`);
  if (splitBy) lines.push(`  Split the file: ${flagText('by', splitBy)}`);
  return lines.map(sanitise).join('\n');
}

/** Reads and prepares the series. Flags override `base`, which is by default a project's own choices. */
export async function loadSeries(
  { data, config }: Input,
  flags: SeriesFlagValues,
  base: SeriesChoices = config?.spec.series ?? {},
): Promise<{ series: Series; choices: SeriesChoices }> {
  const choices = choicesFromFlags(flags, base);
  const { series, problem, offers } = await readSeries(data.bytes, choices);
  if (!series) throw new Refusal(problem && explain(problem));
  if (offers.length) console.error(explain({ message: 'The file can also be read in another way.', fixes: offers }));
  return { series, choices };
}

/** The columns that could be analysed. They are known even where the one that is read by default has a fault. */
export async function columnsOf({ data }: Input, flags: SeriesFlagValues, base: SeriesChoices = {}): Promise<string[]> {
  const choices = choicesFromFlags(flags, base);
  const { problem, columns } = await readSeries(data.bytes, choices);
  if (columns.length === 0) throw new Refusal(problem && explain(problem));
  return columns.filter((name) => !choices.predictors?.includes(name));
}

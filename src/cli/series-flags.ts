import { readFile, stat } from 'node:fs/promises';
import { buffer } from 'node:stream/consumers';
import * as labels from '../import/choice-labels.ts';
import { seriesChoicesSchema, type SeriesChoices } from '../import/choices.ts';
import { oversizeMessage } from '../import/limits.ts';
import { readSeries } from '../import/read.ts';
import type { Problem } from '../import/reading.ts';
import { Refusal } from '../series/refusal.ts';
import type { Series } from '../series/series.ts';

interface Flag {
  choice: keyof SeriesChoices;
  argument: string;
  help: string;
  /** A list repeats its flag; pairs repeat it with NAME=VALUE. */
  shape?: 'list' | 'pairs';
  numeric?: boolean;
}

const among = (options: Record<string, string>) => Object.keys(options).join(', ');

const flagTable = {
  column: { choice: 'column', argument: 'NAME', help: 'the column to analyse, by name or number' },
  filter: { choice: 'filter', argument: 'COLUMN=VALUE', help: 'pick one of several stacked series', shape: 'pairs' },
  join: { choice: 'join', argument: 'COLUMN', help: 'read one series across changes in this label', shape: 'list' },
  frequency: { choice: 'frequency', argument: 'F', help: 'pick among those in the file; none ignores the dates' },
  from: { choice: 'from', argument: 'DATE', help: 'the first date to keep' },
  to: { choice: 'to', argument: 'DATE', help: 'the last date to keep' },
  aggregate: { choice: 'aggregate', argument: 'F', help: among(labels.aggregateLabels) },
  'aggregate-by': { choice: 'aggregateBy', argument: 'HOW', help: among(labels.combinerLabels) },
  transform: { choice: 'transform', argument: 'NAME', help: among(labels.transformLabels) },
  predictor: { choice: 'predictors', argument: 'NAME', help: 'another column to regress on', shape: 'list' },
  sheet: { choice: 'sheet', argument: 'NAME', help: 'the sheet of a workbook, by name or number' },
  table: { choice: 'table', argument: 'N', help: 'which of several tables, from 1', numeric: true },
  encoding: { choice: 'encoding', argument: 'NAME', help: 'utf-8, utf-16le, windows-1252, ...' },
  separator: { choice: 'separator', argument: 'NAME', help: among(labels.separatorLabels) },
  layout: { choice: 'layout', argument: 'WAY', help: `how the dates run: ${among(labels.layoutLabels)}` },
  'header-row': { choice: 'headerRow', argument: 'N', help: 'the line with the names; 0 for none', numeric: true },
  'skip-line': { choice: 'skipLines', argument: 'N', help: 'leave a line out', shape: 'list', numeric: true },
  'date-column': { choice: 'dateColumns', argument: 'NAME', help: 'the dates, or a part of them', shape: 'list' },
  'date-order': { choice: 'dateOrder', argument: 'ORDER', help: among(labels.dateOrderLabels) },
  'century-start': { choice: 'centuryStart', argument: 'YEAR', help: 'the earliest two-digit year', numeric: true },
  decimal: { choice: 'decimal', argument: 'MARK', help: among(labels.decimalLabels) },
  missing: { choice: 'missing', argument: 'TEXT', help: 'a cell text that means no value', shape: 'list' },
  replace: {
    choice: 'replace',
    argument: 'TEXT=NUMBER',
    help: 'what a cell stands for',
    shape: 'pairs',
    numeric: true,
  },
  repeats: { choice: 'repeats', argument: 'HOW', help: `for a repeated date: ${among(labels.combinerLabels)}` },
} satisfies Record<string, Flag>;

type FlagName = keyof typeof flagTable;
export type SeriesFlagValues = Partial<Record<FlagName, string | string[]>>;
const flagList = Object.entries(flagTable) as [FlagName, Flag][];

/** Options for `parseArgs`. */
export const seriesFlags = Object.fromEntries(
  flagList.map(([name, { shape }]) => [name, { type: 'string', multiple: Boolean(shape) }]),
) as Record<FlagName, { type: 'string'; multiple: boolean }>;

export const seriesFlagsHelp: string = flagList
  .map(([name, { argument, help, shape }]) => `  --${name} ${argument}${shape ? '...' : ''}`.padEnd(29) + help)
  .join('\n');

/** Keeps a file's text from moving the cursor, recolouring the terminal or reversing a line. */
export const harmless = (text: string): string => text.replace(/[\p{Cc}\u202a-\u202e\u2066-\u2069]/gu, '\ufffd');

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
    if (split < 0) throw new Refusal(`--${name} takes ${flag.argument}, not "${harmless(text)}".`);
    return [text.slice(0, split).trim(), convert(text.slice(split + 1).trim())] as const;
  });
  const entries = Object.fromEntries(pairs);
  if (Object.keys(entries).length < pairs.length) throw new Refusal(`--${name} gives one name twice. Give it once.`);
  return entries;
}

function choicesFromFlags(values: SeriesFlagValues, base: SeriesChoices): SeriesChoices {
  const choices = { ...base };
  for (const [name, flag] of flagList) {
    const given = values[name];
    if (given === undefined) continue;
    const value = parseFlag(name, flag, given);
    const merged = flag.shape === 'pairs' ? Object.assign({}, base[flag.choice], value) : value;
    const parsed = seriesChoicesSchema.safeParse({ [flag.choice]: merged });
    if (!parsed.success) {
      throw new Refusal(`--${name} cannot be "${harmless(String(given))}". ${parsed.error.issues[0].message}.`);
    }
    Object.assign(choices, parsed.data);
  }
  return choices;
}

function flagText(name: string, value: string): string {
  const quoted = /^[\w.=:/-]+$/.test(value) ? value : `'${value.replaceAll("'", "'\\''")}'`;
  return `--${name}${value.startsWith('-') ? '=' : ' '}${quoted}`;
}

function flagsOf(choices: SeriesChoices): string {
  const words = flagList.flatMap(([name, { choice, shape }]) => {
    if (!(choice in choices)) return [];
    const value = choices[choice];
    if (value === undefined) return [`leave out --${name}`];
    const texts = shape === 'pairs' ? Object.entries(value).map((pair) => pair.join('=')) : [value].flat().map(String);
    return texts.map((text) => flagText(name, text));
  });
  return words.join(' ');
}

function explain({ message, waysOut, settledBy }: Problem): string {
  const lines = [message, ...waysOut.map(({ label, choices }) => `  ${label}: ${flagsOf(choices)}`)];
  const settling = flagList.find(([, { choice }]) => choice === settledBy);
  if (settling) lines.push(`  ${waysOut.length ? 'Or set' : 'Set'} it with --${settling[0]} ${settling[1].argument}`);
  return lines.map(harmless).join('\n');
}

const fileFaults: Record<string, string> = {
  ENOENT: 'there is no such file',
  EISDIR: 'it is a folder',
  EACCES: 'permission is denied',
};

async function loadBytes(file: string): Promise<Uint8Array> {
  try {
    if (file === '-') return await buffer(process.stdin);
    const oversize = oversizeMessage((await stat(file)).size);
    if (oversize) throw new Refusal(oversize);
    return await readFile(file);
  } catch (error) {
    const { code } = error as NodeJS.ErrnoException;
    if (!code) throw error;
    throw new Refusal(`Cannot read "${harmless(file)}": ${fileFaults[code] ?? code}. Check the path.`);
  }
}

/** Reads and prepares the series in `file`, or in standard input for "-". Flags override `base`. */
export async function loadSeries(
  file: string,
  flags: SeriesFlagValues,
  base: SeriesChoices = {},
): Promise<{ series: Series; choices: SeriesChoices }> {
  const choices = choicesFromFlags(flags, base);
  const { series, problem } = await readSeries(await loadBytes(file), choices);
  if (!series) throw new Refusal(problem && explain(problem));
  return { series, choices };
}

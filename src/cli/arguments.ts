// The flags of each command, and plain words for arguments that do not fit them.
import { parseArgs, type ParseArgsConfig } from 'node:util';
import { listOf } from '../import/problem.ts';
import { Refusal } from '../series/refusal.ts';
import { nearestName } from '../series/spelling.ts';
import { runFlags } from './context.ts';
import { entryFlags } from './entry-flags.ts';
import { forecastFlags } from './forecast.ts';
import { fitFlags, modelFlags, samplingFlags } from './model-flags.ts';
import { seriesFlags } from './series-flags.ts';

const flagsByCommand = {
  read: { ...seriesFlags, json: { type: 'boolean' } },
  fit: {
    ...seriesFlags,
    ...fitFlags,
    ...forecastFlags,
    ...runFlags,
    draws: { type: 'boolean' },
    'all-columns': { type: 'boolean' },
  },
  backtest: {
    ...seriesFlags,
    ...modelFlags,
    ...entryFlags,
    ...runFlags,
    origin: { type: 'string' },
    every: { type: 'string' },
    horizons: { type: 'string' },
    period: { type: 'string', multiple: true },
    iterations: { type: 'string' },
    'train-from': { type: 'string' },
  },
  compare: { ...seriesFlags, ...modelFlags, ...samplingFlags, ...entryFlags, ...runFlags, grid: { type: 'string' } },
  effect: {
    ...seriesFlags,
    ...modelFlags,
    ...runFlags,
    date: { type: 'string' },
    end: { type: 'string' },
    total: { type: 'boolean' },
    'no-total': { type: 'boolean' },
    placebos: { type: 'string' },
    force: { type: 'boolean' },
  },
  scan: {
    ...seriesFlags,
    ...modelFlags,
    ...runFlags,
    column: { type: 'string', multiple: true },
    by: { type: 'string' },
  },
  models: {},
  serve: { port: { type: 'string' }, 'no-open': { type: 'boolean' } },
} as const;

type Command = keyof typeof flagsByCommand;

const commands = Object.keys(flagsByCommand) as Command[];
const asTyped = (command: Command) => (command === 'serve' ? '“breakscope”' : `“breakscope ${command}”`);
const seeHelp = 'Use “breakscope --help” for the flags.';

function unknownFlag(command: Command, name: string, typed: string): string {
  const owners = commands.filter((other) => Object.hasOwn(flagsByCommand[other], name));
  const nearest = nearestName(name, Object.keys(flagsByCommand[command]));
  const guess = nearest ? `Did you mean --${nearest}?` : seeHelp;
  if (!typed.startsWith('--'))
    return `There is no flag ${typed}. ${nearest ? guess : `Flags start with two dashes. ${guess}`}`;
  const elsewhere = owners.length ? ` It belongs to ${listOf(owners, asTyped)}.` : '';
  return `${asTyped(command)} has no flag ${typed}.${elsewhere} ${guess}`;
}

function checkArguments(command: Command, args: string[]): void {
  const options: NonNullable<ParseArgsConfig['options']> = flagsByCommand[command];
  const { tokens } = parseArgs({ args, options, strict: false, tokens: true });
  for (const token of tokens) {
    if (token.kind !== 'option') continue;
    const { name, rawName, value, inlineValue, index } = token;
    // Node takes -json for four flags of one letter.
    const typed = rawName.startsWith('--') ? rawName : args[index].split('=')[0];
    if (!Object.hasOwn(options, name)) throw new Refusal(unknownFlag(command, typed.replace(/^-+/, ''), typed));
    if (options[name].type === 'boolean') {
      if (value !== undefined) throw new Refusal(`${typed} takes no value. Give it alone, or leave it out.`);
    } else if (value === undefined || (!inlineValue && value.startsWith('--'))) {
      throw new Refusal(`${typed} needs a value after it. ${seeHelp}`);
    } else if (!inlineValue && /^-./.test(value)) {
      throw new Refusal(`A value that starts with a dash must be joined to its flag: ${typed}=${value}`);
    }
  }
  const words = tokens.flatMap((token) => (token.kind === 'positional' ? [token.value] : []));
  if (command === 'serve' && words.length)
    throw new Refusal(
      `“${words[0]}” was not expected. A command comes before its flags, as in: breakscope fit FILE --json`,
    );
  if (command !== 'models' && words.length > 1)
    throw new Refusal(
      `Give one file, not ${listOf(words, (word) => `“${word}”`)}. Put quotes around a name or a value that has spaces.`,
    );
}

export function parseArguments<Name extends Command>(command: Name, args: string[]) {
  checkArguments(command, args);
  return parseArgs({ args, options: flagsByCommand[command], allowPositionals: true });
}

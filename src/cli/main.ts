#!/usr/bin/env node
import { fileURLToPath } from 'node:url';
import { isNumericalFault } from '../analysis/run/finite.ts';
import { sanitise } from '../publish/formats/plain.ts';
import { appVersion } from '../publish/version.ts';
import { isRefusal, Refusal } from '../series/refusal.ts';
import { didYouMean } from '../series/spelling.ts';
import { backtestCommand } from './backtest.ts';
import { compareCommand } from './compare.ts';
import { effectCommand } from './effect.ts';
import { fitCommand } from './fit.ts';
import { modelsCommand, usage } from './help.ts';
import { readCommand } from './read.ts';
import { scanCommand } from './scan.ts';
import { serveCommand } from './serve.ts';

// The build puts the page beside this script's folder.
const appFolder = fileURLToPath(new URL('../app', import.meta.url));

async function main(args: string[]): Promise<void> {
  const [command, ...rest] = args;
  if (args.includes('--help') || args.includes('-h') || command === 'help') return console.log(usage);
  if (command === '--version') return console.log(appVersion);
  if (command === 'read') return readCommand(rest);
  if (command === 'fit') return fitCommand(rest);
  if (command === 'backtest') return backtestCommand(rest);
  if (command === 'compare') return compareCommand(rest);
  if (command === 'effect') return effectCommand(rest);
  if (command === 'scan') return scanCommand(rest);
  if (command === 'models') return modelsCommand(rest);
  if (command === undefined || command.startsWith('-')) return serveCommand(args, appFolder);
  const guess = /\.\w+$/.test(command)
    ? ` To analyse a file, use “breakscope fit ${command}”.`
    : didYouMean(command, ['read', 'fit', 'backtest', 'compare', 'effect', 'scan', 'models', 'help']);
  throw new Refusal(
    `There is no command “${command}”.${guess} The commands are read, fit, backtest, compare, effect, scan and models; with none, the app is served.`,
  );
}

// A reader such as `head` may leave early.
process.stdout.on('error', () => process.exit());

try {
  await main(process.argv.slice(2));
} catch (error) {
  if (!isRefusal(error) && !isNumericalFault(error)) throw error;
  console.error((error as Error).message.split('\n').map(sanitise).join('\n'));
  process.exitCode = 2;
}

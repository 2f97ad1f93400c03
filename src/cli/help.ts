import { specDefaults } from '../analysis/spec.ts';
import { describeValues, findModel } from '../analysis/validate.ts';
import { models } from '../models/list.ts';
import type { Model } from '../models/model.ts';
import type { Option } from '../models/options.ts';
import { seriesFlagsHelp } from './series-flags.ts';

export const usage = `Breakscope finds when a time series changed, what changed, and what comes next.

  breakscope [--port N] [--no-open]          serve the app on this computer
  breakscope read FILE SERIES [--json]       print the series as it was understood
  breakscope fit FILE SERIES MODEL [--json]  find its breaks and forecast it
  breakscope models [ID]                     list the models and their options

SERIES
${seriesFlagsHelp}

MODEL
  --model ID                 ${models.map(({ id }) => id).join(', ')}; chosen to suit the series if left out
  --set OPTION=VALUE...      a model's option; a list takes one --set for each entry
  --spec FILE                settings as JSON, or the output of an earlier fit --json
  --horizon H                steps to forecast (${specDefaults.horizon})
  --seed N                   the same seed gives the same numbers (${specDefaults.seed})
  --min-iterations N         of each chain (${specDefaults.minIterations})
  --max-iterations N         stop here and warn if the chains have not settled (${specDefaults.maxIterations})
  --sensitivity              also say which breaks survive looser and tighter priors
  --real-time                also say when each break could have been known
  --workers N                threads to use; the numbers do not depend on it`;

export function describeDefault(option: Option): string {
  if (option.kind === 'number' && option.default === null) return option.whenEmpty ?? 'none';
  return String(option.default) || 'none';
}

function describeModel({ id, purpose, authors, description, options }: Model): string {
  const lines = Object.entries(options).map(
    ([name, option]) =>
      `  ${name}: ${describeValues(option)} (default: ${describeDefault(option)})\n      ${option.help}`,
  );
  return [`${id}: ${purpose}. ${authors}.`, description, ...lines].join('\n');
}

export function modelsCommand(ids: string[]): void {
  console.log((ids.length ? ids.map(findModel) : models).map(describeModel).join('\n\n'));
}

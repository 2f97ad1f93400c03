import { backtestDefaults } from '../analysis/backtest/types.ts';
import { effectDefaults } from '../analysis/effect/types.ts';
import { specDefaults } from '../analysis/spec/spec.ts';
import { describeValues, findModel } from '../analysis/spec/validate.ts';
import { defaultModel, models } from '../models/list.ts';
import type { Model } from '../models/model.ts';
import type { Option } from '../models/options/options.ts';
import { parseArguments } from './arguments.ts';
import { seriesFlagsHelp } from './series-flags.ts';

export const usage = `Breakscope finds when a time series changed, what changed, and what comes next.

  breakscope [--port N] [--no-open]                               serve the app on this computer
  breakscope read FILE SERIES [--json]                            print the series as it was understood
  breakscope fit FILE SERIES MODEL FIT [--json]                   find its breaks and forecast it
  breakscope backtest FILE SERIES MODEL OTHERS BACKTEST [--json]  score forecasts made from past dates
  breakscope compare FILE SERIES MODEL OTHERS [--json]            rank models by evidence
  breakscope effect FILE SERIES MODEL EFFECT [--json]             say whether it changed at a date, and by how much
  breakscope scan FILE SERIES MODEL SCAN [--json]                 find which of many series changed, and which together
  breakscope models [ID]                                          list the models and their options

FILE is a table of data, - for standard input, or a project file, whose settings the flags override.

SERIES
${seriesFlagsHelp}

MODEL
  --model ID                 one of those that “breakscope models” lists (${defaultModel.id})
  --set OPTION=VALUE...      a model's option; a list takes one --set for each entry
  --spec FILE                settings as JSON, in a file or in its place, or an earlier run's --json
  --seed N                   the same seed gives the same numbers (${specDefaults.seed})
  --workers N                threads to use; the numbers do not depend on it

FIT (compare takes the first four)
  --horizon H                steps to forecast (${specDefaults.horizon})
  --min-iterations N         of each chain (${specDefaults.minIterations}, or the model's own)
  --max-iterations N         stop here and warn if the chains have not settled (${specDefaults.maxIterations})
  --force                    run even a model that is too slow for so long a series
  --sensitivity              also say which breaks survive looser and tighter priors
  --real-time                also say when each break could have been known
  --bai-perron               also give Bai and Perron's least-squares breaks, and the sup-F test
  --bai-perron-robust        the same, with errors robust to autocorrelation
  --interval 68|80|90|95     the forecast's interval, in percent (90)
  --original-units           show the forecast in the units from before the --transform
  --above X, --below X       also give the chance of passing X, in the units shown
  --by DATE                  the date for that chance (the forecast's last)
  --all-columns              fit every numeric column of the file in turn

EFFECT
  --date DATE                the first period affected
  --end DATE                 the last, if the change was temporary
  --predictor NAME...        a control: another column, which the change did not touch
  --total, --no-total        add up the periods' effects, or do not (the series' name, units and values decide)
  --placebos N               the most earlier dates at which to repeat the analysis (${effectDefaults.placebos})
  --force                    as in FIT

SCAN
  --column NAME...           the series to take (every numeric column); with --by, the values or some labels
  --by COLUMN                split a stacked file by this column's labels; fix any others with --filter
  --model ID                 auto or structural

OUTPUT (fit, effect, scan, backtest and compare)
  --out FOLDER               write the report, tables, charts, JSON and a project file
  --overwrite                write into a folder that is not empty
  --draws                    fit only: also write the posterior draws

OTHERS
  --against "ID OPTION=VALUE ..."...  another model; also takes label=NAME and, in a backtest, from=DATE
  --vary OPTION=A,B,...      enter the --model once for each value
  --grid scaled|paper        compare only: add the usual variants and lags, under these priors

BACKTEST
  --origin DATE              the last date that the first forecast sees (halfway through the series)
  --every N                  periods from one origin to the next (${backtestDefaults.every})
  --horizons H,H,...         steps ahead to score (${backtestDefaults.horizons})
  --period FROM..TO...       also score the outcomes between these dates
  --train-from DATE          the first date that the --model learns from
  --iterations N             kept from each of two chains at each origin (${backtestDefaults.iterations})`;

function describeDefault(option: Option): string {
  if (option.kind === 'number' && option.default === null) return option.whenEmpty ?? 'none';
  return String(option.default) || 'none';
}

function describeModel({ id, name, authors, description, options }: Model): string {
  const lines = Object.entries(options).map(
    ([name, option]) =>
      `  ${name}: ${describeValues(option)} (default: ${describeDefault(option)})\n      ${option.help}`,
  );
  return [`${id}: ${name}. ${authors}.`, description, ...lines].join('\n');
}

export function modelsCommand(args: string[]): void {
  const ids = parseArguments('models', args).positionals;
  console.log((ids.length ? ids.map(findModel) : models).map(describeModel).join('\n\n'));
}

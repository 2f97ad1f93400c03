import { parseBacktestSpec } from '../analysis/backtest/plan.ts';
import { selectForecasts } from '../analysis/backtest/standings.ts';
import { calibrationTable, standingsTable } from '../analysis/backtest/tables.ts';
import { backtestLimits, type Backtest, type BacktestInput, type Period } from '../analysis/backtest/types.ts';
import { specLimits } from '../analysis/spec/spec.ts';
import { backtest } from '../index.ts';
import { backtestInputOf } from '../publish/stored/config.ts';
import { Refusal } from '../series/refusal.ts';
import { parseArguments } from './arguments.ts';
import { withContext } from './context.ts';
import { entriesFromFlags, readContestFile } from './entry-flags.ts';
import { wholeNumberFlag } from './flags.ts';
import { publish } from './output.ts';
import { loadSeries } from './series-flags.ts';
import { exhibitLines, remarkLines, safeText } from './text.ts';

function readPeriod(text: string): Period {
  const ends = text.split('..').map((end) => end.trim() || undefined);
  if (ends.length === 2) return { from: ends[0], to: ends[1] };
  throw new Refusal(`--period takes FROM..TO, with either end optional, not “${text}”.`);
}

function textOf(found: Backtest): string {
  const { name, spec, standings } = found;
  return safeText([
    `${name}, forecast from ${spec.origin} on`,
    ...standings.flatMap((own) => [...exhibitLines(standingsTable(own)), own.verdict]),
    ...calibrationTable(found, selectForecasts(found, spec.horizons[0])).flatMap(exhibitLines),
    ...remarkLines(found),
  ]);
}

export async function backtestCommand(args: string[]): Promise<void> {
  const parsed = parseArguments('backtest', args);
  const flags = parsed.values;
  const found = await withContext('backtest', parsed, async ({ pool, input, show }) => {
    const { config } = input;
    const ofProject = config?.backtest ? backtestInputOf(config.spec, config.backtest) : config?.spec;
    const { first, ...base } = await readContestFile<Partial<BacktestInput>>(flags, parseBacktestSpec, { ofProject });
    const from = flags['train-from'];
    const given: BacktestInput = {
      ...base,
      entries: entriesFromFlags(
        first.map((entry) => ({ ...entry, from: from ?? entry.from })),
        flags,
      ),
      origin: flags.origin ?? base.origin,
      every: wholeNumberFlag('every', flags.every, 1, 1_000_000) ?? base.every,
      horizons:
        flags.horizons
          ?.split(',')
          .flatMap((text) => wholeNumberFlag('horizons', text.trim(), 1, specLimits.horizon) ?? []) ?? base.horizons,
      periods: flags.period?.map(readPeriod) ?? base.periods,
      iterations: wholeNumberFlag('iterations', flags.iterations, 50, backtestLimits.iterations) ?? base.iterations,
    };

    const { series, choices } = await loadSeries(input, flags, base.series ?? {});
    const scored = await backtest(
      series,
      { ...given, series: choices },
      {
        pool,
        onProgress: ({ fraction, secondsLeft }) =>
          show(
            `${Math.round(100 * fraction)}%${secondsLeft === undefined ? '' : `, about ${Math.ceil(secondsLeft)} s left`}`,
          ),
      },
    );
    if (flags.out) await publish(flags.out, { backtest: scored }, input, series.units);
    return scored;
  });
  console.log(flags.json ? JSON.stringify(found) : textOf(found));
}

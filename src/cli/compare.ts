import { parseComparisonSpec } from '../analysis/compare/plan.ts';
import type { Comparison, ComparisonInput } from '../analysis/compare/types.ts';
import { gridOfModels } from '../analysis/spec/grid.ts';
import { compare } from '../index.ts';
import { comparisonInputOf } from '../publish/stored/config.ts';
import { Refusal } from '../series/refusal.ts';
import { looksLikeCounts } from '../series/values.ts';
import { parseArguments } from './arguments.ts';
import { withContext } from './context.ts';
import { entriesFromFlags, readContestFile } from './entry-flags.ts';
import { samplingFromFlags } from './model-flags.ts';
import { publish } from './output.ts';
import { loadSeries } from './series-flags.ts';
import { exhibitLines, formatterFor, remarkLines, safeText, tableLines } from './text.ts';

function textOf(found: Comparison): string {
  const { name, dates, headline, exhibits, average } = found;
  const steps = average?.forecast ?? [];
  const rows = steps.map(({ date, median, lower, upper }) => [date, median, lower, upper]);
  const format = formatterFor(steps.flatMap(({ lower, upper }) => [lower, upper]));
  return safeText([
    `${name}, ${dates[0]} to ${dates[dates.length - 1]}`,
    '',
    headline,
    ...exhibits.flatMap(exhibitLines),
    ...tableLines('The average forecast', ['Date', 'Median', '5%', '95%'], rows, format),
    ...remarkLines(found),
  ]);
}

export async function compareCommand(args: string[]): Promise<void> {
  const parsed = parseArguments('compare', args);
  const flags = parsed.values;
  const { grid } = flags;
  if (grid !== undefined && grid !== 'scaled' && grid !== 'paper')
    throw new Refusal(`--grid takes the priors to use, scaled or paper, not “${grid}”.`);
  const found = await withContext('compare', parsed, async ({ pool, input, show }) => {
    const { config } = input;
    const { first, ...base } = await readContestFile<Partial<ComparisonInput>>(flags, parseComparisonSpec, {
      ofProject: config?.comparison ? comparisonInputOf(config.spec, config.comparison.entries) : config?.spec,
      hasOthers: Boolean(grid || flags.against),
    });
    const { series, choices } = await loadSeries(input, flags, base.series ?? {});
    const entries = [
      ...entriesFromFlags(first, flags),
      ...(grid ? gridOfModels(looksLikeCounts(series.values), grid) : []),
    ];
    const given = { ...base, ...samplingFromFlags(flags, base), entries, series: choices };
    const comparison = await compare(series, given, {
      pool,
      onProgress: ({ fraction, name }) => show(`${Math.round(100 * fraction)}%: ${name}`),
    });
    if (flags.out) await publish(flags.out, { comparison }, input, series.units);
    return comparison;
  });
  console.log(flags.json ? JSON.stringify(found) : textOf(found));
}

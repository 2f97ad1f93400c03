import { join } from 'node:path';
import { parseArgs } from 'node:util';
import { finalResult } from '../analysis/fit/analyse.ts';
import { drawsBehind } from '../analysis/fit/draws-behind.ts';
import type { SpecInput } from '../analysis/spec/spec.ts';
import type { Result } from '../analysis/summary/result.ts';
import { toCsv } from '../publish/formats/csv.ts';
import { slug, uniqueNames } from '../publish/formats/plain.ts';
import { drawsCsvData } from '../publish/tables/draws.ts';
import { isRefusal, Refusal } from '../series/refusal.ts';
import { fitFlags, idleOptionWarnings, readSpecFile, specFromFlags } from './model-flags.ts';
import { publish, writeFiles, type OutputFlags } from './output.ts';
import { textReport } from './report.ts';
import { columnsOf, loadSeries, seriesFlags, type SeriesFlagValues } from './series-flags.ts';
import { safeText } from './text.ts';
import { runFlags, withWorkbench, type Workbench } from './workbench.ts';

type Flags = SeriesFlagValues & OutputFlags & { draws?: boolean; json?: boolean };

async function fitOne({ pool, input, show }: Workbench, given: SpecInput, flags: Flags): Promise<Result> {
  const idle = idleOptionWarnings(given);
  const { series, choices } = await loadSeries(input, flags, given.series ?? {});
  const found = await finalResult(pool, { ...given, series: choices }, series, {
    onProgress: ({ stage, fraction }) => show(`${series.name}: ${stage} ${Math.round(100 * fraction)}%`),
  });
  const result = { ...found, warnings: [...found.warnings, ...idle] };
  if (flags.out) await publish(flags.out, { result }, input);
  if (flags.out && flags.draws)
    await writeFiles(flags.out, { 'draws.csv': toCsv(drawsCsvData(await drawsBehind(pool, result, series))) });
  return result;
}

type Outcome = { column: string; folder?: string } & ({ result: Result } | { refusal: string });

function summaryCsv(outcomes: Outcome[]): string {
  const rows = outcomes.map((outcome) => {
    if ('refusal' in outcome) return [outcome.column, null, null, null, null, outcome.refusal];
    const { breaks, breakCount, headline } = outcome.result;
    return [
      outcome.column,
      outcome.folder,
      breaks.length,
      breaks.map(({ date }) => date).join(' '),
      1 - breakCount[0],
      headline,
    ];
  });
  return toCsv({ header: ['Column', 'Folder', 'Breaks', 'Dates', 'Chance of any break', 'Headline'], rows });
}

/** A column that is refused does not stop the others. */
async function fitEveryColumn(workbench: Workbench, given: SpecInput, flags: Flags): Promise<Outcome[]> {
  const outcomes: Outcome[] = [];
  const unique = uniqueNames();
  for (const column of await columnsOf(workbench.input, flags, { ...given.series, column: undefined })) {
    const folder = flags.out && unique(slug(column));
    const out = flags.out && folder && join(flags.out, folder);
    try {
      outcomes.push({ column, folder, result: await fitOne(workbench, given, { ...flags, column, out }) });
    } catch (error) {
      if (!isRefusal(error)) throw error;
      outcomes.push({ column, refusal: error.message });
    }
  }
  if (flags.out) await writeFiles(flags.out, { 'summary.csv': summaryCsv(outcomes) });
  return outcomes;
}

export async function fitCommand(args: string[], workerScript: URL): Promise<void> {
  const options = {
    ...seriesFlags,
    ...fitFlags,
    ...runFlags,
    draws: { type: 'boolean' },
    'all-columns': { type: 'boolean' },
  } as const;
  const parsed = parseArgs({ args, options, allowPositionals: true });
  const flags = parsed.values;
  if (flags.draws && !flags.out) throw new Refusal('--draws writes a file, so name its folder with --out.');
  if (flags['all-columns'] && flags.column) throw new Refusal('Give either --column or --all-columns.');
  const found = await withWorkbench('fit', parsed, workerScript, async (workbench) => {
    const given = specFromFlags(flags, await readSpecFile(flags.spec, workbench.input.config?.spec));
    return flags['all-columns'] ? fitEveryColumn(workbench, given, flags) : fitOne(workbench, given, flags);
  });
  if (!Array.isArray(found)) return console.log(flags.json ? JSON.stringify(found) : textReport(found));

  const texts = found.flatMap((outcome) => ('result' in outcome ? [textReport(outcome.result)] : []));
  console.log(flags.json ? JSON.stringify(found) : texts.join('\n\n\n'));
  const refusals = found.flatMap((outcome) =>
    'refusal' in outcome ? [`${safeText([outcome.column])}: ${outcome.refusal}`] : [],
  );
  if (refusals.length > 0)
    throw new Refusal([`${refusals.length} of ${found.length} columns could not be analysed.`, ...refusals].join('\n'));
}

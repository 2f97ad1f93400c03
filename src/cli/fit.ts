import { join } from 'node:path';
import { drawsBehind } from '../analysis/fit/draws-behind.ts';
import { isNumericalFault } from '../analysis/run/finite.ts';
import type { SpecInput } from '../analysis/spec/spec.ts';
import type { Result } from '../analysis/summary/result.ts';
import { fit } from '../index.ts';
import { toCsv } from '../publish/formats/csv.ts';
import { uniqueSlugs } from '../publish/formats/names.ts';
import type { Presentation } from '../publish/presentation.ts';
import { drawsCsvData } from '../publish/tables/draws.ts';
import { isRefusal, Refusal } from '../series/refusal.ts';
import { parseArguments } from './arguments.ts';
import { withContext, type CommandContext } from './context.ts';
import { presentationFromFlags, settledChange, thresholdOf, withNegativesJoined } from './forecast.ts';
import { readSpecFile, specFromFlags } from './model-flags.ts';
import { publish, shownFrom, withPresentation, writeFiles, type OutputFlags } from './output.ts';
import { textReport } from './report.ts';
import { scenariosOfProject } from './scenarios.ts';
import { columnsOf, loadSeries, type SeriesFlagValues } from './series-flags.ts';
import { safeText } from './text.ts';

type Flags = SeriesFlagValues & OutputFlags & { change: Presentation; draws?: boolean; json?: boolean };

/** A result, and its text for a terminal. */
type Fitted = { result: Result; text: string };

async function fitOne(context: CommandContext, given: SpecInput, flags: Flags): Promise<Fitted> {
  const { pool, input, show } = context;
  const { change } = flags;
  const inherited = input.config?.presentation?.originalUnits;
  const { series, choices } = await loadSeries(input, flags, given.series ?? {});
  const result = await fit(
    series,
    { ...given, series: choices, threshold: thresholdOf(change, series, inherited) },
    {
      pool,
      onProgress: ({ stage, fraction }) => show(`${series.name}: ${stage} ${Math.round(100 * fraction)}%`),
    },
  );
  const presented = withPresentation(input, result, settledChange(change, result, inherited));
  if (flags.out)
    await publish(flags.out, { result, scenarios: await scenariosOfProject(context, result, series) }, presented);
  if (flags.out && flags.draws)
    await writeFiles(flags.out, { 'draws.csv': toCsv(drawsCsvData(await drawsBehind(pool, result, series))) });
  return { result, text: flags.json ? '' : textReport(shownFrom(result, presented)) };
}

type Outcome = { column: string; folder?: string } & (Fitted | { refusal: string });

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

/** A column that is refused, or whose arithmetic fails, does not stop the others. */
async function fitEveryColumn(context: CommandContext, given: SpecInput, flags: Flags): Promise<Outcome[]> {
  const columns = await columnsOf(context.input, flags, { ...given.series, column: undefined });
  const folders = flags.out ? uniqueSlugs(columns) : [];
  const outcomes: Outcome[] = [];
  const waiting = columns.entries();
  let done = 0;
  async function fitWaiting(): Promise<void> {
    for (const [index, column] of waiting) {
      const folder = folders[index];
      const out = flags.out && folder && join(flags.out, folder);
      context.show(`${done} of ${columns.length} columns done`);
      try {
        const fitted = await fitOne({ ...context, show() {} }, given, { ...flags, column, out });
        outcomes[index] = { column, folder, ...fitted };
      } catch (error) {
        if (!isRefusal(error) && !isNumericalFault(error)) throw error;
        outcomes[index] = { column, refusal: error.message };
      }
      done++;
    }
  }
  // Two columns to a worker, so that none waits while the next is read or written.
  await Promise.all(Array.from({ length: 2 * context.pool.size }, fitWaiting));
  if (flags.out) await writeFiles(flags.out, { 'summary.csv': summaryCsv(outcomes) });
  return outcomes;
}

export async function fitCommand(args: string[]): Promise<void> {
  const parsed = parseArguments('fit', withNegativesJoined(args));
  const flags = { ...parsed.values, change: presentationFromFlags(parsed.values) };
  if (flags.draws && !flags.out) throw new Refusal('--draws writes a file, so name its folder with --out.');
  if (flags['all-columns'] && flags.column) throw new Refusal('Give either --column or --all-columns.');
  const found = await withContext('fit', parsed, async (context) => {
    const given = specFromFlags(flags, await readSpecFile(flags.spec, context.input.config?.spec));
    return flags['all-columns'] ? fitEveryColumn(context, given, flags) : fitOne(context, given, flags);
  });
  if (!Array.isArray(found)) return console.log(flags.json ? JSON.stringify(found.result) : found.text);

  const texts = found.flatMap((outcome) => ('result' in outcome ? [outcome.text] : []));
  console.log(
    flags.json ? JSON.stringify(found.map((outcome) => ({ ...outcome, text: undefined }))) : texts.join('\n\n\n'),
  );
  const refusals = found.flatMap((outcome) =>
    'refusal' in outcome ? [`${safeText([outcome.column])}: ${outcome.refusal}`] : [],
  );
  if (refusals.length > 0)
    throw new Refusal([`${refusals.length} of ${found.length} columns could not be analysed.`, ...refusals].join('\n'));
}

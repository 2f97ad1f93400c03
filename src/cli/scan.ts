import { finalOf } from '../analysis/run/run.ts';
import type { Scan, ScanInput, ScanProgress } from '../analysis/scan/types.ts';
import { parsePanelChoices } from '../import/choices-schema.ts';
import { readPanel } from '../import/panel/read-panel.ts';
import type { PanelReading } from '../import/reading.ts';
import { streamScan } from '../library/analyses.ts';
import { modelName } from '../models/list.ts';
import { scanCaption } from '../publish/scan/caption.ts';
import { commonBreaksTable, recentTable, seriesBreaksTable } from '../publish/scan/tables.ts';
import { scanInputOf } from '../publish/stored/config.ts';
import { Refusal } from '../series/refusal.ts';
import { listInWords } from '../series/words.ts';
import { parseArguments } from './arguments.ts';
import { withContext } from './context.ts';
import type { Input } from './input.ts';
import { readSpecFile, specFromFlags } from './model-flags.ts';
import { publish } from './output.ts';
import { choicesFromFlags, explain } from './series-flags.ts';
import { blockLines, remarkLines, safeText } from './text.ts';

type Flags = ReturnType<typeof parseArguments<'scan'>>['values'];

function textOf(scan: Scan, input: Input): string {
  const { dates, spec, series, commonBreaks } = scan;
  const common = commonBreaksTable(scan);
  const steady = series.filter(({ status, breaks }) => status === 'fitted' && breaks.length === 0);
  const refusals = series.flatMap(({ name, refusal }) => (refusal === undefined ? [] : `  ${name}: ${refusal}`));
  return safeText([
    `${scanCaption(input.data, scan).title}, ${dates[0]} to ${dates.at(-1)}, model “${modelName(spec.model)}”`,
    '',
    scan.headline,
    ...scan.findings.map((sentence) => `- ${sentence}`),
    // A terminal cannot wrap a cell, so the members follow the table.
    ...blockLines({
      ...common,
      columns: common.columns.slice(0, -1),
      rows: common.rows.map((row) => row.slice(0, -1)),
    }),
    ...commonBreaks.flatMap(({ members }, index) =>
      members.length > 0 ? `  In ${common.rows[index][0]}: ${listInWords(members)}.` : [],
    ),
    ...blockLines(recentTable(scan)),
    ...blockLines(seriesBreaksTable(scan, series)),
    ...(steady.length > 0 ? ['', `No break in ${listInWords(steady.map(({ name }) => name))}.`] : []),
    ...(refusals.length > 0 ? ['', 'Refused', ...refusals] : []),
    ...remarkLines(scan),
  ]);
}

/** The settings of a scan or of a fit, overridden by the flags. */
async function inputFromFlags({ column, ...flags }: Flags, { config }: Input): Promise<ScanInput> {
  const byOf = (stored?: string) => (flags.by === '' ? undefined : (flags.by ?? stored));
  const ofProject = config && scanInputOf(config.spec, { ...config.scan, by: byOf(config.scan?.by) });
  const content = await readSpecFile(flags.spec, ofProject);
  const isRecord = content instanceof Object && !Array.isArray(content);
  const { columns, by, ...ofFit }: ScanInput = isRecord ? content : {};
  const { series = {}, model, options, seed } = specFromFlags(flags, isRecord ? ofFit : content);
  const stored = parsePanelChoices({ columns, by });
  const choices = { series: choicesFromFlags(flags, series), columns: column ?? stored.columns, by: byOf(stored.by) };
  return { ...choices, model, options, seed };
}

/** `--column` names series and, in a stacked file, the column of values too. A spec keeps the two apart. */
function asRead(given: ScanInput, { by, offered, valueColumns }: PanelReading): ScanInput {
  const { column: stored, ...choices } = given.series ?? {};
  const values = given.columns?.filter((name) => valueColumns.includes(name) && !offered.includes(name)) ?? [];
  const [column = stored] = values;
  const columns = values.length === 1 ? given.columns?.filter((name) => name !== column) : given.columns;
  const series = valueColumns.length > 0 && values.length < 2 && column ? { ...choices, column } : choices;
  return { ...given, series, columns: columns?.length ? columns : undefined, by };
}

export async function scanCommand(args: string[]): Promise<void> {
  const parsed = parseArguments('scan', args);
  const flags = parsed.values;
  const text = await withContext('scan', parsed, async ({ pool, input, show }) => {
    const given = await inputFromFlags(flags, input);
    const reading = await readPanel(input.data.bytes, given);
    const { panel, problem } = reading;
    if (!panel) throw new Refusal(problem && explain(problem));
    const onProgress = ({ stage, done, fraction }: ScanProgress) =>
      show(`${stage}: ${done} of ${panel.series.length} series, ${Math.round(100 * fraction)}%`);
    const scan = await finalOf(streamScan(panel, asRead(given, reading), { pool, onProgress }));
    const first = reading.choices[scan.series.findIndex(({ status }) => status === 'fitted')];
    if (flags.out) await publish(flags.out, { scan, first }, input);
    return flags.json ? JSON.stringify(scan) : textOf(scan, input);
  });
  console.log(text);
}

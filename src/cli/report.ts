import type { Result } from '../analysis/summary/result.ts';
import { modelName } from '../models/list.ts';
import { modelWords } from '../publish/command/command.ts';
import { narrationOf, type ShownResult } from '../publish/shown-result.ts';
import { baiPerronAnswer, baiPerronNotes, baiPerronTables } from '../publish/tables/bai-perron.ts';
import { regimeColumns } from '../publish/tables/regimes.ts';
import { cellText } from '../publish/tables/table-data.ts';
import { percent } from '../series/words.ts';
import { forecastLines } from './forecast.ts';
import { exhibitLines, formatterFor, plain, remarkLines, safeText, tableLines } from './text.ts';

function baiPerronLines(result: Result): string[] {
  const { baiPerron, baiPerronRefusal } = result;
  if (!baiPerron) return baiPerronRefusal ? ['', baiPerronRefusal] : [];
  const tables = baiPerronTables(result).flatMap(({ title, columns, rows }) =>
    tableLines(
      title,
      columns.map(({ label }) => label),
      rows.map((row) => row.map(cellText)),
      plain,
    ),
  );
  return ['', baiPerronAnswer(baiPerron), ...baiPerronNotes(baiPerron).map((note) => `- ${note}`), ...tables];
}

/** A result as text for a terminal. */
export function textReport(shown: ShownResult): string {
  const { result, presentation = {}, leftOut = [] } = shown;
  const { title = result.name, units, source, notes = [], spans = [] } = presentation;
  const { headline, findings } = narrationOf(shown);
  const { dates, spec, logEvidence } = result;
  const format = formatterFor(result.values);
  const breaks = result.breaks.map(({ date, from, to, probability, imposed }) =>
    imposed ? [date, '', 'set by you'] : [date, `${from} to ${to}`, percent(probability)],
  );
  const annotations = [
    ...notes.map(({ date, text }) => [date, text]),
    ...spans.map(({ from, to, label }) => [`${from} to ${to}`, label]),
  ];
  const columns = regimeColumns(result);
  const regimes = result.regimes.map(({ from, to }, row) => [
    from,
    to,
    ...columns.map(({ estimates }) => estimates[row].mean),
  ]);
  const parameters = Object.values(result.parameters).map(({ label, mean, sd, ess, rhat }) => [
    label,
    mean,
    sd,
    ess && Math.round(ess),
    rhat,
  ]);
  const evidence =
    logEvidence &&
    `Log evidence ${logEvidence.value.toFixed(2)}${logEvidence.se ? ` ± ${logEvidence.se.toFixed(2)}` : ''} (${logEvidence.method})`;
  const lines = [
    `${title}, ${dates[0]} to ${dates[dates.length - 1]}, model “${modelName(spec.model)}”`,
    ...(units ? [`Units: ${units}`] : []),
    ...(source ? [`Source: ${source}`] : []),
    ...(result.choice ? [`To fit its leading form alone: ${modelWords(result.choice).join(' ')}`] : []),
    '',
    headline,
    ...findings.map(({ text }) => `- ${text}`),
    ...tableLines('Breaks', ['Date', '90% window', 'Probability'], breaks, format),
    ...baiPerronLines(result),
    ...tableLines('Your notes and spans', ['Date', 'Text'], annotations, format),
    ...tableLines('Regimes', ['From', 'To', ...columns.map(({ label }) => label)], regimes, format),
    ...forecastLines(shown),
    ...tableLines(
      'Parameters',
      ['', 'Mean', 'S.d.', 'Effective draws', 'R-hat'],
      result.allowsBreaks ? parameters : [],
      plain,
    ),
    ...result.exhibits.flatMap(exhibitLines),
    ...(evidence ? ['', evidence] : []),
    ...remarkLines({ notes: result.notes, warnings: [...result.warnings, ...leftOut] }),
  ];
  return safeText(lines);
}

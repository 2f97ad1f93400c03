import { changesInWords, percent } from '../analysis/headline.ts';
import type { Result } from '../analysis/result.ts';
import type { TableExhibit } from '../models/exhibit.ts';
import { harmless } from './series-flags.ts';

type Cell = string | number | null | undefined;

/** Four significant digits, and more where a large offset would hide the differences. */
function formatter(values: (number | null)[]): (value: number) => string {
  const present = values.filter((value) => value !== null);
  const [low, high] = [present.reduce((a, b) => Math.min(a, b)), present.reduce((a, b) => Math.max(a, b))];
  const extra = Math.max(0, Math.floor(Math.log10(Math.max(-low, high) / (high - low))));
  return (value) => String(Number(value.toPrecision(Math.min(15, 4 + extra))));
}

function table(title: string, header: string[], rows: Cell[][], format: (value: number) => string): string[] {
  if (rows.length === 0) return [];
  const texts = [header, ...rows].map((row) =>
    row.map((cell) => (typeof cell === 'number' ? format(cell) : (cell ?? '–'))),
  );
  const widths = header.map((_, column) => texts.reduce((widest, row) => Math.max(widest, row[column].length), 0));
  const isNumeric = header.map((_, column) => rows.some((row) => typeof row[column] === 'number'));
  const line = (row: string[]) =>
    row.map((text, column) => text[isNumeric[column] ? 'padStart' : 'padEnd'](widths[column]));
  return ['', title, ...texts.map((row) => `  ${line(row).join('  ')}`.trimEnd())];
}

const plain = (value: number) => String(Number(value.toPrecision(4)));

function exhibitTable({ title, help, columns, rows }: TableExhibit): string[] {
  const cells = rows.map((row) =>
    row.map((cell, i) => (columns[i].format === 'percent' && typeof cell === 'number' ? percent(cell) : cell)),
  );
  const header = columns.map(({ label }) => label);
  return table(`${title}${/[.?]$/.test(title) ? '' : '.'} ${help}`, header, cells, plain);
}

/** A result as text for a terminal. */
export function textReport(result: Result): string {
  const { name, dates, spec, logEvidence, paths } = result;
  const format = formatter(result.values);
  const breaks = result.breaks.map((found) => [
    found.date,
    `${found.from} to ${found.to}`,
    percent(found.probability),
    changesInWords(found, paths),
  ]);
  const regimes = result.regimes.map(({ from, to, estimates }) => [
    from,
    to,
    ...paths.map(({ id }) => estimates[id].mean),
  ]);
  const forecast = result.forecast.map(({ date, median, lower, upper, breakChance }) => [
    date,
    median,
    lower,
    upper,
    percent(breakChance),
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
    `${name}, ${dates[0]} to ${dates[dates.length - 1]}, model ${spec.model}`,
    '',
    result.headline,
    ...table('Breaks', ['Date', '90% window', 'Probability', 'What changed'], breaks, format),
    ...table('Regimes', ['From', 'To', ...paths.map(({ label }) => label)], regimes, format),
    ...table('Forecast', ['Date', 'Median', '5%', '95%', 'New break by then'], forecast, format),
    ...table(
      'Parameters',
      ['', 'Mean', 'S.d.', 'Effective draws', 'R-hat'],
      result.allowsBreaks ? parameters : [],
      plain,
    ),
    ...result.exhibits.flatMap((exhibit) => (exhibit.kind === 'table' ? exhibitTable(exhibit) : [])),
    '',
    ...(evidence ? [evidence] : []),
    ...result.notes.map((note) => `Note: ${note}`),
    ...result.warnings.map((warning) => `Warning: ${warning}`),
  ];
  return lines.map(harmless).join('\n');
}

import type { CsvData } from '../tables/table-data.ts';

/** Where a spreadsheet would see a formula begin. Some split at a semicolon, a tab or a line's end, quoted or not. */
const formulaStart = /(^|[;\t\r\n])(?=[\s"]*[=+\-@＝＋－＠])/g;

function field(value: CsvData['rows'][number][number]): string {
  if (typeof value !== 'string') return String(value ?? '');
  const text = value.replace(formulaStart, "$1'");
  return /[",;\t\r\n]/.test(text) ? `"${text.replaceAll('"', '""')}"` : text;
}

export function toCsv({ header, rows }: CsvData): string {
  const text = [header, ...rows].map((row) => `${row.map(field).join(',')}\n`).join('');
  // Without the mark Excel garbles accents; with it, plain files would trouble other readers for nothing.
  return /\P{ASCII}/u.test(text) ? `\uFEFF${text}` : text;
}

import type { Result } from '../../src/analysis/summary/result.ts';
import type { SeriesChoices } from '../../src/import/choices.ts';
import type { TableExhibit } from '../../src/models/exhibit.ts';
import type { OptionValues } from '../../src/models/options/options.ts';

/** A figure's name, its printed value, and ours. */
export type Comparison = [string, string, string];

/** Fits a file under the paper's priors. Undefined where the file is neither a demo nor in the data folder. */
export type FitFile = (
  file: string,
  series: SeriesChoices,
  model: string,
  options: OptionValues,
) => Promise<Result | undefined>;

export type Paper = (fit: FitFile) => Promise<Comparison[]>;

export const rounded = (value: number | undefined, decimals = 2): string =>
  value === undefined ? 'none' : value.toFixed(decimals).replace('-', '−');

export const evidenceOf = ({ logEvidence }: Result): string =>
  rounded(logEvidence?.value) + (logEvidence?.se ? ` ± ${rounded(logEvidence.se)}` : '');

export const datesOf = ({ breaks }: Result): string => breaks.map(({ date }) => date).join(', ');

/** The numbers in the column of that name, in whichever of the result's tables has it. */
export function columnOf({ exhibits }: Result, label: string, decimals: number): string {
  const place = ({ columns }: TableExhibit) => columns.findIndex((column) => column.label === label);
  const table = exhibits.filter((exhibit) => exhibit.kind === 'table').find((own) => place(own) >= 0);
  if (!table) throw new Error(`No table has the column “${label}”.`);
  return table.rows.map((row) => rounded(Number(row[place(table)]), decimals)).join(', ');
}

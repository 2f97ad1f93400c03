import type { Backtest, BacktestInput } from '../../src/analysis/backtest/types.ts';
import type { SpecInput } from '../../src/analysis/spec/spec.ts';
import type { Result } from '../../src/analysis/summary/result.ts';
import type { SeriesChoices } from '../../src/import/choices.ts';
import type { TableExhibit } from '../../src/models/exhibit.ts';
import type { OptionValues } from '../../src/models/options/options.ts';
import { compareNumbers, monteCarloMargin, within, type Comparison } from '../comparison.ts';

/** Fits a file under the paper's priors. Undefined where the file is neither a demo nor in the data folder. */
export type FitFile = (
  file: string,
  series: SeriesChoices,
  model: string,
  options: OptionValues,
  settings?: SpecInput,
) => Promise<Result | undefined>;

/** Backtests a file, with the entries' options as they are given. Undefined where the file is not found. */
export type BacktestFile = (file: string, series: SeriesChoices, spec: BacktestInput) => Promise<Backtest | undefined>;

export type Paper = (fit: FitFile, backtest: BacktestFile) => Promise<Comparison[]>;

/** A run aims at a standard error of 0.05. It cannot widen its own bound by reporting a far larger one. */
const largestEvidenceError = 0.1;

/** An independent estimate, with its standard error, or the margin that it is known to. */
type Reference = { value: number } & ({ se: number } | { margin: number });

export function compareEvidence(name: string, printed: string | undefined, result: Result, reference: Reference) {
  const { value, se = 0 } = result.logEvidence ?? {};
  const ownError = Math.min(se, largestEvidenceError);
  const margin =
    'se' in reference ? monteCarloMargin(ownError, reference.se) : reference.margin + monteCarloMargin(ownError);
  return compareNumbers({ name, printed, basis: 'independent' }, [value], [within(reference.value, margin)]);
}

/** `chances` holds the independent probability of a break at each date. */
export function compareBreakChances(
  { subject, printed }: { subject: string; printed?: string },
  { dates, breakProbability }: Result,
  chances: Record<string, number>,
  margin: number,
): Comparison {
  return compareNumbers(
    { name: `${subject} in ${Object.keys(chances).join(', ')}`, printed, basis: 'independent' },
    Object.keys(chances).map((date) => breakProbability[dates.indexOf(date)]),
    Object.values(chances).map((chance) => within(chance, margin)),
  );
}

export const datesOf = ({ breaks }: Result): string[] => breaks.map(({ date }) => date);

/** The numbers in the column of that name, in whichever of the result's tables has it. */
export function columnOf({ exhibits }: Result, label: string): number[] {
  const place = ({ columns }: TableExhibit) => columns.findIndex((column) => column.label === label);
  const table = exhibits.filter((exhibit) => exhibit.kind === 'table').find((own) => place(own) >= 0);
  if (!table) throw new Error(`No table has the column “${label}”.`);
  return table.rows.map((row) => Number(row[place(table)]));
}

import * as labels from '../../import/choice-labels.ts';
import type { SeriesChoices } from '../../import/choices.ts';
import { flagText } from './shell.ts';

export interface Flag {
  choice: keyof SeriesChoices;
  argument: string;
  help: string;
  /** A list repeats its flag; pairs repeat it with NAME=VALUE. */
  shape?: 'list' | 'pairs';
  numeric?: boolean;
}

const among = (options: Record<string, string>) => Object.keys(options).join(', ');

const flagTable = {
  column: { choice: 'column', argument: 'NAME', help: 'the column to analyse, by name or number' },
  filter: { choice: 'filter', argument: 'COLUMN=VALUE', help: 'pick one of several stacked series', shape: 'pairs' },
  join: { choice: 'join', argument: 'COLUMN', help: 'read one series across changes in this label', shape: 'list' },
  frequency: { choice: 'frequency', argument: 'F', help: 'pick among those in the file; none ignores the dates' },
  from: { choice: 'from', argument: 'DATE', help: 'the first date to keep' },
  to: { choice: 'to', argument: 'DATE', help: 'the last date to keep' },
  'carry-forward': {
    choice: 'carryForward',
    argument: 'F',
    help: 'repeat each value until the next, at this frequency',
  },
  aggregate: { choice: 'aggregate', argument: 'F', help: among(labels.periodLabels) },
  'aggregate-by': { choice: 'aggregateBy', argument: 'HOW', help: among(labels.aggregatorLabels) },
  gaps: { choice: 'gaps', argument: 'WHAT', help: `a period with no row, in a sum: ${among(labels.gapLabels)}` },
  transform: { choice: 'transform', argument: 'NAME', help: among(labels.transformLabels) },
  predictor: { choice: 'predictors', argument: 'NAME', help: 'another column to regress on', shape: 'list' },
  sheet: { choice: 'sheet', argument: 'NAME', help: 'a sheet, or a file in a zip, by name or number' },
  table: { choice: 'table', argument: 'N', help: 'which of several tables, from 1', numeric: true },
  encoding: { choice: 'encoding', argument: 'NAME', help: 'utf-8, utf-16le, windows-1252, ...' },
  separator: { choice: 'separator', argument: 'NAME', help: among(labels.separatorLabels) },
  layout: { choice: 'layout', argument: 'WAY', help: `how the dates run: ${among(labels.layoutLabels)}` },
  'header-row': { choice: 'headerRow', argument: 'N', help: 'the line with the names; 0 for none', numeric: true },
  'skip-line': { choice: 'skipLines', argument: 'N', help: 'leave a line out', shape: 'list', numeric: true },
  'date-column': { choice: 'dateColumns', argument: 'NAME', help: 'the dates, or a part of them', shape: 'list' },
  'date-order': { choice: 'dateOrder', argument: 'ORDER', help: among(labels.dateOrderLabels) },
  'century-start': { choice: 'centuryStart', argument: 'YEAR', help: 'the earliest two-digit year', numeric: true },
  'time-zone': { choice: 'timeZone', argument: 'ZONE', help: 'date the rows by its clock: Europe/Berlin, +01:00' },
  decimal: { choice: 'decimal', argument: 'MARK', help: among(labels.decimalLabels) },
  missing: { choice: 'missing', argument: 'TEXT', help: 'a cell text that means no value', shape: 'list' },
  replace: {
    choice: 'replace',
    argument: 'TEXT=NUMBER',
    help: 'what a cell stands for',
    shape: 'pairs',
    numeric: true,
  },
  repeats: { choice: 'repeats', argument: 'HOW', help: `for a repeated date: ${among(labels.combinerLabels)}` },
} satisfies Record<string, Flag>;

export type FlagName = keyof typeof flagTable;

export const flagList = Object.entries(flagTable) as [FlagName, Flag][];

/** The flags that make these choices. */
export function seriesFlagWords(choices: SeriesChoices): string[] {
  return flagList.flatMap(([name, { choice, shape }]) => {
    const value = choices[choice];
    if (value === undefined) return [];
    const texts = shape === 'pairs' ? Object.entries(value).map((pair) => pair.join('=')) : [value].flat().map(String);
    return texts.map((text) => flagText(name, text));
  });
}

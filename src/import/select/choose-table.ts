// Picks the sheet, and the table in it, that best fit what the user asked for.
import type { Frequency } from '../../series/series.ts';
import { plural } from '../../series/words.ts';
import type { SeriesChoices } from '../choices.ts';
import { maxBy, lastResultCache, range, unique } from '../collections.ts';
import { sampleSize } from '../dates/anchor.ts';
import type { DateSource } from '../dates/find.ts';
import { partNamed } from '../dates/names.ts';
import { detectLayout, type GridLayout } from '../layout/detect.ts';
import type { Table } from '../layout/table.ts';
import { ReadingError, listOf, maxFixes, quote, shorten } from '../problem.ts';
import type { Reading } from '../reading.ts';
import { isBlank, type Sheet } from '../source/grid.ts';
import type { Source } from '../source/open.ts';
import { fieldsNamed, sameText } from './fields.ts';
import { columnObservations } from './observations.ts';
import { outline } from './pick.ts';
import { groupByPrecision } from './timeline.ts';

const maxCompared = 100;
const knownFrequencies = lastResultCache<Table, Frequency[]>();

function frequenciesOf(table: Table): Frequency[] {
  const infer = () => groupByPrecision(columnObservations(table, table.rows, 0)).map(({ frequency }) => frequency);
  return table.rowDates ? knownFrequencies(table, [], infer) : ['none'];
}

/** Narrows the tables by each thing that the user named, then takes the first that is not a mere scrap. */
function likeliestTable(all: Table[], { column, filter = {}, frequency, headerRow }: SeriesChoices): Table | undefined {
  if (all.length < 2) return all[0];
  const fieldsOf = (table: Table) => outline(table, headerRow).fields;
  const tests = [
    (table: Table) => fieldsOf(table).some(({ kind }) => kind === 'number'),
    (table: Table) => column === undefined || fieldsNamed(table, fieldsOf(table), column).length > 0,
    (table: Table) =>
      Object.values(filter).every((value) =>
        outline(table, headerRow).keys.some(({ values }) => values.includes(value.normalize())),
      ),
    (table: Table) => !frequency || frequenciesOf(table).includes(frequency),
    (table: Table) => Boolean(table.rowDates) && table.rows.length > 2,
  ];
  let tables = all.slice(0, maxCompared);
  for (const test of tests) {
    const passing = tables.filter(test);
    if (passing.length) tables = passing;
  }
  const longest = maxBy(tables, ({ rows }) => rows.length)?.rows.length ?? 0;
  return tables.find(({ rows }) => rows.length >= Math.min(12, longest / 2));
}

const sheetFixes = (names: string[]) =>
  names.slice(0, maxFixes).map((name) => ({ label: `Read ${quote(name)}`, choices: { sheet: name } }));

function likeliestSheet(sheets: Sheet[], choices: SeriesChoices): Sheet | undefined {
  const tables = sheets.slice(0, maxCompared).map(({ grid }) => {
    try {
      return likeliestTable(detectLayout(grid, choices).tables, choices);
    } catch (error) {
      // The header row or date column that the user gave need not exist on every sheet.
      if (error instanceof ReadingError) return undefined;
      throw error;
    }
  });
  const table = likeliestTable(
    tables.filter((each) => each !== undefined),
    choices,
  );
  return table && sheets[tables.indexOf(table)];
}

export function chooseSheet({ sheets, noun }: Source, choices: SeriesChoices, reading: Reading): Sheet {
  if (sheets.length === 1 && !sheets[0].name) return sheets[0];
  const names = (reading.sheets = sheets.map(({ name }) => name));
  const { sheet: wanted } = choices;
  if (wanted !== undefined) {
    const sheet = sheets.find(({ name }) => sameText(name, wanted)) ?? sheets[Number(wanted) - 1];
    if (sheet) return sheet;
    throw new ReadingError(`No ${noun} is called ${quote(wanted)}. Choose from ${listOf(names, quote, 12)}.`, {
      fixes: sheetFixes(names),
    });
  }
  const shown = sheets.filter(({ isAside }) => !isAside);
  const aside = sheets.filter(({ isAside }) => isAside);
  const likeliest = likeliestSheet(shown, choices);
  const instead = !likeliest && likeliestSheet(aside, choices);
  if (instead) {
    throw new ReadingError(
      `Only ${quote(instead.name)} seems to hold a table, and it is hidden or holds metadata. Choose it if it is the one you want.`,
      { fixes: sheetFixes([instead.name]), settledBy: 'sheet' },
    );
  }
  const sheet = likeliest ?? shown.find(({ warning }) => warning) ?? shown[0];
  if (!sheet) throw new ReadingError(`The file has no ${noun} with a table. Check that this is the right file.`);
  if (sheets.length > 1) reading.notes.push(`Of ${plural(sheets.length, noun)}, ${quote(sheet.name)} was read.`);
  return sheet;
}

function describeTable({ grid, top, rows }: Table): Reading['tables'][number] {
  const [firstLine, lastLine] = grid.transposed
    ? [grid.lines[0], grid.lines[grid.lines.length - 1]]
    : [grid.lines[rows[0]], grid.lines[rows[rows.length - 1]]];
  const above = range(Math.max(top, rows[0] - 4), rows[0]).map((row) => grid.rows[row].filter(Boolean));
  const title = grid.transposed
    ? ''
    : (above.findLast(({ length }) => length === 1) ?? above.findLast(({ length }) => length) ?? []).join(', ');
  return { firstLine, lastLine, title: shorten(title) };
}

export function chooseTable({ tables }: GridLayout, choices: SeriesChoices, reading: Reading): Table {
  reading.tables = tables.slice(0, maxCompared).map(describeTable);
  const table = choices.table ? tables[choices.table - 1] : likeliestTable(tables, choices);
  if (!tables.length)
    throw new ReadingError(
      'No column holds numbers. Check that this is the right file, and how its columns are separated.',
    );
  if (!table)
    throw new ReadingError(`There is no table ${choices.table}: the file holds ${plural(tables.length, 'table')}.`, {
      settledBy: 'table',
    });
  reading.effectiveChoices.table = tables.indexOf(table) + 1;
  if (tables.length > 1) {
    const { firstLine, lastLine } = describeTable(table);
    reading.notes.push(
      `Of ${plural(tables.length, 'table')}, number ${reading.effectiveChoices.table} was read: lines ${firstLine} to ${lastLine}.`,
    );
    if (!choices.table) reading.frequencies = unique(tables.slice(0, maxCompared).flatMap(frequenciesOf));
  }
  return table;
}

/** In tables that stand side by side, a column is dated by the nearest dates on its left. Undefined for the table's own. */
export function ownDateColumn(
  table: Table,
  { sources }: GridLayout,
  column: number,
  headerRow?: number,
): number | undefined {
  const first = table.rowDates?.source.anchor.column ?? Infinity;
  const { fields } = outline(table, headerRow);
  const startsTable = ({ anchor: { column: start }, count, texts }: DateSource) => {
    // A column of years among monthly figures says the same again and again, and dates no table of its own.
    const isDistinct = () => 2 * count > Math.min(sampleSize, texts.filter(Boolean).length);
    const between = fields.filter((field) => field.column > first && field.column < start);
    const isSetOff = isBlank(between[between.length - 1]?.sample ?? ['no column']);
    const headings = fields.find((field) => field.column === start)?.headings ?? [];
    return (
      between.some(({ kind }) => kind === 'number') &&
      (isSetOff ||
        ((!headings.length ||
          headings.some(
            (text) => partNamed(text.replace(/\W*\d$/, '')) || table.rowDates?.source.anchor.headings.includes(text),
          )) &&
          isDistinct()))
    );
  };
  return sources.findLast((source) => source.anchor.column < column && startsTable(source))?.anchor.column;
}

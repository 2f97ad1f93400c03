// Reads many series from one file. Each comes out as it would if it were read alone.
import type { Series } from '../../series/series.ts';
import type { SeriesChoices } from '../choices.ts';
import { unique } from '../collections.ts';
import { detectLayout } from '../layout/detect.ts';
import { limits } from '../limits.ts';
import { prepare } from '../prepare/prepare.ts';
import { ReadingError, listOf, quote } from '../problem.ts';
import { readGrid, recordLayout, sideBySideNote, withSheet } from '../read.ts';
import {
  emptyPanelReading,
  emptyReading,
  type PanelChoices,
  type PanelReading,
  type Problem,
  type Reading,
} from '../reading.ts';
import { assemble } from '../select/assemble.ts';
import { chooseTable, ownDateColumn } from '../select/choose-table.ts';
import { filterTable, outline, pickSeries } from '../select/pick.ts';
import type { Grid } from '../source/grid.ts';
import { distinctNames, gatherPanel, renamed } from './gather.ts';
import { columnMembers, labelKey, labelMembers, type Member, type Source } from './members.ts';

function orProblem<Value>(work: () => Value): Value | Problem {
  try {
    return work();
  } catch (error) {
    if (error instanceof ReadingError) return error.problem;
    throw error;
  }
}

const isProblem = (outcome: object): outcome is Problem => 'fixes' in outcome;

function readMember({ table }: Source, { pick, choices }: Member): Series {
  const [series, origin] = assemble(table, pick(), choices, emptyReading());
  return prepare(series, choices, origin);
}

/** The likeliest series, as the reader of one takes it. Where dates run across there is none. */
function likeliestMember({ table, dateLike, choices }: Source): Member | undefined {
  const picked = orProblem(() => pickSeries(table, dateLike, { ...choices, column: undefined }, emptyReading()));
  if (isProblem(picked)) return undefined;
  return { name: picked.name, choices: { ...choices, column: undefined }, pick: () => picked };
}

/** The column of labels that a series cannot be read without. It is taken unasked only where nothing else would do. */
function impliedLabels(source: Source, likeliest: Member): string | undefined {
  const outcome = orProblem(() => readMember(source, likeliest));
  const question = isProblem(outcome) ? outcome.question : undefined;
  const by = question?.labelColumn;
  if (!by || !isProblem(outcome)) return undefined;
  if (!question.reason) {
    const fixes = outcome.fixes.filter(({ choices }) => !choices.filter);
    const finding = outcome.message.replace(/ Choose one[^.]*\.$/, '');
    const message = `${finding} If they are several series, split the file by ${quote(by)}.`;
    throw new ReadingError(message, { fixes, splitBy: by });
  }
  const [first] = labelMembers({ ...source, notes: [], reading: { ...source.reading } }, labelKey(source, by));
  const alone = orProblem(() => readMember(source, first));
  const second = isProblem(alone) && alone.question?.labelColumn;
  if (second)
    throw new ReadingError(
      `The file holds several series, told apart by ${quote(by)} and ${quote(second)}. Split it by one of them, and fix the other with a filter.`,
      { fixes: withoutLabel(alone, by).fixes, splitBy: by },
    );
  source.notes.push(`The file was split into series by ${quote(by)}.`);
  return by;
}

/** One series' problem as the whole file's: its fixes must not keep to that series. */
function withoutLabel(problem: Problem, by?: string): Problem {
  const fixes = problem.fixes.map(({ label, choices }) => {
    const entries = Object.entries(choices.filter ?? {}).filter(([name]) => name !== by);
    return { label, choices: choices.filter ? { ...choices, filter: Object.fromEntries(entries) } : choices };
  });
  return { ...problem, fixes, question: undefined };
}

function membersOf(source: Source, given?: string): Member[] {
  const { table, dateLike, choices, wanted, reading } = source;
  const likeliest = given === undefined ? likeliestMember(source) : undefined;
  const by = given ?? (likeliest && impliedLabels(source, likeliest));
  const key = by === undefined ? undefined : labelKey(source, by);
  reading.by = key?.name;
  if (key?.of === 'rows') return labelMembers(source, key);
  // A count of rows and a grid of periods are each one series.
  if (likeliest && likeliest.pick().columns.length !== 1 && (!wanted || choices.aggregateBy === 'count'))
    return [likeliest];
  const members = columnMembers(source, key);
  if (members.length) return members;
  // The reader of one series says best why a table holds none.
  const { name } = pickSeries(table, dateLike, { ...choices, column: undefined }, emptyReading());
  throw new ReadingError(`No column seems to measure anything. Name those to scan, such as ${quote(name)}.`, {
    settledBy: 'column',
  });
}

function labelColumnsOf({ table, choices }: Source): PanelReading['labelColumns'] {
  const { rows, numeric } = filterTable(table, choices, emptyReading());
  const items = { rows, columns: numeric.map(({ column }) => column) };
  return outline(table, choices.headerRow)
    .keys.filter(({ isStatus }) => !isStatus)
    .map(({ name, of, labelAt }) => ({ column: name, count: unique(items[of].map(labelAt)).length }))
    .filter(({ count }) => count > 1);
}

function readTable(grid: Grid, { series = {}, columns, by }: PanelChoices, record: Reading, reading: PanelReading) {
  const found = detectLayout(grid, series);
  const table = chooseTable(found, { ...series, column: by ?? columns?.[0] }, record);
  recordLayout(table, series, record);
  // A series' name or label could lead the reader of one to another sheet or table.
  const choices: SeriesChoices = {
    ...series,
    ...(record.sheets.length > 1 && { sheet: record.effectiveChoices.sheet }),
    ...(found.tables.length > 1 && { table: record.effectiveChoices.table }),
  };
  const dateLike = found.sources.flatMap((dates) => dates.columns);
  const source: Source = { table, dateLike, choices, wanted: columns, notes: record.notes, reading };
  reading.labelColumns = labelColumnsOf(source);
  if (table.rowDates?.error && choices.frequency !== 'none') throw table.rowDates.error;

  const members = membersOf(source, by);
  if (members.length > limits.series)
    throw new ReadingError(
      `That makes ${members.length.toLocaleString('en-US')} series, past the limit of ${limits.series.toLocaleString('en-US')}. Choose fewer${reading.by ? ', or split by another column' : ''}.`,
    );
  const isSideBySide = ownDateColumn(table, found, Infinity, choices.headerRow) !== undefined;
  const readBeside = (member: Member) => {
    const alone = readGrid(grid, member.choices, emptyReading());
    return { ...alone, notes: alone.notes.filter((note) => note !== sideBySideNote) };
  };
  const outcomes = members.map((member) =>
    orProblem(() => (isSideBySide ? readBeside(member) : readMember(source, member))),
  );
  if (outcomes.every(isProblem)) throw new ReadingError(outcomes[0].message, withoutLabel(outcomes[0], reading.by));

  if (isSideBySide) record.notes.push('Tables stand side by side. Each series was read with its own dates.');
  if (members.length === 1 && !reading.by && reading.labelColumns.length)
    record.notes.push(
      `This is one series. Split the file by ${listOf(reading.labelColumns, ({ column }) => quote(column), 3)} for more.`,
    );
  const names = distinctNames(members.map(({ name }) => name));
  const named = outcomes.map((outcome, index) =>
    isProblem(outcome) ? { name: names[index], refusal: outcome.message } : renamed(outcome, names[index]),
  );
  reading.choices = members.map((member) => member.choices);
  reading.panel = gatherPanel(named, record.notes);
}

/** Bad input comes back as `problem`, unless it touches only some series, which are then refused by name. */
export async function readPanel(bytes: Uint8Array, choices: PanelChoices): Promise<PanelReading> {
  const [record, reading] = [emptyReading(), emptyPanelReading()];
  const { series, columns, by } = choices;
  await withSheet(bytes, { ...series, column: by ?? columns?.[0] }, record, (grid) => {
    if (series?.predictors?.length)
      throw new ReadingError('A scan takes no predictors. Leave them out.', {
        fixes: [{ label: 'Use no predictors', choices: { predictors: undefined } }],
      });
    if (columns?.length === 0) throw new ReadingError('No series is chosen. Choose at least one.');
    readTable(grid, choices, record, reading);
  });
  return { ...reading, problem: record.problem };
}

// Finds the series of a table: one for each column of numbers, or for each label of a stacked file.
import { fold } from '../../series/month-names.ts';
import type { SeriesChoices } from '../choices.ts';
import { fractionWhere, groupBy, unique } from '../collections.ts';
import type { Table } from '../layout/table.ts';
import { ReadingError, listOf, quote } from '../problem.ts';
import { emptyReading, type PanelReading } from '../reading.ts';
import { fieldsNamed, isBookkeeping, requireField, sameText, type Field } from '../select/fields.ts';
import { fieldKey, type FilterKey } from '../select/filters.ts';
import { isIdentifier } from '../select/identifiers.ts';
import { hasScatteredTimes, tableTimes } from '../select/logs.ts';
import { columnObservations } from '../select/observations.ts';
import { filterTable, outline, pickSeries, type Picked } from '../select/pick.ts';
import { columnName } from '../source/grid.ts';
import { distinctNames } from './gather.ts';

/** A table that is being read as many series. */
export interface Source {
  table: Table;
  /** Columns that hold further dates. */
  dateLike: number[];
  choices: SeriesChoices;
  /** The names that the user chose, if any. */
  wanted?: string[];
  notes: string[];
  reading: PanelReading;
}

/** One series, before its cells are read. */
export interface Member {
  name: string;
  /** They read it alone. */
  choices: SeriesChoices;
  pick(): Picked;
}

export function labelKey({ table, choices, reading }: Source, by: string): FilterKey {
  const { fields, keys } = outline(table, choices.headerRow);
  const [field] = fieldsNamed(table, fields, by);
  const key = keys.find(({ name }) => sameText(name, by)) ?? (field && fieldKey(table, field));
  if (!key) {
    const advice = reading.labelColumns.length
      ? `Split by ${listOf(reading.labelColumns, ({ column }) => quote(column))}.`
      : 'This table needs no splitting: each of its columns is a series.';
    throw new ReadingError(`No column of labels is called ${quote(by)}. ${advice}`);
  }
  if (Object.keys(choices.filter ?? {}).some((name) => sameText(name, key.name)))
    throw new ReadingError(`${quote(key.name)} cannot both split the file and be fixed by a filter. Drop one of them.`);
  return key;
}

/** The numeric columns that measure something. */
function measuresOf({ table, dateLike, choices }: Source, labels: string[] = []) {
  const { rows, numeric } = filterTable(table, choices, emptyReading());
  if (table.grid.transposed) return { measures: numeric, others: [] };
  const named = [...labels, ...Object.keys(choices.filter ?? {})];
  const used = new Set(named.flatMap((name) => fieldsNamed(table, numeric, name)));
  let isScattered: boolean | undefined;
  const isLog = () => (isScattered ??= hasScatteredTimes(tableTimes(table)));
  // Among other states or countries, ID and NO name places.
  const isInitials = ({ name }: Field) => /^[A-Z]{2}$/.test(name);
  const namesPlaces = numeric.length > 3 && fractionWhere(numeric, isInitials) > 0.5;
  const isMeasure = (field: Field) =>
    (namesPlaces && isInitials(field)) ||
    !(isBookkeeping(table, rows, field, dateLike) || isIdentifier(table, field, isLog));
  const groups = groupBy(
    numeric.filter((field) => !used.has(field)),
    isMeasure,
  );
  return { measures: groups.get(true) ?? [], others: groups.get(false) ?? [] };
}

/** Where dates run across, a row goes by the one label that tells it from the others, if there is such a label. */
function namesOf({ table, choices }: Source, fields: Field[], given?: FilterKey): string[] {
  const labelsBy = (key: FilterKey) => fields.map(({ column }) => key.labelAt(column));
  const isTelling = (key: FilterKey) => unique(labelsBy(key).filter(Boolean)).length === fields.length;
  const keys = outline(table, choices.headerRow).keys.filter(({ of }) => of === 'columns');
  const key = (given ? [given] : fields.length > 1 ? keys : []).find(isTelling);
  return distinctNames(key ? labelsBy(key) : fields.map(({ name }) => name));
}

/** `key` labels the rows of a file whose dates run across. */
export function columnMembers(source: Source, key?: FilterKey): Member[] {
  const { table, choices, wanted, notes, reading } = source;
  const { rows, keepsRow, fields } = filterTable(table, choices, emptyReading());
  const { measures, others } = measuresOf(source);
  reading.offered = namesOf(source, measures, key);
  const nameOf = new Map(measures.map((field, index) => [field, reading.offered[index]]));
  const byName = new Map(measures.map((field, index) => [reading.offered[index], field]));
  const chosen = wanted?.map((name) => byName.get(name) ?? requireField(table, fields, name, 'column'));
  if (!wanted && others.length)
    notes.push(`Left out as identifiers or parts of the date: ${listOf(others, ({ name }) => quote(name))}.`);
  // Where dates run across, what follows the last series is a footnote.
  const end = table.grid.transposed ? (measures.at(-1)?.column ?? 0) : Infinity;
  const empty = fields.filter(
    ({ kind, column }) => kind === 'empty' && column < end && table.grid.rows.some((cells) => cells[column]),
  );
  if (!wanted && empty.length) notes.push(`Left out as empty: ${listOf(empty, ({ name }) => quote(name))}.`);
  const namesakes = groupBy(fields, ({ name }) => name);
  return unique(chosen ?? measures)
    .sort((one, other) => one.column - other.column)
    .map((field) => {
      const { name, column } = field;
      const isAmbiguous = namesakes.get(name)?.length !== 1;
      const pick = () => ({
        name,
        columns: [column],
        observations: columnObservations(table, rows, column),
        predictors: [],
        keepsRow,
      });
      const own = { ...choices, column: isAmbiguous ? columnName(table.grid, column) : name };
      return { name: nameOf.get(field) ?? name, choices: own, pick };
    });
}

/** The names that were chosen, sorted into labels and columns of values. */
function sortWanted({ table, choices, wanted = [] }: Source, key: FilterKey, labels: string[]) {
  const { fields } = outline(table, choices.headerRow);
  const byName = new Map(labels.map((label) => [nameOfLabel(label), label]));
  const chosen = { labels: new Set<string>(), columns: new Set<string>() };
  for (const name of wanted) {
    const label = byName.get(name) ?? labels.find((each) => sameText(each, name));
    const field = label === undefined && fieldsNamed(table, fields, name).find(({ column }) => column !== key.column);
    if (label !== undefined) chosen.labels.add(label);
    else if (field) chosen.columns.add(field.name);
    else
      throw new ReadingError(
        `${quote(name)} is neither a column nor a label under ${quote(key.name)}. The labels are ${listOf(labels, quote, 12)}.`,
      );
  }
  return chosen;
}

const nameOfLabel = (label: string) => label || '(no label)';

/** Labels are never joined, since "1.10" and "11.0" are as alike as "Oslo" and "OSLO.". */
function noteLookalikes(labels: string[]): string[] {
  const lettersOf = (label: string) => fold(label.normalize('NFKC')).replace(/[\s._'’]/g, '');
  const alike = [...groupBy(labels, lettersOf).values()].filter(({ length }) => length > 1);
  const listed = listOf(alike, (group) => group.map(quote).join(' / '), 3);
  return alike.length ? [`Labels that look alike were read as different series: ${listed}.`] : [];
}

/** The rows are sorted by label once, so that the time does not grow with the number of labels. */
export function labelMembers(source: Source, key: FilterKey): Member[] {
  const { table, dateLike, choices, notes, reading } = source;
  const labels = unique(filterTable(table, choices, emptyReading()).rows.map(key.labelAt));
  reading.offered = labels.map(nameOfLabel);
  reading.valueColumns = measuresOf(source, [key.name]).measures.map(({ name }) => name);
  notes.push(...noteLookalikes(labels));
  const chosen = sortWanted(source, key, labels);
  const columns = chosen.columns.size ? [...chosen.columns] : [choices.column];
  const splits = columns.map((column) => {
    const whole = pickSeries(table, dateLike, { ...choices, column }, { ...emptyReading(), notes });
    if (whole.columns.includes(key.column ?? -1))
      throw new ReadingError(
        `${quote(key.name)} cannot be both the labels and the values. Name the column of values.`,
        {
          settledBy: 'column',
        },
      );
    return { whole, observationsOf: groupBy(whole.observations, ({ row }) => key.labelAt(row)) };
  });
  return labels
    .filter((label) => !chosen.labels.size || chosen.labels.has(label))
    .flatMap((label) =>
      splits.map(({ whole, observationsOf }) => ({
        name: splits.length > 1 ? `${nameOfLabel(label)}: ${whole.name}` : nameOfLabel(label),
        choices: {
          ...choices,
          column: whole.columns.length ? whole.name : undefined,
          filter: { ...choices.filter, [key.name]: label },
        },
        pick: () => ({
          ...whole,
          observations: observationsOf.get(label) ?? [],
          keepsRow: (row: number) => key.labelAt(row) === label && whole.keepsRow(row),
        }),
      })),
    );
}

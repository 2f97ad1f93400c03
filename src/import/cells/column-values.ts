// Reads a column's cells as numbers. Whatever is neither a number nor a known mark stops the reading.
import type { DecimalMark, Separator } from '../choice-labels.ts';
import type { SeriesChoices } from '../choices.ts';
import { mostCommon, fractionWhere, sampleEvenly } from '../collections.ts';
import { ReadingError, listOf, plural, quote, shorten } from '../problem.ts';
import type { Place, Problem, SuggestedFix } from '../reading.ts';
import { guessDecimal } from './decimal.ts';
import { findSentinels, isMissingMark } from './missing.ts';
import { isFlag, magnitudes, numberValue, plainNumber, splitNumber, type WrittenNumber } from './number.ts';

interface ColumnCells {
  name: string;
  cells: string[];
  /** Where a cell is, for the preview and in words. */
  locate: (index: number) => { place: Place; words: string };
  /** Numbers from the rest of the table, as evidence of its decimal mark. */
  otherCells: () => string[];
  separator?: Separator;
}

interface ColumnValues {
  values: Float64Array;
  decimal: DecimalMark;
  notes: string[];
}

function cellError(column: ColumnCells, index: number, fault: string, details: Partial<Problem>) {
  const cell = column.cells[index];
  const { place, words } = column.locate(index);
  const count = column.cells.filter((other) => other === cell).length;
  const where = count > 1 ? `${count} times, first on ${words}` : words;
  const message = `${quote(cell)} in ${quote(column.name)} (${where}) ${fault}`;
  return new ReadingError(message, { ...place, cell: shorten(cell, 200), ...details });
}

function cellFixes(cell: string, numbers: number[], choices: SeriesChoices): SuggestedFix[] {
  if (cell.length > 200) return [];
  return [
    { label: 'Treat it as missing', choices: { missing: [...(choices.missing ?? []), cell] } },
    ...numbers.filter(Number.isFinite).map((value) => ({
      label: `Read it as ${value}`,
      choices: { replace: { ...choices.replace, [cell]: value } },
    })),
  ];
}

function notANumberError(column: ColumnCells, index: number, mark: DecimalMark, choices: SeriesChoices): ReadingError {
  const cell = column.cells[index];
  const written = splitNumber(cell.replace(/^[<>≤≥~≈]=?\s*/, ''));
  const [own, other] = [mark, mark === 'point' ? 'comma' : 'point'] as const;
  const read = written ? [own, other].map((each) => numberValue(written, each)).find(Number.isFinite) : undefined;
  const numbers = read === undefined ? [] : /^[<≤]/.test(cell) && read > 0 ? [0, read / 2, read] : [read];
  const fault = written && splitNumber(cell) ? 'is not written like the other numbers' : 'is not a number';
  // A bound such as “<1” is no slip: its publisher meant it.
  const isBound = read !== undefined && !splitNumber(cell);
  return cellError(column, index, `${fault}. Say what it stands for.`, {
    fixes: cellFixes(cell, numbers, choices),
    settledBy: 'replace',
    question: isBound ? { text: `What should ${quote(cell)} count as?` } : undefined,
  });
}

function chooseDecimal(column: ColumnCells, choices: SeriesChoices, notes: string[]): DecimalMark {
  if (choices.decimal) return choices.decimal;
  const { mark, doubtful, ask } = guessDecimal(column.cells, column.otherCells, column.separator);
  const written = doubtful === undefined ? undefined : splitNumber(column.cells[doubtful]);
  if (doubtful === undefined || !written) {
    if (mark === 'comma') notes.push('The comma was read as the decimal mark.');
    return mark;
  }
  const [point, comma] = [numberValue(written, 'point'), numberValue(written, 'comma')];
  if (ask) {
    throw cellError(column, doubtful, `could be ${point} or ${comma}. Say which decimal mark the file uses.`, {
      question: { text: 'Which is the decimal mark?' },
      fixes: [
        { label: `It is ${point}`, choices: { decimal: 'point' } },
        { label: `It is ${comma}`, choices: { decimal: 'comma' } },
      ],
    });
  }
  notes.push(
    `The ${mark} was taken as the decimal mark, so ${quote(column.cells[doubtful])} is ${{ point, comma }[mark]}.`,
  );
  return mark;
}

/** What the column's signs and suffixes mean. A lone M or B may be a flag or a unit, so it scales only in company. */
function conventionsOf(cells: string[]) {
  const sample = sampleEvenly(cells, 2000).flatMap((cell) => splitNumber(cell) ?? []);
  const suffixes = sample.map(({ suffix }) => suffix);
  const isMagnitude = (suffix: string) => magnitudes.has(suffix.toLowerCase());
  const scales =
    suffixes.some((suffix) => /^(k|bn|mn|mio|mrd)$/i.test(suffix)) ||
    fractionWhere(suffixes, (suffix) => isMagnitude(suffix) && /^[A-Z]/.test(suffix)) > 0.9;
  const unit = mostCommon(suffixes) ?? '';
  const sign = mostCommon(sample.map((written) => written.sign).filter(Boolean));
  const isPercent = (text = '') => /[%‰]/.test(text);
  const mostlyPercent = fractionWhere(sample, (written) => isPercent(written.sign)) > 0.5;
  /** The power of ten that a number's suffix adds, or NaN if the number is out of keeping with the column. */
  const powerOf = (written: WrittenNumber, isFirst: boolean): number => {
    if (written.sign && written.sign !== sign) return NaN;
    // Printed tables often give the percent sign on the first row alone.
    if (isPercent(written.sign) !== mostlyPercent && !(isFirst && written.sign) && /[1-9]/.test(written.digits))
      return NaN;
    if (scales && isMagnitude(written.suffix)) return magnitudes.get(written.suffix.toLowerCase()) ?? NaN;
    return isFlag(written.suffix) || written.suffix === unit ? 0 : NaN;
  };
  return { powerOf, mostlyPercent };
}

export function readValues(column: ColumnCells, choices: SeriesChoices): ColumnValues {
  const { cells, name } = column;
  const notes: string[] = [];
  const replacements = new Map(Object.entries(choices.replace ?? {}));
  const declared = new Set(choices.missing);
  const declaredValues = new Set(choices.missing?.filter((text) => plainNumber.test(text)).map(Number));
  const isOverridden = (cell: string) => replacements.has(cell) || declared.has(cell);
  const ordinary = replacements.size || declared.size ? cells.map((cell) => (isOverridden(cell) ? '' : cell)) : cells;
  const decimal = chooseDecimal({ ...column, cells: ordinary }, choices, notes);
  const { powerOf, mostlyPercent } = conventionsOf(ordinary);
  // A sheet's true numbers have a point, whatever the text among them has.
  const readsPlain = (decimal === 'point' || !column.separator) && !mostlyPercent;
  const marks = new Set<string>();
  const examples = new Map<string, string>();
  const first = ordinary.findIndex((cell) => !isMissingMark(cell));

  const numbers = ordinary.map((cell, index) => {
    const isPlain = readsPlain && cell.length < 300 && plainNumber.test(cell);
    if (isPlain && (decimal === 'point' || !/^-?[1-9]\d{0,2}\.\d{3}$/.test(cell))) return Number(cell) + 0;
    if (isMissingMark(cell)) {
      if (cell) marks.add(cell);
      return NaN;
    }
    const written = splitNumber(cell);
    const power = written ? powerOf(written, index === first) : NaN;
    const value = written ? numberValue(written, decimal, power) : NaN;
    if (!written || Number.isNaN(value)) throw notANumberError(column, index, decimal, choices);
    const kind = power ? 'scaled' : /^\(|-$/.test(cell) ? 'negative' : /[^\d\s.,'’eE+−-]/.test(cell) ? 'marked' : '';
    if (kind && !examples.has(kind)) examples.set(kind, `${quote(cell)} as ${value}`);
    return value;
  });
  const values = new Float64Array(numbers).map((value) => (declaredValues.has(value) ? NaN : value));

  for (const { value, certain } of findSentinels(values)) {
    const index = values.indexOf(value);
    if (!certain) {
      throw cellError(column, index, 'may be a code for a missing value. Say whether it is.', {
        fixes: cellFixes(cells[index], [value], choices),
        question: { text: 'Is this value missing?' },
      });
    }
    marks.add(cells[index]);
    for (let row = index; row < values.length; row++) if (values[row] === value) values[row] = NaN;
  }
  if (marks.size)
    notes.push(`In ${quote(name)}, ${listOf([...marks], quote)} ${marks.size > 1 ? 'were' : 'was'} read as missing.`);
  if (examples.size) notes.push(`In ${quote(name)}, cells were read in this way: ${listOf([...examples.values()])}.`);

  let replaced = 0;
  cells.forEach((cell, index) => {
    const value = cell === ordinary[index] && cell ? undefined : replacements.get(cell);
    if (value !== undefined) [values[index], replaced] = [value, replaced + 1];
  });
  if (replaced) notes.push(`In ${quote(name)}, the numbers you gave stand in for ${plural(replaced, 'cell')}.`);
  return { values, decimal, notes };
}

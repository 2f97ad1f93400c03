// Reads a column's cells as numbers. Whatever is neither a number nor a known mark stops the reading.
import { plural } from '../../series/words.ts';
import type { DecimalMark, Separator } from '../choice-labels.ts';
import type { SeriesChoices } from '../choices.ts';
import { sampleEvenly } from '../collections.ts';
import { ReadingError, listOf, quote, shorten } from '../problem.ts';
import type { Place, Problem, SuggestedFix } from '../reading.ts';
import { conventionsOf } from './conventions.ts';
import { guessDecimal } from './decimal.ts';
import { isLogical, truthOf } from './logical.ts';
import { findSentinels, isMissingMark } from './missing.ts';
import { numberValue, plainNumber, splitNumber, type WrittenNumber } from './number.ts';

interface ColumnCells {
  name: string;
  cells: string[];
  /** Where a cell is, for the preview and in words. */
  locate: (index: number) => { place: Place; words: string };
  /** Numbers from the rest of the table, as evidence of its decimal mark. */
  otherCells: () => string[];
  separator?: Separator;
  /** The decimal mark that a year written as 1.871 implies. */
  markOfDates?: DecimalMark;
}

interface ColumnValues {
  values: Float64Array;
  decimal: DecimalMark;
  units?: string;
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
  const { mark, doubtful, ask } = guessDecimal(column.cells, column.otherCells, column.separator, column.markOfDates);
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

function unitError(column: ColumnCells, index: number, own: string, other: string, choices: SeriesChoices) {
  const fault = `${own ? `is in ${quote(own)}` : 'has no unit'}, but other values ${other ? `are in ${quote(other)}` : 'have none'}`;
  return cellError(
    column,
    index,
    `${fault}, and no conversion is certain. Write them in one unit, or say what it stands for.`,
    {
      fixes: cellFixes(column.cells[index], [], choices),
      settledBy: 'replace',
    },
  );
}

interface ReadCells {
  numbers: number[];
  units?: string;
  /** One for each way in which a cell was more than a plain number. */
  examples: string[];
}

/** Here and in `readNumbers`, cells that are missing have been emptied. */
function readTruths(column: ColumnCells, cells: string[], choices: SeriesChoices): ReadCells {
  const examples = new Map<number, string>();
  const numbers = cells.map((cell, index) => {
    if (!cell) return NaN;
    if (cell === '0' || cell === '1') return Number(cell);
    const value = truthOf(cell);
    if (value === undefined) {
      throw cellError(column, index, 'is neither a yes nor a no. Say what it stands for.', {
        fixes: cellFixes(cell, [0, 1], choices),
        settledBy: 'replace',
      });
    }
    if (!examples.has(value)) examples.set(value, `${quote(cell)} as ${value}`);
    return value;
  });
  return { numbers, examples: [...examples.values()] };
}

function readNumbers(column: ColumnCells, cells: string[], decimal: DecimalMark, choices: SeriesChoices): ReadCells {
  // A sheet's true numbers have a point, whatever the text among them has.
  const isPlain = (cell: string) =>
    cell.length < 300 &&
    plainNumber.test(cell) &&
    (decimal === 'point' || (!column.separator && !/^-?[1-9]\d{0,2}\.\d{3}$/.test(cell)));
  if (cells.every((cell) => !cell || isPlain(cell)))
    return { numbers: cells.map((cell) => (cell ? Number(cell) + 0 : NaN)), examples: [] };

  const split = cells.map((cell): WrittenNumber | undefined =>
    isPlain(cell) ? { digits: cell, exponent: 0, negative: false, sign: '', suffix: '' } : splitNumber(cell),
  );
  const { scaleOf, units } = conventionsOf(split.filter((written) => written !== undefined));
  const examples = new Map<string, string>();
  const numbers = cells.map((cell, index) => {
    if (!cell) return NaN;
    const written = split[index];
    if (!written) throw notANumberError(column, index, decimal, choices);
    const scale = scaleOf(written);
    if ('own' in scale) throw unitError(column, index, scale.own, scale.other, choices);
    if (isPlain(cell)) {
      if (units && !examples.has('bare')) examples.set('bare', `${quote(cell)} as ${cell} ${units}`);
      return Number(cell) + 0;
    }
    const { power, factor } = scale;
    const value = numberValue(written, decimal, power);
    if (Number.isNaN(value)) throw notANumberError(column, index, decimal, choices);
    if (factor !== 1) {
      // Rounding takes off the error of binary fractions, so that 1.1 s is 1100 ms exactly.
      const converted = Number((value * factor).toPrecision(15));
      if (!examples.has(written.suffix)) examples.set(written.suffix, `${quote(cell)} as ${converted} ${units}`);
      return converted;
    }
    const kind = power ? 'scaled' : /^\(|-$/.test(cell) ? 'negative' : /[^\d\s.,'’eE+−-]/.test(cell) ? 'marked' : '';
    if (kind && !examples.has(kind)) examples.set(kind, `${quote(cell)} as ${value}`);
    return value;
  });
  return { numbers, units, examples: [...examples.values()] };
}

export function readValues(column: ColumnCells, choices: SeriesChoices): ColumnValues {
  const { cells, name } = column;
  const notes: string[] = [];
  const replacements = new Map(Object.entries(choices.replace ?? {}).map(([text, value]) => [text.normalize(), value]));
  const declared = new Set(choices.missing?.map((text) => text.normalize()));
  const declaredValues = new Set(choices.missing?.filter((text) => plainNumber.test(text)).map(Number));
  const marks = new Set<string>();
  const ordinary = cells.map((cell) => {
    if (!cell || replacements.has(cell) || declared.has(cell)) return '';
    if (plainNumber.test(cell) || !isMissingMark(cell)) return cell;
    marks.add(cell);
    return '';
  });
  const decimal = chooseDecimal({ ...column, cells: ordinary }, choices, notes);
  const { numbers, units, examples } = isLogical(sampleEvenly(ordinary.filter(Boolean), 200))
    ? readTruths(column, ordinary, choices)
    : readNumbers(column, ordinary, decimal, choices);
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
  if (examples.length) notes.push(`In ${quote(name)}, cells were read in this way: ${listOf(examples)}.`);

  let replaced = 0;
  cells.forEach((cell, index) => {
    const value = cell === ordinary[index] && cell ? undefined : replacements.get(cell);
    if (value !== undefined) [values[index], replaced] = [value, replaced + 1];
  });
  if (replaced) notes.push(`In ${quote(name)}, the numbers you gave stand in for ${plural(replaced, 'cell')}.`);
  return { values, decimal, units, notes };
}

// Splits text whose columns are lined up with spaces. A blank cell leaves no trace but its position.
import { isValue } from '../cells/cell-types.ts';
import { isMissingMark } from '../cells/missing.ts';
import { isNumber, statusWords } from '../cells/number.ts';
import { maxBy, mostCommon, range, fractionWhere, sampleEvenly } from '../collections.ts';
import { ReadingError } from '../problem.ts';
import { checkSize } from './grid.ts';

interface Span {
  start: number;
  end: number;
}

interface Token extends Span {
  text: string;
}

const words = /"[^"]*"|[^ \t]+/g;
/** A closing word such as "Provisional" stays with the last value. */
const status = String.raw`(?:(?<=[\d*#-])[ \t]+(?:${statusWords})(?=\s*$))?`;
const phrases = new RegExp(String.raw`"[^"]*"|[^ \t]+(?: [^ \t]+)*${status}`, 'gi');
const wordsAndClocks = new RegExp(String.raw`"[^"]*"|[^ \t]+(?: \d\d?:\d\d[^ \t]*)?${status}`, 'gi');

const unquote = (text: string) => (text.startsWith('"') ? text.replace(/^"|"$/g, '') : text);

function tokensOf(line: string, pattern: RegExp): Token[] {
  return Array.from(line.matchAll(pattern), ({ 0: text, index }) => ({
    text: unquote(text),
    start: index,
    end: index + text.length,
  }));
}

export const splitWords = (line: string): string[] => (line.match(wordsAndClocks) ?? []).map(unquote);

const isFigure = (text: string) => isValue(text) || isMissingMark(text);

function looksLikeData(line: string): boolean {
  const isMostlyFigures = (cells: string[]) => cells.some(isValue) && fractionWhere(cells, isFigure) >= 0.5;
  return !/^\s*#/.test(line) && (isMostlyFigures(splitWords(line)) || isMostlyFigures(line.match(phrases) ?? []));
}

/** Lines from the body of the table. A short line with a number, above or below a wide table, is a title or a note. */
function sampleData(lines: string[]): string[] {
  const sample = sampleEvenly(lines, 600).filter(looksLikeData);
  const lengths = sample.map((line) => splitWords(line).length);
  const [, secondLongest = 0] = lengths.toSorted((one, other) => other - one);
  return sample.filter((_, index) => lengths[index] * 4 > secondLongest);
}

/** Where columns are at least two spaces apart, a single space lies inside a cell: "Jan 2020", "1 234,5". */
function choosePattern(sample: string[]): RegExp {
  const holdsPhrases = (line: string) => {
    const cells = tokensOf(line, phrases).map(({ text }) => text);
    const isWhole = (cell: string) => !cell.includes(' ') || !/\d/.test(cell) || isValue(cell);
    // 12 345 could be two numbers; 12 345.6 is more likely a month and a value than one number.
    const couldBeTwo = (cell: string) => /^-?\d+ [\d ]+\.\d+$/.test(cell);
    return (cells.length > 1 || isNumber(line.trim())) && cells.every((cell) => isWhole(cell) && !couldBeTwo(cell));
  };
  // Asterisks fill their field, and leave only one space before it.
  const hasFilledField = sample.some((line) => /[\d*] \*{3}/.test(line));
  return !hasFilledField && fractionWhere(sample, holdsPhrases) > 0.9 ? phrases : wordsAndClocks;
}

/** The stretches that the cells of full rows cover, or none if they run into each other. */
function columnSpans(fullRows: Token[][]): Span[] | undefined {
  const spans = fullRows[0].map((_, column) => ({
    start: Math.min(...fullRows.map((tokens) => tokens[column].start)),
    end: Math.max(...fullRows.map((tokens) => tokens[column].end)),
  }));
  return spans.every((span, column) => !column || span.start >= spans[column - 1].end) ? spans : undefined;
}

const overlap = (one: Span, other: Span) => Math.min(one.end, other.end) - Math.max(one.start, other.start);

/** Puts each token in the column it stands in. `exact` says whether each had one to itself. */
function placeTokens(tokens: Token[], spans: Span[]): { cells: string[]; exact: boolean } {
  const cells = spans.map(() => '');
  let exact = true;
  let column = 0;
  for (const token of tokens) {
    while (column + 1 < spans.length && overlap(token, spans[column + 1]) > overlap(token, spans[column])) column++;
    exact &&= !cells[column] && overlap(token, spans[column]) > 0;
    cells[column] = `${cells[column]} ${token.text}`.trim();
  }
  return { cells, exact };
}

function splitHeading(line: string, count: number, spans?: Span[]): string[] {
  const text = line.replace(/^(\s*)#/, '$1 ');
  const [byWord, byPhrase] = [words, phrases].map((pattern) => tokensOf(text, pattern));
  const matching = [byPhrase, byWord].find((tokens) => tokens.length === count);
  // Names that are not spaced out to stand over their columns can only be taken in order.
  const byPosition = !matching && spans && (byPhrase.length > 1 || /^\s\s/.test(text));
  const cells = byPosition ? placeTokens(byWord, spans).cells : (matching ?? byWord).map((token) => token.text);
  if (text !== line) cells[0] = `#${cells[0] ?? ''}`;
  return cells;
}

/** Asterisks that fill a whole field run into its neighbours. The rows without any show where each field ends. */
function partAsterisks(lines: string[]): string[] {
  const hasRun = (line: string) => line.includes('***');
  if (!lines.some(hasRun)) return lines;
  const layouts = sampleData(lines.filter((line) => !hasRun(line))).map((line) =>
    tokensOf(line, words)
      .map(({ end }) => end)
      .join(),
  );
  const ends = mostCommon(layouts)?.split(',').map(Number) ?? [];
  const part = (line: string) =>
    ends.map((end, column) => line.slice(ends[column - 1] ?? 0, end).replace(/^\*(?=\*\*+$)/, ' ')).join('') +
    line.slice(ends.at(-1) ?? 0);
  return lines.map((line) => (hasRun(line) && /\d/.test(line) ? part(line) : line));
}

export function splitAligned(written: string[]): string[][] {
  const lines = partAsterisks(written);
  const sample = sampleData(lines);
  if (!sample.length) return lines.map(splitWords);
  const pattern = choosePattern(sample);
  const sampled = sample.map((line) => tokensOf(line, pattern));
  const rowsOf = (length: number) => sampled.filter((tokens) => tokens.length === length);
  const usual = mostCommon(sampled.map((tokens) => tokens.length)) ?? 0;
  // The fullest rows show every column, provided that the usual rows line up with them.
  const fullest = maxBy(sampled, (tokens) => tokens.length)?.length ?? 0;
  checkSize(fullest, 'column');
  const fullSpans = columnSpans(rowsOf(fullest));
  const fitsAll = fullSpans && fractionWhere(rowsOf(usual), (tokens) => placeTokens(tokens, fullSpans).exact) === 1;
  const count = fitsAll ? fullest : usual;
  const spans = fitsAll ? fullSpans : columnSpans(rowsOf(usual));
  checkSize(lines.length * count, 'cell');

  const shape = (text: string) => text.replace(/\d+/g, '0').replace(/\p{L}+/gu, 'a');
  const firstShapes = new Set(rowsOf(count).map(([first]) => shape(first.text)));
  const isFull = range(0, lines.length).map((row) => (lines[row].match(pattern)?.length ?? 0) === count);
  const isFullData = (full: boolean, row: number) => full && looksLikeData(lines[row]);
  const [firstFull, lastFull] = [isFull.findIndex(isFullData), isFull.findLastIndex(isFullData)];
  return lines.map((line, row) => {
    if (isFull[row] && !/^\s*#/.test(line)) return (line.match(pattern) ?? []).map(unquote);
    const tokens = tokensOf(line, pattern);
    const placed = spans && placeTokens(tokens, spans);
    if (placed?.exact && !/^\s*#/.test(line)) return placed.cells;
    if (!looksLikeData(line)) return splitHeading(line, count, spans);
    const cells = tokens.map(({ text }) => text);
    // A bare date, a title or an unfinished last row can be taken from the left; a row amid the data cannot.
    const isAmidData = row > firstFull && row < lastFull && firstShapes.has(shape(cells[0]));
    const isBesideData =
      (isFull[row + 1] || cells.length > count) && firstShapes.has(shape(cells[0])) && row <= lastFull + 1;
    if (cells.length === 1 || !(isAmidData || isBesideData)) return cells;
    throw new ReadingError(
      `Line ${row + 1} has ${cells.length} entries where the others have ${count}, and the spacing does not show which column each belongs to. Write NA in empty cells, or leave the line out.`,
      { line: row + 1, settledBy: 'skipLines' },
    );
  });
}

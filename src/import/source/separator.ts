import { stepsBetween } from '../../series/time.ts';
import { isValue } from '../cells/cell-types.ts';
import { hasUnit, isNumber } from '../cells/number.ts';
import { keysOf, separatorLabels, type Separator } from '../choice-labels.ts';
import { maxBy, mostCommon, fractionWhere, sampleEvenly } from '../collections.ts';
import { ReadingError, quote } from '../problem.ts';
import { splitWords } from './aligned.ts';
import { delimiters, splitLine } from './delimited.ts';

function split(line: string, separator: Separator): string[] {
  return (separator === 'space' ? splitWords(line) : splitLine(line, delimiters[separator])).map((cell) => cell.trim());
}

/** How much of the text comes out as numbers and dates, with a little extra for lines of equal length. */
function fit(lines: string[], separator: Separator): number {
  const rows = lines.map((line) => split(line.slice(0, 4000), separator));
  const usual = mostCommon(rows.map((cells) => cells.length)) ?? 0;
  if (separator !== 'none' && fractionWhere(rows, (cells) => cells.length > 1) < 0.25) return -1;
  const understood = rows.map((cells) => {
    // A sentence that mentions a number is no row of a table.
    if (separator === 'space' && cells.length > 6 && fractionWhere(cells, isValue) < 0.15) return 0;
    const digits = (texts: string[]) => texts.join('').replace(/\D/g, '').length;
    // A line that is nothing but a date is more likely a year, a month and a value.
    const isUnderstood = separator === 'none' ? isNumber : isValue;
    return (
      digits(
        cells.filter((cell) => isUnderstood(cell) || (separator === 'none' ? hasUnit(cell) : isNumber(cell, true))),
      ) / Math.max(1, digits(cells))
    );
  });
  const mean = understood.reduce((total, part) => total + part, 0) / rows.length;
  // Spaces also part the words of labels and dates, so they must do clearly better than a real delimiter.
  const handicap = separator === 'space' ? 0.3 : separator === 'comma' ? 0.03 : 0;
  return mean - handicap + 0.02 * fractionWhere(rows, (cells) => cells.length === usual);
}

/** Lines such as 12,5 are one number or two. A header, or a first part that counts the rows, tells which. */
function interpretCommas(figures: string[], lines: string[]): Separator {
  const first = lines.indexOf(figures[0]);
  const above = lines.slice(0, first).filter((line) => line.trim());
  const nearest = above.at(-1);
  // A heading with a lone quote began on an earlier line.
  const heading = nearest?.split('"').length === 2 ? above.slice(-3).join(' ') : nearest;
  const steps = stepsBetween(figures.slice(0, 50).map((line) => parseInt(line)));
  const counts = steps.length > 1 && steps[0] !== 0 && fractionWhere(steps, (step) => step === steps[0]) > 0.8;
  if (heading && fractionWhere(figures, (line) => line.includes(',')) > 0.9 && /,\S/.test(heading)) return 'comma';
  if (heading && !heading.includes(',')) return 'none';
  if (counts) return 'comma';
  if (figures.some((line) => !line.includes(',') || /,0\d/.test(line) || /\d\.\d{3},/.test(line))) return 'none';
  throw new ReadingError(`${quote(figures[0])} on line ${first + 1} could be one number or two columns. Say which.`, {
    line: first + 1,
    cell: figures[0],
    question: { text: 'Does the comma part two columns?' },
    fixes: [
      { label: 'One number', choices: { separator: 'none' } },
      { label: 'Two columns', choices: { separator: 'comma' } },
    ],
  });
}

export function guessSeparator(lines: string[]): Separator {
  const declared = /^"?sep=(.)"?\s*$/i.exec(lines[0])?.[1];
  const named = keysOf(delimiters).find((name) => delimiters[name] === declared);
  if (named) return named;
  const content = lines.filter((line) => /\S/.test(line) && !line.startsWith('#'));
  const withDigits = content.filter((line) => /\d/.test(line));
  const sample = sampleEvenly(withDigits.length ? withDigits : content, 120);
  if (!sample.length) return 'none';
  const separator = maxBy(keysOf(separatorLabels), (candidate) => fit(sample, candidate)) ?? 'none';
  if (separator !== 'comma' && separator !== 'none') return separator;
  if (fractionWhere(sample, (line) => isNumber(line.trim())) < 0.6) return separator;
  const figures = withDigits.filter((line) => isNumber(line.trim()));
  return figures.some((line) => line.includes(',')) ? interpretCommas(figures, lines) : separator;
}

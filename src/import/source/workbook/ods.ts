// Supplies what SheetJS leaves out of an OpenDocument spreadsheet: hidden sheets, percentages and a bound on repeats.
import { plural } from '../../../series/words.ts';
import { limits } from '../../limits.ts';
import { ReadingError } from '../../problem.ts';
import type { Usage } from '../archive.ts';
import { percentText, unsavedFormula } from './cells.ts';

/** Reads one attribute of a tag, whatever its namespace. */
function attribute(name: string): (tag: string) => string | undefined {
  const pattern = new RegExp(`[\\s:]${name}\\s*=\\s*["']([^"']*)`);
  return (tag) => pattern.exec(tag)?.[1];
}

const [nameOf, styleOf, typeOf, valueOf, formulaOf] = ['name', 'style-name', 'value-type', 'value', 'formula'].map(
  attribute,
);
const [rowRepeats, columnRepeats] = ['number-rows-repeated', 'number-columns-repeated'].map(attribute);

/** Whether each sheet is hidden, which its style says. */
export function hiddenOdsSheets(content: string): boolean[] {
  const hiding = /(<style:style\s[^<>]*>)\s*<style:table-properties\s[^<>]*display=["']false/g;
  const styles = new Set(Array.from(content.matchAll(hiding), ([, tag]) => nameOf(tag)));
  return Array.from(content.matchAll(/<table:table\s[^<>]*[^/<>]>/g), ([tag]) => styles.has(styleOf(tag) ?? ''));
}

/** One short tag can repeat a cell a billion times, and SheetJS would make every copy. */
function checkRepeats(content: string, usage: Usage): void {
  let rows = 1;
  const count = (text = '1') => Math.max(1, Math.abs(Number(text)));
  for (const [tag, kind] of content.matchAll(/<(?:[\w-]+:)?table-(row|cell)(?=[\s/>])[^<>]*>/g)) {
    if (kind === 'row') rows = count(rowRepeats(tag));
    else if (!tag.endsWith('/>')) usage.repeatedCells += rows * count(columnRepeats(tag)) - 1;
  }
  if (usage.repeatedCells <= limits.repeatedCells) return;
  throw new ReadingError(
    `The workbook is past the limit of ${plural(limits.repeatedCells, 'repeated cell')}. Save the sheet you need as CSV.`,
  );
}

function plainCell(tag: string, attributes: string, isEmpty: string): string {
  const type = typeOf(attributes);
  const closing = isEmpty && '</table:table-cell>';
  const withText = (text: string) =>
    `<table:table-cell table:number-columns-repeated="${columnRepeats(attributes) ?? 1}" office:value-type="string" office:string-value="${text}"><text:p>${text}</text:p>${closing}`;
  if (type === 'percentage') return withText(percentText(Number(valueOf(attributes))));
  if (!type) return isEmpty && formulaOf(attributes) ? withText(unsavedFormula) : tag;
  // SheetJS passes over a value that has no text to show.
  return isEmpty && type !== 'string' ? `<table:table-cell${attributes}>${closing}` : tag;
}

export function odsParts(given: Record<string, string>, usage: Usage): Record<string, string> {
  if (given['META-INF/manifest.xml']?.includes('encryption-data')) {
    throw new ReadingError(
      'The workbook is locked by a password. Open it in a spreadsheet and save it with no password.',
    );
  }
  if (!given['content.xml'].includes(':spreadsheet')) {
    throw new ReadingError('This is a document, not a spreadsheet. Copy the table out of it and paste that.');
  }
  const content = given['content.xml']
    .replace(/<text:s\s[^<>]*>/g, ' ')
    .replace(/<table:table-cell(\s[^<>]*?)(\/?)>/g, plainCell);
  checkRepeats(content, usage);
  const manifest =
    '<manifest:manifest><manifest:file-entry manifest:full-path="/" manifest:media-type="application/vnd.oasis.opendocument.spreadsheet"/></manifest:manifest>';
  return { 'content.xml': content, 'styles.xml': ' ', 'META-INF/manifest.xml': manifest };
}

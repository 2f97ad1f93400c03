// Rewrites the parts of an .xlsx workbook where SheetJS would misread valid XML, and drops all but the cells.
import { unsavedFormula } from './cells.ts';

const columnNumber = (letters: string): number =>
  [...letters].reduce((number, letter) => number * 26 + letter.charCodeAt(0) - 64, 0);

export const columnLetters = (number: number): string =>
  number > 0 ? columnLetters(Math.floor((number - 1) / 26)) + String.fromCharCode(65 + ((number - 1) % 26)) : '';

/** A row or a cell with no address follows the one before it. */
function withAddresses(sheet: string): string {
  if (!/<(?:\w+:)?c(?![^<>]*\sr=)[\s/>]/.test(sheet)) return sheet;
  let [row, column] = [0, 0];
  return sheet.replace(/<((?:\w+:)?(row|c))(?=[\s/>])([^<>]*)>/g, (tag, name, kind, attributes) => {
    const [, letters, digits] = /\sr=["']([A-Z]*)(\d+)/.exec(attributes) ?? [];
    if (kind === 'row') [row, column] = [digits ? Number(digits) : row + 1, 0];
    else column = letters ? columnNumber(letters) : column + 1;
    return digits ? tag : `<${name} r="${columnLetters(column)}${row}"${attributes}>`;
  });
}

/** Rewrites each cell that has a value or a formula. `edit` gives the text to put in its place, if any. */
function editCells(
  sheet: string,
  edit: (type: string, value: string | undefined, isFormula: boolean) => string | undefined,
): string {
  const cells =
    /<((?:\w+:)?)c(\s[^<>]*)>\s*(<(?:\w+:)?f(?:[^<>]*\/>|[^<>]*>[^<]*<[^<>]*>)\s*)?(?:<(?:\w+:)?v(?:\s[^<>]*)?(?:\/>|>([^<]*)<[^<>]*>)\s*)?<\/\1c>/g;
  return sheet.replace(cells, (cell, prefix: string, attributes: string, formula?: string, value?: string) => {
    const text = edit(/\st=["'](\w+)/.exec(attributes)?.[1] ?? 'n', value, Boolean(formula));
    if (text === undefined) return cell;
    return `<${prefix}c${attributes.replace(/\st=["']\w+["']/, '')} t="str"><v>${text}</v></${prefix}c>`;
  });
}

const formulaTag = /<(?:\w+:)?f[\s/>]/;

/** Programs that cannot calculate leave a formula's value out, or write 0 for every one and ask for a recalculation. */
function hasPlaceholderZeros(workbook: string, sheets: string[]): boolean {
  const calculated = /(?:<\/(?:\w+:)?f>|<(?:\w+:)?f\s[^<>]*\/>)\s*<(?:\w+:)?v>(?!0?<)/;
  return /fullCalcOnLoad=["'](?:1|true)/.test(workbook) && !sheets.some((sheet) => calculated.test(sheet));
}

/** An ISO date is kept as it is written, and a formula with no value is marked. */
function withPlainValues(sheet: string, zerosArePlaceholders: boolean): string {
  if (!/\st=["']d["']/.test(sheet) && !formulaTag.test(sheet)) return sheet;
  return editCells(sheet, (type, value, isFormula) => {
    const isUnsaved = type !== 'str' && (!value || (zerosArePlaceholders && value === '0'));
    if (isFormula && isUnsaved) return unsavedFormula;
    return type === 'd' ? value?.replace(/(?:T00:00(?::00)?)?(?:\.0+)?Z?$/, '').replace('T', ' ') : undefined;
  });
}

/** SheetJS makes a cell for every address that a link covers, so only the rows are passed on. */
function rowsOf(sheet: string): string | undefined {
  const opening = /<((?:\w+:)?sheetData)[^<>]*>/.exec(sheet);
  if (!opening) return undefined;
  if (opening[0].endsWith('/>')) return '';
  const end = sheet.lastIndexOf(`</${opening[1]}`);
  if (end < 0) throw new Error('The sheet is cut short.');
  return sheet.slice(opening.index + opening[0].length, end);
}

/** The built-in date formats of East Asian and Thai spreadsheets become the common one. */
const withCommonDates = (styles: string) =>
  styles.replace(/(numFmtId=["'])(2[7-9]|3[0-6]|5[0-8]|7[1-9]|8[01])(?=["'])/g, (whole, opening, id) =>
    new RegExp(`numFmt\\s[^<>]*numFmtId=["']${id}["']`).test(styles.slice(0, 50_000)) ? whole : `${opening}14`,
  );

function contentTypes(names: string[]): string {
  const kinds = { 'sheet.main': /^xl\/workbook\.xml$/, styles: /^xl\/styles/i, sharedStrings: /^xl\/sharedStrings/i };
  const overrides = Object.entries(kinds).flatMap(([kind, pattern]) => {
    const name = names.find((each) => pattern.test(each));
    const type = `application/vnd.openxmlformats-officedocument.spreadsheetml.${kind}+xml`;
    return name ? [`<Override PartName="/${name}" ContentType="${type}"/>`] : [];
  });
  return `<Types xmlns="http://schemas.openxmlformats.org/package/2006/content-types">${overrides.join('')}</Types>`;
}

export function xlsxParts(given: Record<string, string>): Record<string, string> {
  const zerosArePlaceholders = hasPlaceholderZeros(given['xl/workbook.xml'], Object.values(given));
  const parts = Object.entries(given).map(([name, xml]) => {
    const rows = /^xl\/(workbook|sharedStrings)\./i.test(name) ? undefined : rowsOf(xml);
    if (rows === undefined) return [name, /^xl\/styles/i.test(name) ? withCommonDates(xml) : xml];
    const plain = withPlainValues(withAddresses(rows), zerosArePlaceholders);
    return [name, `<worksheet><sheetData>${plain}</sheetData></worksheet>`];
  });
  return { ...Object.fromEntries(parts), '[Content_Types].xml': contentTypes(Object.keys(given)) };
}

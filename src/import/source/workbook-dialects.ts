// Programs other than Excel write valid XML that the workbook parser misreads or rejects.
import { strFromU8, strToU8, type Unzipped } from 'fflate';

export const columnNumber = (letters: string): number =>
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

/** Rewrites the attributes and value of each cell. A formula may come before the value. */
function editCells(sheet: string, edit: (attributes: string, value: string) => [string, string]): string {
  const cells =
    /(<(?:\w+:)?c(?=[\s>]))([^<>]*)(>\s*(?:<(?:\w+:)?f[^<>]*(?:\/>|>[^<]*<[^<>]*>)\s*)?<(?:\w+:)?v>)([^<]*)/g;
  return sheet.replace(cells, (_, name, given, between, text) => {
    const [attributes, value] = edit(given, text);
    return name + attributes + between + value;
  });
}

/** The parser takes an ISO date to be in the machine's time zone, and rejects a number that is NaN or infinite. */
function withPlainValues(sheet: string): string {
  if (!/\st=["']d["']|v>(?:NaN|[+-]?INF)</i.test(sheet)) return sheet;
  return editCells(sheet, (attributes, value) => {
    const type = /\st=["'](\w+)/.exec(attributes)?.[1] ?? 'n';
    if (type !== 'd') return [attributes, type === 'n' && /^(?:NaN|[+-]?INF)$/i.test(value) ? '' : value];
    const date = value.replace(/(?:T00:00(?::00)?)?(?:\.0+)?Z?$/, '').replace('T', ' ');
    return [attributes.replace(/\st=["']d["']/, ' t="str"'), date.trim()];
  });
}

function inExcelsDialect(xml: string): string {
  if (xml.includes('sheetData>')) return withAddresses(withPlainValues(xml));
  return xml.replace(/(workbookPr\s[^<>]*?date1904=["'])true/, (_, opening) => `${opening}1`);
}

export function normaliseParts(parts: Unzipped): Unzipped {
  const normalised = Object.entries(parts).map(([name, part]) => {
    const given = strFromU8(part);
    const plain = inExcelsDialect(given);
    return [name, plain === given ? part : strToU8(plain)];
  });
  return Object.fromEntries(normalised);
}

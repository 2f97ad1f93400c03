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

const withDatesInUtc = (sheet: string) =>
  sheet.replace(/(\st=["']d["'][^<>]*>\s*<(?:\w+:)?v>[\d-]+T[\d:.]+)</g, '$1Z<');

const withoutNonNumbers = (sheet: string) => sheet.replace(/(<(?:\w+:)?v>)(?:NaN|[+-]?INF)</gi, '$1<');

function inExcelsDialect(xml: string): string {
  if (xml.includes('sheetData>')) return withAddresses(withDatesInUtc(withoutNonNumbers(xml)));
  return xml.replace(/(workbookPr\s[^<>]*?date1904=["'])true/, (_, opening) => `${opening}1`);
}

export function respell(parts: Unzipped): Unzipped {
  const respelt = Object.entries(parts).map(([name, part]) => {
    const given = strFromU8(part);
    const plain = inExcelsDialect(given);
    return [name, plain === given ? part : strToU8(plain)];
  });
  return Object.fromEntries(respelt);
}

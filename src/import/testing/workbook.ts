import { strToU8, zipSync } from 'fflate';
import { columnLetters } from '../source/workbook/xlsx.ts';

export type Cell = string | number | Date;

const escape = (text: string) => text.replaceAll('&', '&amp;').replaceAll('<', '&lt;');

function cellXml(cell: Cell, address: string): string {
  if (cell instanceof Date) return `<c r="${address}" s="1"><v>${cell.getTime() / 86_400_000 + 25_569}</v></c>`;
  if (typeof cell === 'number') return `<c r="${address}"><v>${cell}</v></c>`;
  return cell && `<c r="${address}" t="inlineStr"><is><t>${escape(cell)}</t></is></c>`;
}

function sheetXml(rows: Cell[][]): string {
  const rowXml = (cells: Cell[], row: number) =>
    `<row r="${row + 1}">${cells.map((cell, column) => cellXml(cell, columnLetters(column + 1) + (row + 1))).join('')}</row>`;
  return `<worksheet><sheetData>${rows.map(rowXml).join('')}</sheetData></worksheet>`;
}

/** The least that makes an .xlsx file. Rows and cells may be sparse arrays; `edit` sees every part. */
export function workbook(sheets: Record<string, Cell[][]>, edit = (xml: string) => xml): Uint8Array {
  const names = Object.keys(sheets);
  const office = 'http://schemas.openxmlformats.org/officeDocument/2006/relationships';
  const listed = names.map((name, index) => `<sheet name="${name}" sheetId="${index + 1}" r:id="rId${index}"/>`);
  const links = names.map(
    (_, index) => `<Relationship Id="rId${index}" Type="${office}/worksheet" Target="worksheets/s${index}.xml"/>`,
  );
  const parts = {
    'xl/workbook.xml': `<workbook xmlns="http://schemas.openxmlformats.org/spreadsheetml/2006/main" xmlns:r="${office}"><sheets>${listed.join('')}</sheets></workbook>`,
    'xl/_rels/workbook.xml.rels': `<Relationships>${links.join('')}</Relationships>`,
    'xl/styles.xml': '<styleSheet><cellXfs><xf numFmtId="0"/><xf numFmtId="14"/></cellXfs></styleSheet>',
    ...Object.fromEntries(names.map((name, index) => [`xl/worksheets/s${index}.xml`, sheetXml(sheets[name])])),
  };
  return zipSync(Object.fromEntries(Object.entries(parts).map(([name, xml]) => [name, strToU8(edit(xml))])));
}

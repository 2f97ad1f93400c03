import { cellText, type TableData } from '../tables/table-data.ts';
import { oneLine } from './plain.ts';

/** Also keeps a bare address from becoming a link. */
const escaped = (text: string) => oneLine(text).replace(/[\\`*_[\]<>|&~$#!@]|:(?=\/\/)|(?<=www)\./gi, '\\$&');

export function toMarkdown({ title, help, columns, rows }: TableData): string {
  const line = (cells: string[]) => `| ${cells.join(' | ')} |`;
  return [
    `**${escaped(title)}**`,
    '',
    line(columns.map(({ label }) => escaped(label))),
    line(columns.map(({ kind }) => (kind === 'number' ? '---:' : ':---'))),
    ...rows.map((cells) => line(cells.map((cell) => escaped(cellText(cell))))),
    '',
    `${escaped(help)}\n`,
  ].join('\n');
}

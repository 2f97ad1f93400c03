import { cellText, type TableData } from '../tables/table-data.ts';
import { oneLine } from './plain.ts';

/** Also keeps a bare address from becoming a link. */
const escapeMarkdown = (text: string) => oneLine(text).replace(/[\\`*_[\]<>|&~$#!@]|:(?=\/\/)|(?<=www)\./gi, '\\$&');

export function toMarkdown({ title, help, columns, rows }: TableData): string {
  const line = (cells: string[]) => `| ${cells.join(' | ')} |`;
  return [
    `**${escapeMarkdown(title)}**`,
    '',
    line(columns.map(({ label }) => escapeMarkdown(label))),
    line(columns.map(({ kind }) => (kind === 'number' ? '---:' : ':---'))),
    ...rows.map((cells) => line(cells.map((cell) => escapeMarkdown(cellText(cell))))),
    '',
    `${escapeMarkdown(help)}\n`,
  ].join('\n');
}

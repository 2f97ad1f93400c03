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

const latexEscapes: Record<string, string> = {
  ...Object.fromEntries([...'&%$#_{}'].map((sign) => [sign, `\\${sign}`])),
  // At the start of a row, these would be read as part of the line break before it.
  '[': '{[}',
  '*': '{*}',
  '\\': '\\textbackslash{}',
  '~': '\\textasciitilde{}',
  '^': '\\textasciicircum{}',
  '<': '\\textless{}',
  '>': '\\textgreater{}',
  '|': '\\textbar{}',
  '−': '$-$',
  '→': '$\\rightarrow$',
  '–': '--',
  '\u00a0': '~',
};

const escapeLatex = (text: string) =>
  Array.from(oneLine(text), (character) => latexEscapes[character] ?? character).join('');

const latexAlignment = { label: 'l', number: 'r', prose: 'p{0.35\\linewidth}' };

export function toLatex({ title, help, columns, rows }: TableData): string {
  const line = (cells: string[]) => `    ${cells.map(escapeLatex).join(' & ')} \\\\`;
  return [
    '% Needs \\usepackage{booktabs}',
    '\\begin{table}',
    '  \\centering',
    `  \\caption{${escapeLatex(title)}}`,
    `  \\begin{tabular}{${columns.map(({ kind }) => latexAlignment[kind]).join('')}}`,
    '    \\toprule',
    line(columns.map(({ label }) => label)),
    '    \\midrule',
    ...rows.map((cells) => line(cells.map(cellText))),
    '    \\bottomrule',
    '  \\end{tabular}',
    `  \\par\\smallskip{\\footnotesize ${escapeLatex(help)}\\par}`,
    '\\end{table}\n',
  ].join('\n');
}

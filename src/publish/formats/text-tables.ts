import { cellText, type TableData } from '../tables/table-data.ts';
import { escapeLatex } from './latex-text.ts';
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

const latexAlignment = { label: 'l', number: 'r', prose: 'p{0.35\\linewidth}' };

/** With more, a table is set in smaller type. */
const manyColumns = 4;
/** A longer label would push the figures off the page, so it is wrapped. */
const longestLabel = 50;
/** TeX measures a caption or a plain cell on one line, and stops if that is over five metres. */
const longestLine = 1000;

function shortEnough(title: string): string {
  const characters = [...title];
  if (escapeLatex(title).length <= longestLine) return title;
  return shortEnough(`${characters.slice(0, characters.length / 2).join('')}…`);
}

export function toLatex({ title, help, columns, rows }: TableData): string {
  const line = (cells: string[]) => `    ${cells.map(escapeLatex).join(' & ')} \\\\`;
  const alignments = columns.map(({ kind, label }, column) => {
    const texts = [label, ...rows.map((cells) => cellText(cells[column]))];
    const isLong = texts.some((text) => escapeLatex(text).length > (kind === 'label' ? longestLabel : longestLine));
    return latexAlignment[isLong ? 'prose' : kind];
  });
  const caption = shortEnough(title);
  return [
    '% Needs \\usepackage{booktabs}. With \\usepackage{graphicx} too, a wide table is shrunk to the width of the text.',
    '\\begin{table}',
    '  \\centering',
    `  \\caption{${escapeLatex(caption)}}`,
    ...(columns.length > manyColumns ? ['  \\footnotesize\\setlength{\\tabcolsep}{4pt}'] : []),
    `  \\sbox0{\\begin{tabular}{${alignments.join('')}}`,
    '    \\toprule',
    line(columns.map(({ label }) => label)),
    '    \\midrule',
    ...rows.map((cells) => line(cells.map(cellText))),
    '    \\bottomrule',
    '  \\end{tabular}}',
    '  \\ifdefined\\resizebox\\ifdim\\wd0>\\linewidth\\sbox0{\\resizebox{\\linewidth}{!}{\\usebox0}}\\fi\\fi',
    '  \\makebox[\\linewidth]{\\usebox0}',
    `  \\par\\smallskip{\\footnotesize ${escapeLatex(caption === title ? help : `${title}. ${help}`)}\\par}`,
    '\\end{table}\n',
  ].join('\n');
}

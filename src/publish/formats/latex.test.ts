import { spawnSync } from 'node:child_process';
import { mkdtempSync, readFileSync, rmSync, writeFileSync } from 'node:fs';
import { tmpdir } from 'node:os';
import { join } from 'node:path';
import { expect, onTestFinished, test } from 'vitest';
import { labelColumn, numberColumn } from '../tables/table-data.ts';
import { escapeLatex } from './latex-text.ts';
import { toLatex } from './text-tables.ts';

const examples = [
  ['χ, ν, Σ and Α', String.raw`$\chi$, $\nu$, $\Sigma$ and A`],
  [
    'B₀₁ m² 10⁻³ yₜ₋₁',
    String.raw`B\textsubscript{01} m\textsuperscript{2} 10\textsuperscript{$-$3} y\textsubscript{t$-$1}`,
  ],
  ['−1 ≤ µ', String.raw`$-$1 $\leq$ $\mu$`],
  ['“it’s”', "{``}it's''"],
  ['a--b "c"', String.raw`a-{}-b \texttt{\char34}c\texttt{\char34}`],
  ['Größe, cafe\u0301, Łódź', String.raw`Gr\"{o}\ss{}e, caf\'{e}, \L{}\'{o}d\'{z}`],
  ['Выручка', 'Vyruchka'],
  ['売📈\ufe0f', String.raw`{[}U+58F2]\allowbreak{}{[}U+1F4C8]\allowbreak{}`],
  ['５０％', String.raw`50\%`],
];

test.each(examples)('%s is written for pdflatex', (text, written) => expect(escapeLatex(text)).toBe(written));

const between = (from, to) => Array.from({ length: to - from }, (_, index) => String.fromCodePoint(from + index));
/** All but the long runs of Chinese and Korean, which are written alike. */
const characters = [
  ...between(0, 0x3500),
  ...between(0xd7f0, 0xe010),
  ...between(0xfb00, 0x10000),
  ...between(0x1f100, 0x1f700),
];

test('every character becomes printable ASCII, with its braces and its maths closed', () => {
  const faulty = characters.filter((character) => {
    const written = escapeLatex(character).replace(/\\[{}$%&#_^]/g, '');
    const count = (sign) => written.split(sign).length - 1;
    return /[^ -~]|[%&#_^]/.test(written) || count('{') !== count('}') || count('$') % 2 === 1;
  });
  expect(faulty).toEqual([]);
});

test.skipIf(spawnSync('pdflatex', ['--version']).status !== 0)('pdflatex sets every way of writing a character', () => {
  const written = new Map(characters.map((character) => [escapeLatex(character).replace(/U\+\w+/g, ''), character]));
  const names = ['売'.repeat(400), ...examples.map(([text]) => text), ...written.values()];
  const tables = Array.from({ length: Math.ceil(names.length / 40) }, (_, index) => {
    const own = names.slice(40 * index, 40 * index + 40);
    const columns = [labelColumn(own[0]), numberColumn(own[0])];
    return toLatex({ title: own.join(''), help: own.join(' '), columns, rows: own.map((name) => [name, '1']) });
  });
  const folder = mkdtempSync(join(tmpdir(), 'breakscope-'));
  onTestFinished(() => rmSync(folder, { recursive: true }));
  const preamble = String.raw`\documentclass{article}\usepackage{booktabs}\begin{document}`;
  writeFileSync(join(folder, 'all.tex'), [preamble, tables.join('\\clearpage\n'), '\\end{document}'].join('\n'));
  const { status } = spawnSync('pdflatex', ['-interaction=batchmode', '-halt-on-error', 'all.tex'], { cwd: folder });
  const log = readFileSync(join(folder, 'all.log'), 'latin1');
  expect([status, log.match(/^(!|Missing character).*\n.*/gm)]).toEqual([0, null]);
  expect(log).toContain('Output written on all.pdf');
});

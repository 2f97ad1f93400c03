import { execFileSync } from 'node:child_process';
import fc from 'fast-check';
import Papa from 'papaparse';
import { expect, test } from 'vitest';
import { shellWord } from '../command/shell.ts';
import { labelColumn, numberColumn } from '../tables/table-data.ts';
import { toCsv } from './csv.ts';
import { markup } from './markup.ts';
import { slug, uniqueSlugs } from './names.ts';
import { toLatex, toMarkdown } from './text-tables.ts';

const tableOf = (name) => ({
  title: name,
  help: name,
  columns: [labelColumn(name), numberColumn('n')],
  rows: [[name, '−1.5']],
});

test.each(['=1+1', '+1', '-1+1', '@SUM(A1)', ' =1', '\t=1', 'a;=1', 'a\n=1', 'a;"=1'])(
  'no spreadsheet finds a formula in %j, whichever separator it expects',
  (name) => {
    const csv = toCsv({ header: [name], rows: [[name]] });
    for (const delimiter of [',', ';', '\t'])
      for (const cell of Papa.parse(csv, { delimiter }).data.flat()) expect(cell).not.toMatch(/^\s*[=+\-@]/);
  },
);

test('CSV keeps every digit, a number’s sign and a text’s commas and quotes', () => {
  const rows = [['a, "b"', -0.1 - 0.2, null]];
  expect(Papa.parse(toCsv({ header: ['é', 'x', 'y'], rows }).trim(), { dynamicTyping: true }).data[1]).toEqual(rows[0]);
});

test('LaTeX gets no command, comment, column or row from a name', () => {
  const name = '[2cm]\\input{/x} ^^5c & 50% $x$ #1 _ ~ \\\\\nnext';
  const escaped = String.raw`{[}2cm]\textbackslash{}input\{/x\} \textasciicircum{}\textasciicircum{}5c \& 50\% \$x\$ \#1 \_ \textasciitilde{} \textbackslash{}\textbackslash{} next`;
  const plain = 'N'.repeat(name.length + 9);
  expect(toLatex(tableOf(name))).toBe(toLatex(tableOf(plain)).replaceAll(plain, () => escaped));
  expect(toLatex(tableOf('x'))).toContain('x & $-$1.5 \\\\');
});

test('Markdown gets no column, row, link or tag from a name', () => {
  const [, , , , row] = toMarkdown(tableOf('a|b\n![c](http://d) <e>')).split('\n');
  expect(row).toBe(String.raw`| a\|b \!\[c\](http\://d) \<e\> | −1.5 |`);
});

test('markup escapes text and attributes, but not markup', () => {
  const name = '"><b>&\0';
  expect(markup`<p title="${name}">${[markup`<br>`, 0, false]}</p>`.text).toBe(
    '<p title="&#34;&#62;&#60;b&#62;&#38;\ufffd"><br>0</p>',
  );
});

test.skipIf(process.platform === 'win32')('a shell reads each quoted word back as it was', () => {
  const words = ['plain', '', "it's", '$(echo x) `echo y` $HOME * ~ !! ; \\', '=ls', "a\nb\x1b[2J\x03'\\n!", '\u202eé'];
  const line = words.map(shellWord).join(' ');
  expect(line).not.toMatch(/\p{C}/u);
  expect(
    execFileSync('bash', ['-c', `printf '%s\\0' ${line}`], { encoding: 'utf8' })
      .split('\0')
      .slice(0, -1),
  ).toEqual(words);
});

test('names of files stay in their folder and apart', () => {
  const names = uniqueSlugs(['../../etc', 'ETC', '…', 'NUL', 'Größe 2020']);
  expect(names).toEqual(['etc', 'etc-2', 'untitled', 'nul-file', 'grosse-2020']);
});

test.each([
  ['Trace: Scale of regime variances, χ', 'trace-scale-of-regime-variances-chi'],
  ['σ² and B₀', 'sigma2-and-b0'],
  ['Ανεργία', 'anergia'],
  ['Выручка, İzmir', 'vyruchka-izmir'],
  ['売上 2020 📈', 'u58f2-u4e0a-2020'],
  ['Nül', 'nul-file'],
])('%s is the file %s', (text, name) => expect(slug(text)).toBe(name));

test('a respelt name never takes one that was plain already', () => {
  expect(uniqueSlugs(['Café', 'cafe', 'cafè', 'Cafe', 'χ', 'chi'])).toEqual([
    'cafe-3',
    'cafe',
    'cafe-4',
    'cafe-2',
    'chi-2',
    'chi',
  ]);
});

test('any texts get names in plain ASCII, each its own', () => {
  fc.assert(
    fc.property(fc.array(fc.string({ unit: 'grapheme', maxLength: 80 })), (texts) => {
      const names = uniqueSlugs([...texts, ...texts]);
      expect(new Set(names).size).toBe(2 * texts.length);
      for (const name of names) expect(name).toMatch(/^[a-z\d][a-z\d-]{0,55}$/);
    }),
    { seed: 1 },
  );
});

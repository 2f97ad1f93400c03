import { namesOf } from '../../analysis/spec/entry-names.ts';
import type { Entry } from '../../analysis/spec/entry.ts';
import type { Result } from '../../analysis/summary/result.ts';
import { models } from '../../models/list.ts';
import { describeValue } from '../../models/options/options.ts';
import { listInWords } from '../../series/words.ts';
import { isChart, type Block } from '../blocks.ts';
import { printPalette } from '../charts/palette.ts';
import { backtestCommandLine, comparisonCommandLine, fitCommandLine } from '../command/command.ts';
import { markup, type Content } from '../formats/markup.ts';
import { sectionsOf, type Publication, type Section } from '../sections.ts';
import { chartPicture } from '../svg/chart.ts';
import { labelColumn, proseColumn, type Cell, type TableData } from '../tables/table-data.ts';
import { releaseOf } from '../version.ts';
import { methodsOf } from './methods.ts';
import { describeEntry } from './settings.ts';

const { ink, muted, rule, grid, orange } = printPalette;

const reportStyle = markup`
@page { margin: 16mm; }
body { max-width: 860px; margin: 2.5rem auto; padding: 0 1rem; background: #fff; color: ${ink};
  font: 14px/1.5 Inter, system-ui, sans-serif; overflow-wrap: break-word; }
h1, h2, .lead { font-family: Charter, Cambria, Georgia, serif; font-weight: 400; }
h1 { margin: 0; font-size: 1.9rem; line-height: 1.2; }
h2 { margin: 2.5rem 0 0.5rem; border-bottom: 1px solid ${rule}; font-size: 1.4rem; }
h3 { margin: 0; font-size: 0.95rem; }
h2, h3, h3 + p { break-after: avoid; }
.lead { font-size: 1.15rem; }
.help, small { margin: 0.1rem 0 0.4rem; color: ${muted}; font-size: 0.8rem; }
.warning { padding-left: 0.8rem; border-left: 3px solid ${orange}; }
figure, .table { margin: 1.5rem 0; }
figure, tr, .short { break-inside: avoid; }
figure > svg { width: 100%; height: auto; }
table { width: 100%; border-collapse: collapse; font-size: 0.8rem; }
th, td { padding: 0.25rem 0.45rem; border-bottom: 1px solid ${grid}; text-align: left; vertical-align: top; font-weight: 400; }
thead th { border-color: ${rule}; color: ${muted}; vertical-align: bottom; }
.number { text-align: right; font-variant-numeric: tabular-nums; }
.number + .prose, .number + .label { padding-left: 1.2rem; }
small { display: block; margin: 0; font-size: 0.7rem; }
pre { padding: 0.6rem; border: 1px solid ${grid}; font-size: 0.75rem; white-space: pre-wrap; overflow-wrap: anywhere; }
@media print { body { margin: 0; padding: 0; font-size: 10pt; } }
`;

const cellMarkup = (cell: Cell) =>
  typeof cell === 'string' ? cell : markup`${cell.text}<small>${cell.detail}</small>`;

/** A longer table may run over a page's end. */
const shortTable = 16;

function tableMarkup({ title, help, columns, rows }: Omit<TableData, 'csvData'>): Content {
  const head = columns.map(({ label, kind }) => markup`<th scope="col" class="${kind}">${label}</th>`);
  const body = rows.map(
    ([first, ...rest]) =>
      markup`<tr><th scope="row">${cellMarkup(first)}</th>${rest.map((cell, column) => markup`<td class="${columns[column + 1].kind}">${cellMarkup(cell)}</td>`)}</tr>\n`,
  );
  const table = rows.length > 0 && markup`<table><thead><tr>${head}</tr></thead><tbody>\n${body}</tbody></table>`;
  return markup`<div class="table${rows.length <= shortTable && ' short'}"><h3>${title}</h3><p class="help">${help}</p>${table}</div>\n`;
}

function blockMarkup(block: Block): Content {
  if (!isChart(block)) return tableMarkup(block);
  return markup`<figure><figcaption><h3>${block.title}</h3><p class="help">${block.help}</p></figcaption>${chartPicture(block).svg}</figure>\n`;
}

const warningsMarkup = (warnings: string[] = []) =>
  warnings.map((warning) => markup`<p class="warning"><b>Warning.</b> ${warning}</p>\n`);
const notesMarkup = (notes: string[] = []) => notes.map((note) => markup`<p class="help">Note: ${note}</p>\n`);
const listMarkup = (items: string[]) =>
  items.length > 0 && markup`<ul>${items.map((item) => markup`<li>${item}</li>\n`)}</ul>`;

const sectionMarkup = ({ title, lead, blocks, warnings, notes }: Section) =>
  markup`<section><h2>${title}</h2>${lead && markup`<p>${lead}</p>`}${warningsMarkup(warnings)}${blocks.map(blockMarkup)}${notesMarkup(notes)}</section>\n`;

function findingsMarkup({ headline, findings, warnings, notes, final }: Result): Content {
  const provisional = final ? [] : ['The analysis had not finished, so these figures are provisional.'];
  return markup`<p class="lead">${headline}</p>${listMarkup(findings.map(({ text }) => text))}${warningsMarkup([...provisional, ...warnings])}${notesMarkup(notes)}`;
}

function settingsMarkup({ spec, chosen }: Result): Content {
  const options = Object.entries(models.find(({ id }) => id === spec.model)?.options ?? {})
    .filter(([name, option]) => name in spec.options && (option.appliesWhen?.(spec.options) ?? true))
    .map(([name, option]) => {
      const taken = spec.options[name] === null && name in chosen ? ` (${Number(chosen[name].toPrecision(4))})` : '';
      return [option.label, describeValue(option, spec.options[name]) + taken];
    });
  const rows = [
    ['Model', spec.model],
    ...options,
    ['Horizon', String(spec.horizon)],
    ['Iterations of each chain', `${spec.minIterations} to ${spec.maxIterations}`],
    ['Seed', String(spec.seed)],
  ];
  const columns = [labelColumn('Setting'), proseColumn('Value')];
  return tableMarkup({ title: 'The fit', help: 'Every option that applies.', columns, rows });
}

function entriesMarkup(title: string, entries: Entry[]): Content {
  const rows = namesOf(entries).map((label, index) => [label, describeEntry(entries[index])]);
  const columns = [labelColumn('Name'), proseColumn('Model')];
  return tableMarkup({ title, help: 'Options that are not named took their defaults.', columns, rows });
}

const commandMarkup = (line: string) => markup`<pre>${line}</pre>\n`;

/** One file that holds no script and asks for nothing else. */
export async function reportHtml(publication: Publication): Promise<string> {
  const { caption, fileName, shown, backtest, comparison } = publication;
  const { paragraphs, references } = await methodsOf(publication);
  const releases = new Set([shown?.result, comparison, backtest].flatMap((found) => (found ? releaseOf(found) : [])));
  return markup`<!doctype html>
<html lang="en">
<head>
<meta charset="utf-8">
<meta http-equiv="Content-Security-Policy" content="default-src 'none'; style-src 'unsafe-inline'">
<meta name="viewport" content="width=device-width, initial-scale=1">
<title>${caption.title}: Breakscope report</title>
<style>${reportStyle}</style>
</head>
<body>
<main>
<h1>${caption.title}</h1>
<p class="help">Source: ${caption.origin}. Analysed with Breakscope ${listInWords([...releases])}.</p>
${shown && findingsMarkup(shown.result)}
${sectionsOf(publication).map(sectionMarkup)}
<section><h2>Methods</h2>${paragraphs.map((paragraph) => markup`<p>${paragraph}</p>\n`)}${listMarkup(references)}</section>
<section><h2>Settings</h2>
<p>Each command repeats its part of this report, in the folder that holds the data.</p>
${shown && [settingsMarkup(shown.result), commandMarkup(fitCommandLine(fileName, shown.result.spec))]}
${comparison && [entriesMarkup('The comparison', comparison.spec.entries), commandMarkup(comparisonCommandLine(fileName, comparison.spec))]}
${backtest && [entriesMarkup('The backtest', backtest.spec.entries), commandMarkup(backtestCommandLine(fileName, backtest.spec))]}
</section>
</main>
</body>
</html>
`.text;
}

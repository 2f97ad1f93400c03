import type { EffectSpec } from '../../analysis/effect/types.ts';
import type { ScanSpec } from '../../analysis/scan/types.ts';
import { namesOf } from '../../analysis/spec/entry-names.ts';
import type { Entry } from '../../analysis/spec/entry.ts';
import type { Result } from '../../analysis/summary/result.ts';
import { modelName, modelWithId } from '../../models/list.ts';
import { describeValue } from '../../models/options/options.ts';
import { listInWords } from '../../series/words.ts';
import { isChart, type Block } from '../blocks.ts';
import {
  backtestCommandLine,
  comparisonCommandLine,
  effectCommandLine,
  fitCommandLine,
  scanCommandLine,
} from '../command/command.ts';
import { markup, type Content } from '../formats/markup.ts';
import { sectionsOf, type Publication, type Section } from '../sections.ts';
import { narrationOf, type ShownResult } from '../shown-result.ts';
import { projectEnding } from '../stored/config.ts';
import { chartPicture } from '../svg/chart.ts';
import { cellText, labelColumn, proseColumn, type Cell, type TableData } from '../tables/table-data.ts';
import { formatCount } from '../text/numbers.ts';
import { releaseOf } from '../version.ts';
import { methodsOf } from './methods.ts';
import { describeEntry } from './settings.ts';
import { reportStyle } from './style.ts';
import { cautionsOf, isClipped, sourceLine, summaryMarkup } from './summary.ts';

const cellMarkup = (cell: Cell) =>
  typeof cell === 'string' ? cell : markup`${cell.text}<small>${cell.detail}</small>`;

/** A longer table may run over a page's end. */
const shortTable = 12;
const mostRows = 60;
/** With more columns, a table needs smaller type to fit the paper. */
const wideTable = 8;

/** A name with no space in it would otherwise push its table off the paper. */
const classOf = (kind: string, cell: Cell) => (/\S{25}/.test(cellText(cell)) ? `${kind} unbroken` : kind);

function tableMarkup({ title, help, columns, rows }: Omit<TableData, 'csvData'>): Content {
  // Beside a column of sentences, dates and figures would be squeezed onto two lines.
  const hasProse = columns.length <= wideTable && columns.at(-1)?.kind === 'prose';
  const staysWhole = (kind: string, cell: Cell) => hasProse && kind !== 'prose' && cellText(cell).length <= 20;
  const head = columns.map(({ label, kind }) => markup`<th scope="col" class="${classOf(kind, label)}">${label}</th>`);
  const body = rows
    .slice(0, mostRows)
    .map(
      ([first, ...rest]) =>
        markup`<tr><th scope="row" class="${classOf('label', first)}">${cellMarkup(first)}</th>${rest.map((cell, column) => markup`<td class="${classOf(columns[column + 1].kind, cell)}${staysWhole(columns[column + 1].kind, cell) && ' whole'}">${cellMarkup(cell)}</td>`)}</tr>\n`,
    );
  const table =
    rows.length > 0 &&
    markup`<div class="scroll"><table><thead><tr>${head}</tr></thead><tbody>\n${body}</tbody></table></div>`;
  const rest =
    rows.length > mostRows && ` These are the first ${mostRows} of ${formatCount(rows.length)} rows; its CSV has all.`;
  return markup`<div class="table${rows.length <= shortTable && ' short'}${columns.length > wideTable && ' wide'}"><h3>${title}</h3><p class="help">${help}${rest}</p>${table}</div>\n`;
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

const sectionMarkup = ({ title, lead, findings = [], blocks, warnings, notes }: Section) =>
  markup`<section><h2>${title}</h2>${lead && markup`<p>${lead}</p>`}${warningsMarkup(warnings)}${listMarkup(findings)}${blocks.map(blockMarkup)}${notesMarkup(notes)}</section>\n`;

function findingsMarkup(shown: ShownResult): Content {
  const findings = narrationOf(shown).findings.flatMap(({ kind, text }) => (kind === 'caution' ? [] : text));
  const notes = [...shown.result.notes, ...(shown.leftOut ?? [])];
  return markup`<section><h2>Findings</h2>${warningsMarkup(cautionsOf(shown))}${listMarkup(findings)}${notesMarkup(notes)}</section>\n`;
}

/** What a reader most often turns to comes first. */
const sectionOrder = [
  'Effect',
  'Breaks',
  'Bai–Perron',
  'Forecast',
  'Scenarios',
  'Regimes',
  'Backtest',
  'Comparison',
  'Scan',
  'Diagnostics',
  'Priors',
];

const appendixOf = (sections: Section[]): Section[] =>
  sections
    .map((section) => ({ ...section, blocks: section.blocks.filter((block) => !section.extras?.includes(block)) }))
    .filter(({ blocks, lead }) => blocks.length > 0 || lead)
    .sort((one, other) => sectionOrder.indexOf(one.title) - sectionOrder.indexOf(other.title));

const settingsList = (title: string, rows: string[][]) =>
  markup`<h3>${title}</h3><ul class="settings">${rows.map(([label, value]) => markup`<li>${label}: <b>${value}</b></li>\n`)}</ul>`;

function settingsMarkup({ spec, chosen }: Result): Content {
  const options = Object.entries(modelWithId(spec.model)?.options ?? {})
    .filter(([name, option]) => name in spec.options && (option.appliesWhen?.(spec.options) ?? true))
    .map(([name, option]) => {
      const taken = spec.options[name] === null && name in chosen ? ` (${Number(chosen[name].toPrecision(4))})` : '';
      return [option.label, describeValue(option, spec.options[name]) + taken];
    });
  const rows = [
    ['Model', modelName(spec.model)],
    ...options,
    ['Horizon', String(spec.horizon)],
    ['Iterations of each chain', `${spec.minIterations} to ${spec.maxIterations}`],
    ['Seed', String(spec.seed)],
  ];
  return settingsList('The fit', rows);
}

const effectSettingsMarkup = ({ model, options, date, end, series: { predictors = [] }, seed }: EffectSpec) =>
  settingsList('The effect', [
    ['Model', describeEntry({ model, options })],
    ['First period affected', date],
    ['Last period affected', end ?? 'the last in the data'],
    ['Controls', listInWords(predictors) || 'none'],
    ['Seed', String(seed)],
  ]);

const scanSettingsMarkup = ({ model, options, by, columns, seed }: ScanSpec) =>
  settingsList('The scan', [
    ['Model of each series', describeEntry({ model, options })],
    ['Series', columns ? `${formatCount(columns.length)} chosen by name` : 'all'],
    ...(by === undefined ? [] : [['Split by', by]]),
    ['Seed', String(seed)],
  ]);

function entriesMarkup(title: string, entries: Entry[]): Content {
  const rows = namesOf(entries).map((label, index) => [label, describeEntry(entries[index])]);
  const columns = [labelColumn('Name'), proseColumn('Model')];
  return tableMarkup({ title, help: 'Options that are not named took their defaults.', columns, rows });
}

const commandMarkup = (line: string) => markup`<pre>${line}</pre>\n`;

/** No flag names a scenario. */
const scenariosMarkup = markup`<h3>The scenarios</h3><p class="help">They are kept in the project file.</p>${commandMarkup(`breakscope fit analysis${projectEnding} --out FOLDER`)}`;

/** One file that holds no script and asks for nothing else. */
export async function reportHtml(publication: Publication): Promise<string> {
  const { caption, fileName, shown, scenarios, scan, backtest, comparison } = publication;
  const effect = publication.effect?.effect;
  const { paragraphs, references } = await methodsOf(publication);
  const sections = sectionsOf(publication);
  const releases = new Set(
    [shown?.result, scenarios, effect, scan, comparison, backtest].flatMap((found) => (found ? releaseOf(found) : [])),
  );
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
${summaryMarkup(publication, sections)}
<div class="appendix">
<h2>Appendix</h2>
${isClipped(caption) && markup`<p>${caption.title}</p><p class="help">${sourceLine(caption)}</p>`}
<p class="help">Analysed with Breakscope ${listInWords([...releases])}. The folder of all tables and charts has more${shown && ', such as each parameter’s path and the checks of the fit'}.</p>
${shown && findingsMarkup(shown)}
${appendixOf(sections).map(sectionMarkup)}
<section><h2>Methods</h2>${paragraphs.map((paragraph) => markup`<p>${paragraph}</p>\n`)}<div class="references">${listMarkup(references)}</div></section>
<section><h2>Settings</h2>
<p class="opening">Each command repeats its part of this report, in the folder that holds the data.</p>
${shown && [settingsMarkup(shown.result), commandMarkup(fitCommandLine(fileName, shown.result.spec))]}
${scenarios && scenariosMarkup}
${effect && [effectSettingsMarkup(effect.spec), commandMarkup(effectCommandLine(fileName, effect.spec))]}
${scan && [scanSettingsMarkup(scan.spec), commandMarkup(scanCommandLine(fileName, scan.spec))]}
${comparison && [entriesMarkup('The comparison', comparison.spec.entries), commandMarkup(comparisonCommandLine(fileName, comparison.spec))]}
${backtest && [entriesMarkup('The backtest', backtest.spec.entries), commandMarkup(backtestCommandLine(fileName, backtest.spec))]}
</section>
</div>
</main>
</body>
</html>
`.text;
}

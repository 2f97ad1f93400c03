import { spawnSync } from 'node:child_process';
import { readdirSync, readFileSync } from 'node:fs';
import { join } from 'node:path';
import Papa from 'papaparse';
import { describe, expect, test } from 'vitest';
import { breakscope, printed, scratchFolder } from './testing/run.ts';

const { folder, fileOf } = scratchFolder();
const textOf = (...path) => readFileSync(join(folder, ...path), 'utf8');
const rowsOf = (...path) => Papa.parse(textOf(...path).trim(), { header: true, dynamicTyping: true }).data;
const project = 'src/publish/stored/fixtures/project-1.breakscope.json';

describe('a sampled fit written to a folder', () => {
  const flags = '--model maheu-song --set lags=0 --max-iterations 500 --draws'.split(' ');
  const result = printed('fit', 'public/demos/nile.csv', ...flags, '--out', join(folder, 'nile'));
  const { breakCount, hazard } = result.parameters;

  test('has the result’s own figures in its tables, charts and report', () => {
    expect(rowsOf('nile/tables/forecast-by-date.csv').map(({ Median }) => Median)).toEqual(
      result.forecast.map(({ median }) => median),
    );
    expect(rowsOf('nile/charts/the-series-and-its-breaks.csv').map((row) => row['Break probability'])).toEqual(
      result.breakProbability,
    );
    expect(textOf('nile/report.html')).toContain(result.headline);
    for (const name of readdirSync(join(folder, 'nile/charts')))
      expect(textOf('nile/charts', name)).not.toMatch(/NaN|undefined/);
  });

  test('has the very draws that the result summarises', () => {
    const draws = rowsOf('nile/draws.csv');
    expect(draws.at(-1)).toMatchObject({ '.chain': 4, '.iteration': 500, '.draw': 2000 });
    expect(draws.reduce((total, draw) => total + draw.hazard, 0) / draws.length).toBeCloseTo(hazard.mean, 12);
  });

  const inR = (script, ...args) =>
    spawnSync('Rscript', ['-e', `suppressMessages(library(posterior)); ${script}`, ...args], { encoding: 'utf8' });

  test.skipIf(inR('').status !== 0)('has draws that R’s posterior reads and diagnoses alike', () => {
    const script = `d <- as_draws_df(read.csv(commandArgs(TRUE), check.names = FALSE)); h <- extract_variable_matrix(d, "hazard"); cat(nchains(d), mean(d$breakCount), rhat(h), ess_bulk(h))`;
    const figures = inR(script, join(folder, 'nile/draws.csv')).stdout.split(' ').map(Number);
    expect(figures).toEqual([
      4,
      expect.closeTo(breakCount.mean, 5),
      expect.closeTo(hazard.rhat, 4),
      expect.closeTo(hazard.ess, 0),
    ]);
  });
});

test('the draws of an average are those of its most probable number of breaks', () => {
  const flags =
    '--model wang-zivot --set lags=0 --set trend=false --set maxBreaks=1 --max-iterations 200 --draws'.split(' ');
  const { breakProbability, dates } = printed(
    'fit',
    'public/demos/nile.csv',
    ...flags,
    '--out',
    join(folder, 'average'),
  );
  const rows = rowsOf('average/draws.csv').map((draw) => draw['breakRow[1]']);
  const row = dates.indexOf('1899');
  expect(rows.filter((drawn) => drawn === row + 1).length / rows.length).toBeCloseTo(breakProbability[row], 3);
});

test.each([
  ['fit', 'tables/break-dates.md'],
  ['backtest', 'charts/when-was-the-contest-won.svg'],
  ['compare', 'tables/models-by-evidence.tex'],
])('%s takes its settings from a project, and writes one that repeats it', (command, file) => {
  const first = printed(command, project, '--seed', '5', '--out', join(folder, command));
  expect(first.spec).toMatchObject({ seed: 5, series: { from: '1992' } });
  expect(textOf(command, file)).not.toBe('');
  expect(printed(command, join(folder, command, 'analysis.breakscope.json'))).toEqual(first);
});

test('every column is fitted in one go, and one that is refused does not stop the rest', () => {
  const rows = Array.from({ length: 20 }, (_, row) => [2000 + row, 7, Math.sin(row), Math.cos(row * row)].join());
  const file = fileOf('wide.csv', ['year,flat,../up,=cmd', ...rows].join('\n'));
  const { status, stdout, stderr } = breakscope(
    'fit',
    file,
    '--model',
    'ar',
    '--all-columns',
    '--json',
    '--out',
    join(folder, 'all'),
  );
  expect([status, stderr]).toEqual([2, expect.stringMatching(/1 of 3 columns.*\nflat: .*constant/)]);
  expect({ ...JSON.parse(stdout)[2].result, seconds: 0 }).toEqual(
    printed('fit', file, '--model', 'ar', '--column', '=cmd'),
  );
  expect(readdirSync(join(folder, 'all'))).toEqual(['cmd', 'summary.csv', 'up']);
  expect(rowsOf('all/summary.csv').map(({ Column }) => Column)).toEqual(['flat', '../up', "'=cmd"]);
});

test('a project’s edits reach the text, the charts, the report and the project that is written', () => {
  const edited = project.replace('-1', '-2');
  const { stdout } = breakscope('fit', edited, '--out', join(folder, 'edited'));
  const [chart, report] = ['charts/the-series-and-its-breaks.svg', 'report.html'].map((name) => textOf('edited', name));
  for (const text of [stdout, chart, report])
    for (const words of ['Fires in the county', 'Call-outs', 'Source: The brigade', 'Alarms', 'Recession'])
      expect(text).toContain(words);
  expect(chart + report).not.toContain('<fitted>');
  expect(chart).toContain('width="960" height="540"');
  for (const text of [stdout, report]) expect(text).toContain('“soon” cannot be read as a date');
  const [before, after] = [readFileSync(edited, 'utf8'), textOf('edited/analysis.breakscope.json')].map((text) =>
    JSON.parse(text),
  );
  expect(after.presentation).toEqual(before.presentation);
  expect(breakscope('fit', edited, '--transform', 'difference', '--model', 'ar').stdout).toMatch(
    /^fires \(change.*\nSource/,
  );
});

import { execFileSync } from 'node:child_process';
import { resolve } from 'node:path';
import type { Page } from '@playwright/test';
import type { Result } from '../src/analysis/summary/result.ts';
import { narrationOf } from '../src/publish/shown-result.ts';
import { shortDate } from '../src/series/date-words.ts';
import { demos } from '../src/ui/data/demos.ts';
import { breakProbability, chart, curve, expect, openTab, tableRows } from './app.ts';

const fitted = new Map<string, Result>();

export function breakscope(...args: string[]) {
  return JSON.parse(
    execFileSync(process.execPath, ['dist/cli/breakscope.js', ...args, '--json'], { encoding: 'utf8', maxBuffer: 1e8 }),
  );
}

/** What a copied line prints when a shell runs it in a folder. */
export function runLine(line: string, cwd: string) {
  const script = `breakscope() { "$NODE" "$SCRIPT" "$@" --json; }; ${line}`;
  const env = { ...process.env, NODE: process.execPath, SCRIPT: resolve('dist/cli/breakscope.js') };
  return JSON.parse(execFileSync('bash', ['-c', script], { cwd, env, encoding: 'utf8', maxBuffer: 1e8 }));
}

/** What the built command prints for the same analysis. */
export function fit(flags: string, file?: string): Result {
  const args = [...(file ? [file] : []), ...flags.split(' ')];
  const key = args.join(' ');
  if (!fitted.has(key)) fitted.set(key, breakscope('fit', ...args));
  return fitted.get(key);
}

/** The numbers in a text are these, rounded to the digits shown. */
export function expectNumbers(text: string, values: number[]) {
  const shown =
    text
      .replaceAll('−', '-')
      .replaceAll(',', '')
      .match(/[<>]?-?\d+(\.\d+)?%?/g) ?? [];
  expect(shown, text).toHaveLength(values.length);
  shown.forEach((number, index) => {
    const value = number.endsWith('%') ? 100 * values[index] : values[index];
    const unit = 10 ** -(/\.(\d+)/.exec(number)?.[1].length ?? 0);
    const error = Math.abs(parseFloat(number.replace(/[<>]/, '')) - value);
    expect(error, `${number} for ${value}`).toBeLessThanOrEqual(unit * (/[<>]/.test(number) ? 1 : 0.5001));
  });
}

/** Node and the browser may differ in the last bit of a logarithm. */
const closeTo = (values: number[]) => values.map((value) => (value === null ? null : expect.closeTo(value, 8)));

export const expectSame = (shown: number[], values: number[]) => expect(shown).toEqual(closeTo(values));

/** The page words a demo's result in the units of its caption, which the command does not know. */
export async function expectHeadline(page: Page, result: Result) {
  const heading = await page.getByRole('heading', { level: 1 }).innerText();
  const caption = demos
    .flatMap(({ captions = {} }) => Object.values(captions))
    .find(({ title }) => heading.startsWith(title));
  const narration = caption ? narrationOf({ result, caption }) : result;
  await expect(page.locator('.headline')).toHaveText(narration.headline);
  return narration;
}

export async function expectBreaks(page: Page, result: Result) {
  const { findings } = await expectHeadline(page, result);
  await expect(page.getByRole('list', { name: 'Findings' }).getByRole('listitem')).toContainText(
    findings.map(({ text }) => text),
  );
  // An imposed break is not drawn as a probability.
  const imposed = result.breaks.flatMap(({ date, imposed }) => (imposed ? date : []));
  const found = result.breakProbability.map((chance, row) => (imposed.includes(result.dates[row]) ? null : chance));
  expectSame(await breakProbability(page), found);
  expect(await curve(page, 'The series and its breaks', 'Observed')).toEqual(result.values);
  const rows = await tableRows(page, 'Break dates');
  expect(rows.map(([date, window]) => [date, window])).toEqual(
    result.breaks.map(({ date, from, to, imposed }) => [
      shortDate(date),
      imposed ? '' : [...new Set([from, to])].map(shortDate).join(' to '),
    ]),
  );
  result.breaks.forEach(({ probability, imposed }, row) =>
    imposed ? expect(rows[row][2]).toBe('Set by you') : expectNumbers(rows[row][2], [probability]),
  );
}

export async function expectRegimes(page: Page, { paths, regimes }: Result) {
  await openTab(page, 'Regimes');
  for (const { label, mean } of paths) expectSame(await curve(page, label, label), mean);
  const rows = await tableRows(page, 'Regime by regime');
  expect(rows).toHaveLength(regimes.length);
  regimes.forEach(({ length, estimates, levelAtStart, levelAtEnd }, row) => {
    const [level, ...others] = paths.map(({ id }) => estimates[id]);
    const levels = levelAtStart ? [levelAtStart, levelAtEnd] : paths[0].isFitted ? [] : [level];
    const figures = [...levels, ...others].flatMap(({ mean, lower, upper }) => [mean, lower, upper]);
    expectNumbers(rows[row].slice(1).join(' '), [length, ...figures]);
  });
}

export async function expectForecast(page: Page, { forecast, forecastWithoutBreaks: without }: Result) {
  await openTab(page, 'Forecast');
  const medians = forecast.map(({ median }) => median);
  expectSame((await curve(page, 'What comes next', 'Median')).slice(1), medians);
  const rows = await tableRows(page, 'Forecast by date');
  expect(rows.map(([date]) => date)).toEqual(forecast.map(({ date }) => shortDate(date)));
  forecast.forEach(({ median, mean, meanIsReliable, lower, upper, breakChance }, row) => {
    const other = without ? [breakChance, without[row].median, without[row].lower, without[row].upper] : [];
    expectNumbers(rows[row].slice(1).join(' '), [median, ...(meanIsReliable ? [mean] : []), lower, upper, ...other]);
  });
}

export async function expectDiagnostics(page: Page, { parameters, logEvidence, sampling }: Result) {
  await openTab(page, 'Diagnostics');
  const ofChains = sampling?.converged ? 'The chains agree.' : 'The chains have not converged.';
  const verdict = sampling?.independent ? 'There is no chain to get stuck.' : ofChains;
  await expect(page.getByRole('tabpanel')).toContainText(sampling ? verdict : 'This answer is exact.');
  await expect(page.getByRole('img', { name: 'Chart: Trace' })).toHaveCount(sampling?.traces.length ?? 0);
  expectNumbers((await tableRows(page, 'Evidence'))[0][1], [logEvidence.value]);
  const rows = await tableRows(page, 'Parameters');
  Object.values(parameters).forEach(({ mean, sd, lower, upper, rhat, ess, essTail, mcse }, row) => {
    const figures = [mean, sd, lower, upper, rhat, ess, essTail, mcse].filter((value) => value !== undefined);
    expectNumbers(rows[row].slice(1).join(' '), figures);
  });
}

/** Every chart and table that the model adds to a tab is there, with its numbers. */
export async function expectExhibits(page: Page, { exhibits }: Result, tab: string) {
  await openTab(page, tab);
  await expectShown(
    page,
    exhibits.filter(({ view }) => view === tab.toLowerCase()),
  );
}

export async function expectShown(page: Page, exhibits: Result['exhibits']) {
  for (const exhibit of exhibits) {
    if (exhibit.kind === 'chart') {
      // The two limits of a band share one name.
      const drawn = await chart(page, exhibit.title).evaluate((plot) =>
        plot.data.map(({ name, y }) => ({ name: name.replaceAll('&#37;', '%'), y })),
      );
      for (const { name, y } of exhibit.curves) expect(drawn).toContainEqual({ name, y: closeTo(y) });
      continue;
    }
    const rows = await tableRows(page, exhibit.title);
    exhibit.rows.forEach((cells, row) =>
      cells.forEach((cell, column) => {
        if (typeof cell === 'number') expectNumbers(rows[row][column], [cell]);
        else expect(rows[row][column]).toBe((cell ?? '–').split(' to ').map(shortDate).join(' to '));
      }),
    );
  }
}

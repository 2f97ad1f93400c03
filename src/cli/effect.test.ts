import { readdirSync, readFileSync } from 'node:fs';
import { join } from 'node:path';
import { describe, expect, test } from 'vitest';
import { effectCommandLine } from '../publish/command/command.ts';
import { simulate } from '../testing/series.ts';
import { breakscope, printed, scratchFolder } from './testing/run.ts';

const { folder, fileOf } = scratchFolder();
const textOf = (...path) => readFileSync(join(folder, ...path), 'utf8');
const [noise, other] = [1, 2].map((seed) => simulate(seed, [{ length: 70 }]));
const rows = Array.from(noise, (own, row) => {
  const delay = 100 + 5 * other[row] + own + (row >= 60 && row < 66 ? 20 : 0);
  return `${1950 + row},${delay.toFixed(2)} ms,${other[row].toFixed(3)}`;
});
const file = fileOf('delays.csv', ['year,delay,load', ...rows].join('\n'));
const series = [file, '--column', 'delay', '--model', 'ar'];

describe('an effect written to a folder', () => {
  const flags = '--date 2010 --end 2015 --predictor load --total --placebos 2 --set lags=0 --seed 3 --force'.split(' ');
  const found = printed('effect', ...series, ...flags, '--out', join(folder, 'effect'));

  test('took every flag', () => {
    expect(found.spec).toMatchObject({
      date: '2010',
      end: '2015',
      total: true,
      seed: 3,
      force: true,
      options: { lags: 0 },
    });
    expect([found.placebos.length, found.controls[0].name]).toEqual([2, 'load']);
  });

  test('has its own figures and the cells’ units in its tables, charts and report', () => {
    const { median, lower, upper } = found.effect.cumulative;
    expect(textOf('effect/tables/the-size-of-the-effect.csv')).toContain(`Total effect,${median},${lower},${upper}`);
    expect(textOf('effect/charts/the-gap-in-each-period.svg')).toContain('>ms</text>');
    expect(textOf('effect/report.html')).toContain(found.headline);
  });

  test('is repeated by its project, its JSON and its command', () => {
    expect(printed('effect', join(folder, 'effect/analysis.breakscope.json'))).toEqual(found);
    expect(printed('effect', file, '--spec', join(folder, 'effect/result.json'))).toEqual(found);
    const [, command, , ...words] = effectCommandLine('delays.csv', found.spec).split(' ');
    expect(printed(command, file, ...words)).toEqual(found);
  });

  test('gives way to flags, and is told in words', () => {
    const project = join(folder, 'effect/analysis.breakscope.json');
    const { stdout } = breakscope('effect', project, '--end', '', '--no-total');
    expect(stdout).toContain('Over 10 years, 2010 to 2019.');
    expect(stdout).toMatch(/Average effect +\+1\d/);
    expect(stdout).not.toContain('Total effect');
  });
});

test.each([
  [[], /first period affected with --date/],
  [['--date', '2010', '--end', '2005'], /before the date/],
  [['--date', '2010', '--total', '--no-total'], /either --total or --no-total/],
  [['--spec', '{"date":2010}'], /date/],
])('effect %j exits with 2 and the cause', (flags, cause) => {
  const { status, stdout, stderr } = breakscope('effect', ...series, ...flags);
  expect({ status, stdout, stderr }).toEqual({ status: 2, stdout: '', stderr: expect.stringMatching(cause) });
});

test.each([
  ['backtest', '--origin', '2005'],
  ['compare', '--against', 'maheu-song hierarchical=false hazard=0.01'],
])('%s labels its charts with the cells’ units too', (command, ...flags) => {
  breakscope(command, ...series, ...flags, '--out', join(folder, command));
  const charts = readdirSync(join(folder, command, 'charts')).map((name) => textOf(command, 'charts', name));
  expect(charts.join()).toContain('>ms</text>');
});

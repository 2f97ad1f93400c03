import { readFileSync } from 'node:fs';
import { join } from 'node:path';
import { fit, readSeries } from 'breakscope';
import { expect, test } from 'vitest';
import { percent } from '../series/words.ts';
import { breakscope, printed, scratchFolder } from './testing/run.ts';

const { folder, fileOf } = scratchFolder();
const file = 'public/demos/us-inflation.csv';
const command = (flags) => ['fit', file, '--column', 'inflation', '--model', 'ar', ...flags.split(' ')];
const untimed = (found) => ({ ...JSON.parse(JSON.stringify(found)), seconds: 0 });
const series = await readSeries(readFileSync(file), { column: 'inflation', transform: 'difference', to: '1999' });

test('the text, the files and the library give one answer in the original units', async () => {
  const flags = '--transform difference --to 1999 --original-units --interval 95 --below -0.5 --by 2000';
  const out = join(folder, 'out');
  const { stdout } = breakscope(...command(flags), '--out', out);
  const result = JSON.parse(readFileSync(join(out, 'result.json'), 'utf8'));
  const threshold = { value: -0.5, side: 'below', date: '2000', originalUnits: true };
  expect(untimed(await fit(series, { model: 'ar', threshold }))).toEqual(untimed(result));

  const sentence = `below −0.5 in the fourth quarter of 2000 is ${percent(result.threshold.atDate)}.`;
  expect(stdout).toContain(sentence);
  expect(stdout).toMatch(/original units\n +Date +Median +2.5% +97.5%/);
  expect(readFileSync(join(out, 'report.html'), 'utf8')).toContain(sentence);
  const { date, median, mean, lower95, upper95 } = result.original.forecast[0];
  expect(readFileSync(join(out, 'tables/forecast-by-date-in-the-original-units.csv'), 'utf8')).toContain(
    [date, median, mean, lower95, upper95].join(','),
  );
  expect(readFileSync(join(out, 'charts/possible-outcomes-in-2002-q4.csv'), 'utf8')).toContain('inflation');
  expect(breakscope('fit', join(out, 'analysis.breakscope.json')).stdout).toBe(stdout);
});

test('an interval changes nothing in the JSON', () => {
  expect(printed(...command('--interval 68'))).toEqual(printed(...command('--seed 1')));
});

test('an assumption about a predictor stands with the forecast, in the text and the report', () => {
  const rows = Array.from({ length: 40 }, (_, row) => `${1980 + row},${Math.sin(row ** 2)},${Math.cos(row ** 3)}`);
  const data = fileOf('two.csv', ['year,sales,price', ...rows].join('\n'));
  const out = join(folder, 'assumed');
  const { stdout } = breakscope('fit', data, '--column', 'sales', '--predictor', 'price', '--out', out);
  const assumption = 'The forecast assumes that “price” stays at its last value';
  expect(stdout).toMatch(new RegExp(`- The forecast for 2031 .*${assumption}`));
  expect(stdout).toMatch(new RegExp(`  2031 .*\\n  ${assumption}`));
  expect(readFileSync(join(out, 'report.html'), 'utf8')).toMatch(
    new RegExp(`What comes next</h2><p>[^<]*${assumption}`),
  );
});

test.each([
  ['--interval 75', '68, 80, 90 or 95'],
  ['--above 1,5', 'takes a number'],
  ['--above 1 --below 2', 'either'],
  ['--by 2000', '--above or --below'],
  ['--to 1999 --above 1 --by 2003', 'a longer horizon'],
  ['--to 1999 --above 1 --by 1999', 'runs from 2000-Q1 to 2002-Q4'],
  ['--original-units', 'has none'],
])('%s is refused', (flags, cause) => {
  expect(breakscope(...command(flags))).toMatchObject({ status: 2, stderr: expect.stringContaining(cause) });
});

test('a series that a program has cut loses its original units, which would hold its future', async () => {
  const cut = { ...series, dates: series.dates.slice(0, -4), values: series.values.slice(0, -4) };
  expect((await fit(cut, { model: 'ar' })).original).toBeUndefined();
  await expect(fit(cut, { threshold: { value: 1, originalUnits: true } })).rejects.toThrow('unchanged since');
  await expect(fit(series, { threshold: { value: 1, by: '2000' } })).rejects.toThrow('no part “by”');
});

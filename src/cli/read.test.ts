import { mkdtempSync, rmSync, writeFileSync } from 'node:fs';
import { tmpdir } from 'node:os';
import { join } from 'node:path';
import { afterAll, expect, test, vi } from 'vitest';
import { openInput } from './input.ts';
import { readCommand } from './read.ts';
import { loadSeries } from './series-flags.ts';

const folder = mkdtempSync(join(tmpdir(), 'breakscope-'));
const file = join(folder, 'data.csv');
writeFileSync(file, 'Year,Base,Out\x1b[2Jput\n2001,2015=100,1\n2002,2015=100,<1\n2004,2015=100,3\n');
afterAll(() => rmSync(folder, { recursive: true }));

async function printed(...args) {
  const log = vi.spyOn(console, 'log').mockImplementation(() => undefined);
  try {
    await readCommand(args);
    return log.mock.calls.join('\n');
  } finally {
    log.mockRestore();
  }
}

test('prints JSON with null for a missing value', async () => {
  const json = JSON.parse(await printed(file, '--replace', '<1=0.5', '--filter', 'Base=2015=100', '--json'));
  expect(json).toMatchObject({
    frequency: 'annual',
    dates: ['2001', '2002', '2003', '2004'],
    values: [1, 0.5, null, 3],
  });
});

test('prints text that cannot drive the terminal', async () => {
  const text = await printed(file, '--missing', '<1');
  expect(text).toContain('annual, 2001 to 2004, 4 rows, 2 missing');
  expect(text).not.toContain('\x1b');
});

test.each([
  [[file], /--missing '<1'[^]*--replace '<1=0.5'/],
  [[file, '--transform', 'cube'], /--transform cannot be "cube".*log-growth/],
  [[file, '--filter', 'Base'], /COLUMN=VALUE/],
  [[file, '--header-row', 'two'], /--header-row/],
  [[join(folder, 'absent.csv')], /no such file/],
  [[folder], /is a folder/],
  [[], /Give one file/],
])('refusal %# names the way out', async (args, message) => {
  await expect(readCommand(args)).rejects.toMatchObject({ name: 'Refusal', message: expect.stringMatching(message) });
});

test('lays flags over saved choices', async () => {
  const { choices, series } = await loadSeries(
    await openInput(file),
    { from: '2002' },
    { from: '2001', replace: { '<1': 0 } },
  );
  expect(choices).toEqual({ from: '2002', replace: { '<1': 0 } });
  expect([...series.values]).toEqual([0, NaN, 3]);
});

import { readFileSync } from 'node:fs';
import { join } from 'node:path';
import { readPanel, scan } from 'breakscope';
import { describe, expect, test } from 'vitest';
import { scanCommandLine } from '../publish/command/command.ts';
import { simulate } from '../testing/series.ts';
import { breakscope, printed, scratchFolder } from './testing/run.ts';

const { folder, fileOf } = scratchFolder();
const rows = ['Oslo', 'Alta', 'Bodo', 'Moss'].flatMap((store, seed) =>
  Array.from(simulate(seed + 1, [{ length: 40 }]), (noise, row) => {
    const sales = store === 'Moss' && row === 5 ? 'oops' : (50 + noise + (row >= 25 ? 12 : 0)).toFixed(2);
    return `${1980 + row},${store},${row % 7},${sales}`;
  }),
);
const text = ['year,store,staff,sales', ...rows].join('\n');
const file = fileOf('stores.csv', text);

describe('a scan written to a folder', () => {
  const flags = '--by store --column sales --column Moss --column Oslo --column Bodo --from 1982 --seed 3'.split(' ');
  const found = printed('scan', file, ...flags, '--out', join(folder, 'scan'));
  const project = join(folder, 'scan/analysis.breakscope.json');

  test('took every flag, and lists the series that it refused', () => {
    expect(found.spec).toMatchObject({ by: 'store', series: { column: 'sales', from: '1982' }, seed: 3 });
    expect(found.series.map(({ name, breaks, refusal }) => [name, refusal ?? breaks[0].date])).toEqual([
      ['Oslo', '2005'],
      ['Bodo', '2005'],
      ['Moss', expect.stringContaining('"oops"')],
    ]);
    expect(readFileSync(join(folder, 'scan/report.html'), 'utf8')).toContain(found.headline);
  });

  test('is repeated by its project, its command and the library', async () => {
    expect(printed('scan', project)).toEqual(found);
    const [, command, , ...words] = scanCommandLine('stores.csv', found.spec).split(' ');
    expect(printed(command, file, ...words)).toEqual(found);
    const { series, by, columns } = found.spec;
    const again = await scan(await readPanel(text, { ...series, by, columns }), found.spec);
    expect(JSON.parse(JSON.stringify({ ...again, seconds: 0 }))).toEqual(found);
  });

  test('leaves its project’s fit on the first series', () =>
    expect(printed('read', project).values).toEqual(found.series[0].values));

  test('is told in words, from its JSON', () => {
    const { status, stdout } = breakscope('scan', file, '--spec', join(folder, 'scan/result.json'));
    expect(status).toBe(0);
    expect(stdout).toMatch(/Bodo +2005 /);
    expect(stdout).toMatch(/Refused\n {2}Moss: "oops"/);
  });
});

test.each([
  [['--spec', '{"columns":3}'], /“columns” is not valid/],
  [['--by', 'store', '--to', '1981'], /No series can be/],
])('scan %j exits with 2 and the cause', (flags, cause) => {
  const { status, stdout, stderr } = breakscope('scan', file, ...flags);
  expect({ status, stdout, stderr }).toEqual({ status: 2, stdout: '', stderr: expect.stringMatching(cause) });
});

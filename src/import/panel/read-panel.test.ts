import { readFileSync } from 'node:fs';
import { describe, expect, test } from 'vitest';
import { dateLabels } from '../../series/calendar.ts';
import { range } from '../collections.ts';
import { bytesOf, read } from '../testing/read.ts';
import { panelOfData, readPanelData } from './panel-data.ts';
import { readPanel } from './read-panel.ts';

const fixture = (name) => readFileSync(new URL(`../fixtures/${name}`, import.meta.url));
const csv = (header, count, cellsOf) => [header, ...range(0, count).map((row) => cellsOf(row).join())].join('\n');
const month = (index) => `${2020 + Math.floor(index / 12)}-${String((index % 12) + 1).padStart(2, '0')}`;
const wobble = (row) => 10.5 + ((row * 7) % 11);
const reading = (file, choices = {}) => readPanel(bytesOf(file), choices);
const namesIn = async (file, choices) => (await reading(file, choices)).panel.series.map(({ name }) => name);
const spans = ({ series }) =>
  series.map((each) => each.refusal ?? `${each.name} ${dateLabels(each)[0]} ${each.values.length} ${each.values[0]}`);

const wide = csv('date,row,year,store id,north,south,broken,quarterly', 24, (row) => [
  ...[month(row), row + 1, 2020 + Math.floor(row / 12), 40 + (row % 3), wobble(row)],
  ...[row < 5 ? '' : -wobble(row), row === 3 ? 'oops' : wobble(row), row % 3 ? '' : wobble(row)],
]);
const stacked = csv('month,store,sales,visits', 36, (row) => [
  ...[month(Math.floor(row / 3)), ['Oslo', 'Bergen', 'Alta'][row % 3]],
  ...[wobble(row), 2 * wobble(row)],
]);
const twiceStacked = csv('month,store,item,sales', 48, (row) => [
  ...[month(row >> 2), ['Oslo', 'Bergen'][row % 2], ['tea', 'jam'][(row >> 1) % 2], wobble(row)],
]);
const log = csv('time,team,hours', 300, (row) => [
  ...[new Date(Date.UTC(2020, 0, 1) + row * 3e7 + wobble(row) * 1e6).toISOString()],
  ...[row > 100 && row % 3 ? 'late' : 'early', wobble(row)],
]);
const across = [
  'code,name,2001,2002,2003,2004',
  'NO,Norway,1.5,2,3,4',
  'SE,Sweden,,6.5,7,8',
  'FI,Finland,9,8,7,6.5',
].join('\n');
const beside = csv('date,gold,,date,oil', 12, (row) => [month(row), wobble(row), '', month(row + 6), -wobble(row)]);

describe('a table of columns', () => {
  test('gives its measures on their own spans, and refuses the rest by name', async () => {
    const { panel } = await reading(wide);
    expect(spans(panel)).toEqual([
      'north 2020-01 24 10.5',
      'south 2020-06 19 -12.5',
      expect.stringContaining('"oops" in "broken" (line 5'),
      expect.stringContaining('"quarterly" is quarterly, but the scan is monthly'),
    ]);
    expect(panel.notes).toContain('Left out as identifiers or parts of the date: "row", "year" and "store id".');
  });

  test('gives the chosen few in the file’s order, even one that was left out', async () => {
    expect(await namesIn(wide, { columns: ['South', 'store id', '5'] })).toEqual(['store id', 'north', 'south']);
  });

  test('leaves out the date in decimal years', async () =>
    expect(await namesIn(fixture('shiller-year-dot-month.csv'))).toEqual(['P', 'D', 'E', 'CPI', 'CAPE']));

  test('keeps states whose initials look like identifiers or parts of dates', async () => {
    const file = csv('month,CA,ID,MO,AR', 12, (row) => [month(row), ...range(0, 4).map((at) => 2 * wobble(row + at))]);
    expect(await namesIn(file)).toEqual(['CA', 'ID', 'MO', 'AR']);
  });
});

describe('a stacked file', () => {
  test('is split in the file’s order, unasked where one label is enough', async () => {
    const { panel, by, labelColumns, valueColumns } = await reading(stacked);
    expect(spans(panel)).toEqual(['Oslo 2020-01 12 10.5', 'Bergen 2020-01 12 17.5', 'Alta 2020-01 12 13.5']);
    expect([by, panel.series[0].quantity, valueColumns]).toEqual(['store', 'sales', ['sales', 'visits']]);
    expect(labelColumns).toEqual([{ column: 'store', count: 3 }]);
    expect(panel.notes).toContain('The file was split into series by "store".');
  });

  test('points out a label that is spelt in two ways', async () => {
    const { panel } = await reading(stacked.replace('2020-01,Oslo', '2020-01-01,OSLO.'), { by: 'store' });
    expect(panel.series[0].refusal).toContain('"OSLO." has only 1 row');
    expect(panel.notes.join()).toContain('"OSLO." / "Oslo"');
  });

  test('takes labels and columns of values by name', async () => {
    expect(spans((await reading(stacked, { by: 'store', columns: ['visits', 'alta'] })).panel)).toEqual([
      'Alta 2020-01 12 27',
    ]);
    expect(await namesIn(stacked, { columns: ['sales', 'visits', 'Oslo'] })).toEqual(['Oslo: sales', 'Oslo: visits']);
  });

  test.each([
    [twiceStacked, {}, /told apart by "store" and "item"/],
    [twiceStacked, { by: 'store' }, /told apart by "item"/],
    [
      csv('date,store,sales', 24, (row) => [month(row), row < 12 ? 'A' : 'B', wobble(row)]),
      {},
      /split the file by "store"/,
    ],
    [stacked, { by: 'shop' }, /No column of labels is called "shop". Split by "store"/],
    [stacked, { by: 'store', columns: ['Paris'] }, /"Paris" is neither a column nor a label/],
    [stacked, { by: 'store', series: { filter: { store: 'Oslo' } } }, /cannot both split/],
    [wide, { columns: ['east'] }, /No series is called "east"/],
    [wide, { columns: [] }, /No series is chosen/],
  ])('is refused with the cause, case %#', async (file, choices, cause) => {
    expect((await reading(file, choices)).problem.message).toMatch(cause);
  });

  test('is offered fixes that hold for every label', async () => {
    const { problem } = await reading(twiceStacked, { by: 'store' });
    expect(await namesIn(twiceStacked, { by: 'store', series: problem.fixes[0].choices })).toEqual(['Oslo', 'Bergen']);
  });
});

test('rows are series where dates run across, under the label asked for', async () => {
  expect(spans((await reading(across, { by: 'name' })).panel)).toEqual([
    'Norway 2001 4 1.5',
    'Sweden 2002 3 6.5',
    'Finland 2001 4 9',
  ]);
});

test.each([
  ['columns', wide, { columns: ['north', 'south'], series: { transform: 'difference', from: '2020-03' } }],
  ['labels', twiceStacked, { by: 'item', series: { filter: { store: 'Bergen' }, aggregate: 'quarterly' } }],
  ['a counted log', log, { by: 'team', series: { aggregate: 'weekly', aggregateBy: 'count' } }],
  ['a summed log', log, { by: 'team', series: { aggregate: 'daily', aggregateBy: 'sum', timeZone: '+09:00' } }],
  ['rows', across, {}],
  ['tables side by side', beside, {}],
  ...['oecd-long-two-countries.csv', 'eurostat-wide-flags.tsv', 'fred-md-transform-row.csv'].map((name) => [
    name,
    fixture(name),
    {},
  ]),
])('each series of %s is what its choices read alone', async (_, file, given) => {
  const { panel, choices } = await reading(file, given);
  expect(panel.series.length).toBeGreaterThan(1);
  for (const [index, { times, values, quantity, name }] of panel.series.entries())
    expect((await read(file, choices[index])).series).toMatchObject({ times, values, name: quantity ?? name });
});

describe('series that a program gives', () => {
  test('are named, and one that is bad stops no other', async () => {
    const given = [
      [1, 2, 4],
      { name: 'b', values: [1, 'x'] },
      { name: 'c', values: [3, 5] },
      { name: 'c', values: [7, 6] },
    ];
    const [panel] = await panelOfData(given, { series: { transform: 'difference' } });
    expect(spans(panel)).toEqual(['series 1 2 2 1', expect.stringContaining('values[1]'), 'c 2 1 2', 'c (2) 2 1 -1']);
  });

  test('come back from plain data as they were read, under their own choices', async () => {
    const choices = { by: 'store', columns: ['visits'], series: { transform: 'log' } };
    const data = JSON.parse(
      JSON.stringify(await readPanelData(bytesOf(stacked), { by: 'store', columns: ['visits'], transform: 'log' })),
    );
    expect(await panelOfData(data, choices)).toEqual([(await reading(stacked, choices)).panel, choices]);
  });

  test.each([
    [[1, 2, 3], {}, /list of series/],
    [[[1, 2]], { by: 'store' }, /Give it to readPanel/],
    [[[1, 2]], { columns: ['z'] }, /No series is called "z"/],
  ])('%j with %j is refused', (data, choices, cause) => expect(panelOfData(data, choices)).rejects.toThrow(cause));
});

import { readFileSync } from 'node:fs';
import { expect, test } from 'vitest';
import { looksLikeProject } from '../../../publish/stored/project.ts';
import { limits } from '../../limits.ts';
import { read, summarise } from '../../testing/read.ts';

const pandas = JSON.parse(readFileSync(new URL('../fixtures/pandas.json', import.meta.url), 'utf8'));

test.each(Object.entries(pandas))("reads pandas' form: %s", async (_, text) => {
  expect(await summarise(text)).toBe('monthly 1969-11=1.125 1969-12=NaN 1970-01=987 1970-02=4');
});

const years = [2001, 2002, 2003];
const values = [1.5, 2.5, 4];
const each = (make) => years.map((year, row) => make(year, values[row]));
const fred = (count) => ({
  count,
  observations: each((year, value) => ({
    realtime_start: '2024-01-05',
    realtime_end: '2024-01-05',
    date: `${year}-01-01`,
    value: String(value),
  })),
});
const worldBank = (total, ...countries) => [
  { page: 1, pages: 1, per_page: 50, total },
  countries.flatMap((country) =>
    each((year, value) => ({
      indicator: { id: 'NY.GDP', value: 'GDP' },
      country: { id: country.slice(0, 2), value: country },
      date: String(year),
      value: country === 'Chile' ? value : 9,
      unit: '',
      decimal: 1,
    })).reverse(),
  ),
];
const readYears = 'annual 2001=1.5 2002=2.5 2003=4';

test.each([
  ['FRED', fred(3)],
  ['the World Bank', worldBank(3, 'Chile')],
  [
    'records with keys in any order',
    [
      { year: 2001, x: 1.5 },
      { x: 2.5, year: 2002 },
      { note: 'NaN, "[', x: 4, year: 2003 },
    ],
  ],
  [
    'records deep inside',
    { Results: { series: [{ id: 'A', data: each((year, value) => ({ year, value, notes: [{}] })) }] } },
  ],
  [
    'dates outside the list of values',
    { labels: years.map((year) => `${year}-01-01`), datasets: [{ label: 'x', data: values }] },
  ],
  ['rows under a heading', [['Year', 'x'], ...each((year, value) => [year, value])]],
  ['lists beside their units', { units: { time: 'iso', rain: 'mm' }, annual: { time: years, rain: values } }],
  [
    'records under their dates',
    { base: 'EUR', rates: Object.fromEntries(each((year, USD) => [`${year}-01-01`, { USD }])) },
  ],
  ['years across one record', [{ country: 'Chile', ...Object.fromEntries(each((year, value) => [year, value])) }]],
])('reads JSON: %s', async (_, json) => {
  const text = JSON.stringify(json, null, 1);
  expect(await summarise(text)).toBe(readYears);
  expect(looksLikeProject('data.json', text.slice(0, 100))).toBe(false);
});

test.each([
  ['index', [0, 1, 2].map((hour) => Date.UTC(1965, 2, 1, hour)), '1965'],
  ['time', [202403010000, 202403010100, 202403010200], '2024'],
])('reads hours under %s from %j', async (name, times, year) => {
  const text = JSON.stringify(times.map((time, row) => ({ [name]: time, x: values[row] })));
  expect(await summarise(text)).toBe(`hourly ${year}-03-01 00:00=1.5 ${year}-03-01 01:00=2.5 ${year}-03-01 02:00=4`);
});

test('JSON may stand under a comment or in a code fence', async () => {
  const text = JSON.stringify(fred(3), null, 1);
  expect(await summarise(`// From FRED\n${text}`)).toBe(readYears);
  expect(await summarise(['```json', text, '```', ''].join('\n'))).toBe(readYears);
});

test('large round amounts are not taken for dates', async () => {
  const text = JSON.stringify(each((year, value) => ({ year, gdp: value * 1e12 })));
  expect([...(await read(text)).series.values]).toEqual([1.5e12, 2.5e12, 4e12]);
});

test('a list of numbers is a series, and a heading in brackets is no JSON', async () => {
  expect(await summarise('[1.5, null, 4]')).toBe('none 1=1.5 2=NaN 3=4');
  expect(await summarise('[Year],[x]\n2001,1.5\n2002,2.5\n2003,4')).toBe(readYears);
});

test('several countries are asked about, and several lists can be chosen from', async () => {
  const text = JSON.stringify(worldBank(6, 'Peru', 'Chile'));
  expect((await read(text)).series).toBeUndefined();
  expect(await summarise(text, { filter: { 'country.value': 'Chile' } })).toBe(readYears);
  const lists = JSON.stringify({ a: each((year) => ({ year, x: 7 })), b: each((year, x) => ({ year, x })) });
  expect((await read(lists)).notes).toContain('Of 2 lists, "a" was read.');
  expect(await summarise(lists, { sheet: 'b' })).toBe(readYears);
});

test.each([[fred(70)], [worldBank(70, 'Chile')]])('one page of a longer answer is noted', async (json) => {
  expect((await read(JSON.stringify(json))).notes.join()).toMatch(/only 3 of the 70 rows/);
});

test.each([
  ['cut short', () => JSON.stringify(fred(3)).slice(0, -9), /damaged or cut short/],
  ['with a bad line', () => '{"x":1}\n{"x":2}\n{"x":', /on line 3/],
  ['with no table', () => '{"error_code":400,"error_message":"Bad Request"}', /no table/],
  [
    'with lists of unequal length',
    () => JSON.stringify({ year: years, x: [1, 2] }),
    /"year" has 3 values but "x" has 2/,
  ],
  ['that is a cube', () => JSON.stringify({ value: values, dimension: { time: { label: years } } }), /JSON-stat/],
  ['that is a project', () => '{"data":{"name":"a","text":"1"},"spec":{}}', /project file/],
  ['nested too deeply', () => '['.repeat(1e6), /limit of 32 levels/],
  ['with too many values', () => `[${'0,'.repeat(limits.jsonValues)}0]`, /limit of 5,000,000 values/],
  [
    'with a new key in each record',
    () => JSON.stringify(Array.from({ length: 9000 }, (_, row) => ({ [`k${row}`]: 1 }))),
    /limit of 20,000,000 cells/,
  ],
])('refuses JSON %s', async (_, make, message) => {
  expect((await read(make())).problem.message).toMatch(message);
});

test.each([
  '{\n  "format": "breakscope-project",\n  "vers',
  '\uFEFF{"format":"breakscope-pro',
  '{"format":"br#akscope-project","version":1,"app":"0.2.0"',
  '{"app":"0.2.0","data":{',
])('%j opens a project, under any name', (opening) => {
  expect(looksLikeProject('copy.json', opening)).toBe(true);
});

import { readFileSync } from 'node:fs';
import { gunzipSync, gzipSync } from 'node:zlib';
import fc from 'fast-check';
import { describe, expect, test } from 'vitest';
import { finalBacktest } from '../../analysis/backtest/backtest.ts';
import { finalComparison } from '../../analysis/compare/compare.ts';
import { finalResult } from '../../analysis/fit/analyse.ts';
import { localRunner } from '../../analysis/run/tasks.ts';
import { readSeries } from '../../import/read.ts';
import { findDemo } from '../../ui/data/demos.ts';
import { reportHtml } from '../report/report.ts';
import { appVersion } from '../version.ts';
import { backtestInputOf, comparisonInputOf } from './config.ts';
import { readLink, writeLink } from './link.ts';
import { readProject, writeProject } from './project.ts';
import { readRecord, writeRecord } from './record.ts';
import { readResult, writeResult } from './results.ts';
import { versionFor } from './schema.ts';

// The samples stand for files that users have. They are never edited: a new version gets new ones beside them.
const sample = (name) => readFileSync(new URL(`fixtures/${name}`, import.meta.url), 'utf8').trim();
const projectText = sample('project-1.breakscope.json');
const { config, data } = readProject(projectText);

describe('version 1', async () => {
  const { series } = await readSeries(data.bytes, config.spec.series);
  const found = {
    fit: await finalResult(localRunner, config.spec, series),
    backtest: await finalBacktest(localRunner, backtestInputOf(config.spec, config.backtest), series),
    comparison: await finalComparison(localRunner, comparisonInputOf(config.spec, config.comparison.entries), series),
  };

  test('a project opens, and its fit, backtest and comparison all run', () => {
    expect([config.name, found.fit.dates[0], found.fit.breaks[0].date]).toEqual(['Fires', '1992', '2006']);
    expect(found.backtest.contestants.map(({ label }) => label)).toEqual(['No break', 'One break', 'Pool']);
    expect(found.comparison.fits[1].probability).toBeGreaterThan(0.99);
  });

  test('a link and a record hold the same', async () => {
    expect(await readLink(sample('link-1.txt'))).toEqual({ config, data });
    expect(readRecord(JSON.parse(sample('record-1.json')))).toMatchObject({
      ...config,
      revision: 3,
      data: { name: data.name },
    });
  });

  test('every demo that a link may name is still there', () => {
    for (const demo of JSON.parse(sample('demos-1.json'))) expect(findDemo(demo)?.demo).toEqual(demo);
  });

  test.each(Object.keys(found))('a kept %s is read back, unless a part of it is missing', (kind) => {
    const stored = structuredClone(writeResult('asked', found[kind]));
    expect(readResult(kind, stored).value).toEqual(found[kind]);
    expect(readResult(kind, { ...stored, value: { ...stored.value, dates: undefined } })).toBeUndefined();
    expect(readResult(kind, { ...stored, version: 2 })).toBeUndefined();
  });

  test('a result kept by another release names that release, in a report and when it is kept again', async () => {
    const stored = structuredClone({ ...writeResult('asked', found.fit), app: '0.0.7' });
    const result = readResult('fit', stored).value;
    const caption = { title: 'Fires', units: 'Fires', origin: data.name };
    const report = await reportHtml({
      caption,
      fileName: data.name,
      shown: { result, caption },
      backtest: found.backtest,
    });
    expect(report).toContain('with Breakscope 0.0.7 and the seed');
    expect(report).toContain(`Analysed with Breakscope 0.0.7 and ${appVersion}.`);
    expect(writeResult('asked', result).app).toBe('0.0.7');
  });
});

describe('version 2', () => {
  const presented = readProject(sample('project-2.breakscope.json'));

  test('a project, a link and a record hold the same edits', async () => {
    const { presentation, spec } = presented.config;
    expect(spec).toMatchObject(config.spec);
    expect(presentation).toMatchObject({
      bySeries: [{ series: { column: 'fires' }, title: 'Fires in the county', units: 'Call-outs', threshold: 3 }],
      notes: [{ date: '2005', text: 'Alarms <fitted>' }, { date: 'soon' }],
      spans: [{ from: '2008', to: '2009', label: 'Recession' }],
      exportSize: { width: 960, height: 540 },
    });
    expect(await readLink(sample('link-2.txt'))).toEqual(presented);
    expect(readRecord(JSON.parse(sample('record-2.json')))).toMatchObject(presented.config);
  });

  test('a project holds an effect, a scan, scenarios and the Bai–Perron setting', () => {
    expect(readProject(sample('project-2-questions.breakscope.json')).config).toMatchObject({
      spec: { baiPerron: 'robust' },
      effect: { date: '2006', end: '2009', total: true, controls: [], placebos: 2 },
      scan: { columns: ['fires'], model: 'auto' },
      scenarios: [{ name: 'Calm', noNewBreaks: true }],
    });
  });

  test.each([
    [1, config],
    [2, presented.config],
  ])('each form is written as version %i only where it must be, and reads back', async (version, config) => {
    const [project, link] = [writeProject(config, data), await writeLink({ config, data })];
    const record = writeRecord({ ...config, id: 'a', revision: 1, savedAt: 0, data: { name: data.name } });
    const inLink = JSON.parse(gunzipSync(Buffer.from(link.slice(2), 'base64url')));
    for (const stored of [JSON.parse(project), inLink, record])
      expect([stored.version, 'presentation' in stored]).toEqual([version, version === 2]);
    expect(parseInt(link)).toBe(version);
    for (const read of [readProject(project).config, (await readLink(link)).config, readRecord(record)])
      expect(read.presentation).toEqual(config.presentation);
  });
});

test.each([
  { scan: {} },
  { scan: { columns: ['a', 'b'], by: 'store', model: 'ar', options: { lags: 2 } } },
  { effect: { date: '2006', end: '2009', total: false, controls: ['a=b'], placebos: 2 } },
  {
    scenarios: [
      { name: 'A', predictors: [{ name: 'x', values: [1.5] }], target: { date: '2030', value: 2 } },
      { name: 'B', oneOff: { date: '2031', value: -1 }, breakDate: '2030', noNewBreaks: true },
    ],
  },
])('%j needs version 2, and comes back from each form', async (more) => {
  const own = { ...config, ...more };
  const record = writeRecord({ ...own, id: 'a', revision: 1, savedAt: 0, data: { name: data.name } });
  const [project, link] = [writeProject(own, data), await writeLink({ config: own, data })];
  expect([JSON.parse(project).version, parseInt(link), record.version]).toEqual([2, 2, 2]);
  for (const read of [readProject(project).config, (await readLink(link)).config, readRecord(record)])
    expect(read).toMatchObject(more);
});

test('any bytes come back from a project unchanged', () => {
  const texts = fc.string({ unit: 'binary' }).map((text) => new TextEncoder().encode(`\uFEFF${text}\r\n`));
  fc.assert(
    fc.property(fc.oneof(fc.uint8Array(), texts), (bytes) => {
      expect(readProject(writeProject(config, { name: 'x', bytes })).data.bytes).toEqual(bytes);
    }),
    { seed: 1 },
  );
});

test('defaults are written out, and a setting out of range is kept as it is', () => {
  const roundTrip = (options) =>
    readProject(writeProject({ ...config, spec: { ...config.spec, model: 'ar', options } }, data));
  expect(roundTrip({}).config.spec.options).toMatchObject({ lags: 1, priors: 'scaled' });
  expect(roundTrip({ lags: -1 }).config.spec.options).toEqual({ lags: -1 });
});

const edited = (change) => JSON.stringify({ ...JSON.parse(projectText), ...change });

test.each([
  ['cut short', projectText.slice(0, -40), /damaged.*cut short/],
  ['newer, whatever it holds', edited({ version: 3, spec: 'new' }), /format version 3.*Update/],
  ['other JSON', '{"dates": []}', /not a Breakscope project/],
  ['null', 'null', /not a Breakscope project/],
  ['without a version', edited({ version: undefined }), /no format version/],
  ['with a wrong setting', edited({ spec: { ...config.spec, seed: 'one' } }), /damaged.*spec\.seed/],
  ['with an unknown part', edited({ macros: [] }), /damaged.*macros/],
  ['with bad base64', edited({ data: { name: 'x', base64: '@@' } }), /damaged.*data/],
])('a project that is %s is refused', (_, text, message) => {
  expect(() => readProject(text)).toThrow(
    expect.objectContaining({ name: 'Refusal', message: expect.stringMatching(message) }),
  );
});

const link = sample('link-1.txt');

test.each([
  ['cut short', link.slice(0, -9), /damaged/],
  ['altered', `${link.slice(0, 90)}AAAA${link.slice(94)}`, /damaged/],
  ['empty', '', /damaged/],
  ['newer', '3.anything', /format version 3/],
  ['packed from 20 MB', `1.${gzipSync(' '.repeat(2e7)).toString('base64url')}`, /more than a link may/],
])('a link that is %s is refused', async (_, text, message) => {
  await expect(readLink(text)).rejects.toThrow(message);
});

test('no link is made that could not be read', async () => {
  expect(await writeLink({ config, data: { name: 'x', bytes: new Uint8Array(2 ** 20).fill(49) } })).toBeUndefined();
});

test.each([
  [{ aggregate: 'daily', aggregateBy: 'sum' }, 1],
  [{ aggregateBy: 'count' }, 2],
  [{ aggregate: 'hourly' }, 2],
  [{ timeZone: 'Europe/Berlin' }, 2],
  [{ carryForward: 'daily' }, 2],
  [{ gaps: 'zero' }, 2],
])('the choices %j need format version %i', (series, version) => {
  expect(versionFor({ ...config, spec: { ...config.spec, series } })).toBe(version);
});

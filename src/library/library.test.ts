// These import the built package by its name, so `npm run build` comes first.
import { spawnSync } from 'node:child_process';
import { readdirSync, readFileSync } from 'node:fs';
import * as library from 'breakscope';
import { afterAll, describe, expect, test } from 'vitest';
import { printed } from '../cli/testing/run.ts';
import { simulate } from '../testing/series.ts';

const { readSeries, fit, fitStream, effect, backtest, compare, createPool, Refusal } = library;
const pool = createPool(2);
afterAll(() => pool.close());

const nileFile = 'public/demos/nile.csv';
const nile = await readSeries(readFileSync(nileFile), { column: 'flow' }, { pool });
const untimed = (found) => ({ ...JSON.parse(JSON.stringify(found)), seconds: 0 });
const quickly = (series, settings) => fit(series, { model: 'ar', horizon: 2, ...settings }, { pool });
const refusalOf = (work) =>
  work.then(expect.unreachable, (error) => (expect(error).toBeInstanceOf(Refusal), error.message));
const runScript = (script) =>
  spawnSync(process.execPath, ['--input-type=module', '-e', script], { encoding: 'utf8', timeout: 150_000 });

test('it exports these names and no others', () => {
  expect(Object.keys(library).sort().join(' ')).toBe(
    'Refusal backtest compare createPool effect fit fitStream readPanel readSeries scan',
  );
});

describe('an answer is what the command prints', () => {
  const file = [nileFile, '--column', 'flow'];

  test('for a series', () => {
    const { choices, ...data } = nile;
    expect(untimed(data)).toEqual(printed('read', ...file));
    expect(choices).toEqual({ column: 'flow' });
  });

  test('for a fit, with its warning of an idle option, and its spec repeats it', async () => {
    const result = await fit(nile, { model: 'ols', options: { priors: 'paper' } }, { pool });
    expect(untimed(result)).toEqual(printed('fit', ...file, '--model', 'ols', '--set', 'priors=paper'));
    expect(result.warnings).toContain('The option priors has no effect with these settings.');
    expect(untimed(await fit(nile, result.spec, { pool }))).toEqual(untimed(result));
  });

  test('for a backtest, of a model or of a fit’s whole spec', async () => {
    const wanted = printed('backtest', ...file, '--model', 'ar', '--origin', '1960');
    expect(untimed(await backtest(nile, { model: 'ar', origin: '1960' }, { pool }))).toEqual(wanted);
    const { spec } = await quickly(nile);
    expect((await backtest(nile, { ...spec, origin: '1960' }, { pool })).horizons).toEqual(wanted.horizons);
  });

  test('for an effect, whose spec repeats it, as does a fit’s with the date', async () => {
    const asked = { date: '1899', placebos: 0 };
    const found = untimed(await effect(nile, { model: 'ar', ...asked }, { pool }));
    expect(found).toEqual(printed('effect', ...file, '--model', 'ar', '--date', '1899', '--placebos', '0'));
    for (const spec of [found.spec, { ...(await quickly(nile, { baiPerron: true })).spec, ...asked }])
      expect(untimed(await effect(nile, spec, { pool }))).toEqual(found);
  });

  test('for a comparison', async () => {
    const found = await compare(nile, { entries: [{ model: 'ar' }, { model: 'random-walk' }] }, { pool });
    expect(untimed(found)).toEqual(printed('compare', ...file, '--model', 'ar', '--against', 'random-walk'));
  });
});

test('a file may be text, bytes, part of a buffer or a Blob', async () => {
  const bytes = new Uint8Array(readFileSync(nileFile));
  const padded = new Uint8Array([0, ...bytes]).subarray(1);
  for (const file of [new TextDecoder().decode(bytes), bytes.buffer, padded, new Blob([bytes])])
    expect(await readSeries(file, { column: 'flow' }, { pool })).toEqual(nile);
});

test('an effect’s controls are the series’ predictors, or those of them that are named', async () => {
  const [values, a, b] = [1, 2, 3].map((seed) => Array.from(simulate(seed, [{ length: 40 }])));
  const own = { values, predictors: Object.entries({ a, b }).map(([name, column]) => ({ name, values: column })) };
  const text = ['y,a,b', ...values.map((value, row) => [value, a[row], b[row]])].join('\n');
  const read = await readSeries(text, { column: 'y', predictors: ['a', 'b'] }, { pool });
  const controlsOf = async (data, series) =>
    (await effect(data, { model: 'ar', date: '30', placebos: 0, series }, { pool })).controls.map(({ name }) => name);
  for (const data of [own, read]) {
    expect(await controlsOf(data)).toEqual(['a', 'b']);
    expect(await controlsOf(data, { predictors: ['b'] })).toEqual(['b']);
    expect(await controlsOf(data, { predictors: [] })).toEqual([]);
    expect(await refusalOf(controlsOf(data, { predictors: ['c'] }))).toMatch(/no predictor "c".*It has "a"/);
  }
});

test('a stream ends in what fit returns', async () => {
  const settings = { model: 'maheu-song', horizon: 1, maxIterations: 400 };
  const results = [];
  for await (const result of fitStream(nile, settings, { pool })) results.push(result);
  expect(results.length).toBeGreaterThan(1);
  expect(results.filter(({ final }) => final)).toEqual([results.at(-1)]);
  expect(untimed(results.at(-1))).toEqual(untimed(await fit(nile, settings, { pool })));
});

test('an abort rejects with its reason, before or during the work, and the pool goes on', async () => {
  const reason = new Error('Enough.');
  await expect(fit(nile, {}, { pool, signal: AbortSignal.abort(reason) })).rejects.toBe(reason);
  const controller = new AbortController();
  const run = { pool, signal: controller.signal, onProgress: () => controller.abort(reason) };
  await expect(fit(nile, { model: 'maheu-song', minIterations: 10_000_000 }, run)).rejects.toBe(reason);
  expect((await quickly(nile)).final).toBe(true);
});

test('analyses that share a pool give what each gives alone', async () => {
  const all = [1, 2, 3].map((seed) => simulate(seed, [{ length: 20 }, { length: 20, level: 4 }]));
  const settings = { model: 'maheu-song', maxIterations: 200 };
  const together = await Promise.all(all.map((values) => quickly(values, settings)));
  for (const [i, values] of all.entries())
    expect(untimed(together[i])).toEqual(untimed(await quickly(values, settings)));
});

test('a closed pool takes no more work', async () => {
  const closed = createPool(1);
  closed.close();
  await expect(fit(nile, {}, { pool: closed })).rejects.toThrow('closed');
});

test.each([
  ['no list', () => quickly('1,2,3'), /give a list of numbers/],
  ['too few values', () => quickly([1, 2, 3]), /3 values/],
  ['an unknown model', () => quickly(nile, { model: 'arima' }), /no model “arima”/],
  ['a misspelt setting', () => quickly(nile, { horizn: 3 }), /horizn/],
  ['an option out of range', () => quickly(nile, { options: { lags: -1 } }), /lags/],
  ['settings that are no object', () => fit(nile, 'ar', { pool }), /must be an object/],
  ['a run that would be slow', () => quickly(simulate(1, [{ length: 30_000 }]), { model: 'ar-garch' }), /many minutes/],
  ['a column that is not there', () => readSeries('a,b\n1,2\n3,5', { column: 'c' }, { pool }), /column: "a"/],
  ['a misspelt choice', () => readSeries('a\n1', { colum: 'a' }, { pool }), /colum/],
  ['no file', () => readSeries(undefined), /its text, its bytes/],
  ['both a model and entries', () => compare(nile, { model: 'ar', entries: [{}] }, { pool }), /either/],
  ['an effect with no settings', () => effect(nile), /date/],
  ['an effect whose settings are a date alone', () => effect(nile, '1899', { pool }), /must be an object/],
  ['an effect outside the series', () => effect(nile, { date: '2020' }, { pool }), /2020/],
  ['a pool of another kind', () => fit(nile, {}, { pool: {} }), /createPool/],
  ['a pool of no workers', async () => createPool(0), /from 1 to 64/],
])('%s is a Refusal that names the cause', async (_, work, cause) => expect(await refusalOf(work())).toMatch(cause));

test('a program ends by itself and unwarned, with many runs on one signal and a pool left open', () => {
  const { status, stdout, stderr } = runScript(`
    import { createPool, fit } from 'breakscope';
    const values = ${JSON.stringify(nile.values)};
    const { signal } = new AbortController();
    const results = await Promise.all(values.slice(0, 30).map(() => fit(values, { model: 'ols' }, { signal })));
    await fit(values, { model: 'ols' }, { pool: createPool(1) });
    console.log(results.length);`);
  expect({ status, stdout, stderr }).toEqual({ status: 0, stdout: '30\n', stderr: '' });
});

test('the examples of the manual run in order, and print what they say', () => {
  const blocks = [...readFileSync('docs/library.md', 'utf8').matchAll(/```js\n(.*?)```/gs)].map(([, code]) => code);
  const script = blocks.join('\n');
  const promised = [...script.matchAll(/console\.log\(.*\); \/\/ (.*)/g)].map(([, line]) => line);
  const { status, stdout, stderr } = runScript(script.replace("'nile.csv'", `'${nileFile}'`));
  expect({ status, stderr }).toEqual({ status: 0, stderr: '' });
  expect(promised.length).toBeGreaterThan(5);
  expect(stdout.split('\n').filter((line) => promised.includes(line))).toEqual(promised);
});

test('the build for pages holds no React, Plotly or Node module', () => {
  for (const name of readdirSync('dist/browser'))
    expect(readFileSync(`dist/browser/${name}`, 'utf8')).not.toMatch(/react\.element|react-dom|plotly|["']node:/i);
});

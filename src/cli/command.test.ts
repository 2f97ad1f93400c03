import { mkdirSync } from 'node:fs';
import { get } from 'node:http';
import { join } from 'node:path';
import { afterAll, describe, expect, test } from 'vitest';
import { createAppServer, listen } from './serve.ts';
import { breakscope, printed, scratchFolder } from './testing/run.ts';

const fitted = (...args) => printed('fit', ...args);
const coal = 'public/demos/coal-mining.csv';
const { folder, fileOf } = scratchFolder();

test('one and four workers give identical numbers, and another seed does not', () => {
  const args = ['public/demos/us-inflation.csv', '--to', '1975', '--model', 'maheu-song', '--max-iterations', '1000'];
  const one = fitted(...args, '--workers', '1');
  expect(one.sampling.chains).toBe(4);
  expect(fitted(...args, '--workers', '4')).toEqual(one);
  expect(fitted(...args, '--seed', '0').breakProbability).not.toEqual(one.breakProbability);
});

test('a result is its own spec file, which flags override', () => {
  const first = fitted(coal, '--from', '1860', '--model', 'koop-potter', '--set', 'c=0.8', '--horizon', '3');
  const spec = fileOf('result.json', JSON.stringify(first));
  expect(fitted(coal, '--spec', spec)).toEqual(first);
  expect(fitted(coal, '--spec', spec, '--set', 'c=learned').spec).toEqual({
    ...first.spec,
    options: { ...first.spec.options, c: null },
  });
});

test('a list option takes one --set for each entry', () => {
  const settings = ['hierarchical=false', 'hazard=0.01', 'knownBreaks=1870', 'knownBreaks=1920'].flatMap((setting) => [
    '--set',
    setting,
  ]);
  expect(fitted(coal, '--model', 'maheu-song', ...settings).spec.options.knownBreaks).toEqual(['1870', '1920']);
});

test('without --json the answer is told in words, with nothing on standard error', () => {
  const { stdout, stderr, status } = breakscope('fit', coal);
  const { headline, findings } = fitted(coal);
  expect({ stderr, status }).toEqual({ stderr: '', status: 0 });
  for (const text of [headline, ...findings.map(({ text }) => text)]) expect(stdout).toContain(text);
  expect(stdout).toMatch(/Breaks.*18[89]\d.*Forecast.*1963/s);
});

test('an option with no effect is pointed out', () => {
  expect(fitted(coal, '--model', 'koop-potter', '--set', 'lags=3').warnings).toEqual([
    'The option lags has no effect with these settings.',
  ]);
});

test.each([
  [['fit'], /Give one file/],
  [['fits', coal], /no command “fits”/],
  [['fit', 'absent.csv'], /absent\.csv.*no such file/],
  [['fit', coal, '--modle', 'ar'], /--modle/],
  [['fit', coal, '--set', 'lags=1'], /“Automatic” \(auto\) has no option “lags”/],
  [['fit', coal, '--model', 'ar', '--set', 'lags'], /OPTION=VALUE/],
  [['fit', coal, '--model', 'ar', '--set', 'lags=two'], /whole number from 0 to 24, not "two"/],
  [['fit', coal, '--workers', '0'], /--workers .* not “0”/],
  [['fit', coal, '--spec', fileOf('broken.json', '{')], /Cannot read the spec/],
  [['fit', fileOf('flat.csv', `x\n${'7\n'.repeat(20)}`)], /constant/],
  [['fit', coal, '--draws'], /--out/],
  [['fit', coal, '--out', folder], /not empty.*--overwrite/],
  [['fit', fileOf('new.breakscope.json', '{"format":"breakscope-project","version":9}')], /format version 9/],
  [['--port', 'http'], /--port/],
])('%j exits 2 and names the cause', (args, message) => {
  expect(breakscope(...args)).toMatchObject({ status: 2, stdout: '', stderr: expect.stringMatching(message) });
});

describe('the server', async () => {
  mkdirSync(join(folder, 'app'));
  fileOf('app/index.html', 'the app');
  fileOf('outside.txt', 'not the app');
  const server = await createAppServer(join(folder, 'app'));
  await listen(server, 0);
  const { address, port } = server.address();
  afterAll(() => server.close());
  const statusOf = (path) =>
    new Promise((resolve) =>
      get({ host: address, port, path, agent: false }, (response) => resolve(response.resume().statusCode)),
    );

  test('binds to loopback', () => expect(address).toBe('127.0.0.1'));

  test('serves the app’s files and no others', async () => {
    const paths = ['/', '/?workers=1', '/index.html', '/../outside.txt', '/%2e%2e/outside.txt', '/%'];
    expect(await Promise.all(paths.map(statusOf))).toEqual([200, 200, 200, 404, 404, 404]);
  });

  test('names a port that is taken', async () => {
    await expect(listen(await createAppServer(join(folder, 'app')), port)).rejects.toThrow(/in use.*--port/);
  });
});

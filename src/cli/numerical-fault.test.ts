import { spawnSync } from 'node:child_process';
import { expect, test } from 'vitest';
import manifest from '../../package.json' with { type: 'json' };
import { scratchFolder } from './testing/run.ts';

const { fileOf } = scratchFolder();
const rows = Array.from({ length: 20 }, (_, row) => `${2000 + row},${row % 7}e15,${row % 5}`);
const data = fileOf('data.csv', ['year,huge,small', ...rows].join('\n'));

/** Loaded into the command and its workers, it makes a large series' spread overflow. */
const plantedFault = fileOf('fault.cjs', 'const { sqrt } = Math; Math.sqrt = (x) => (x > 1e25 ? Infinity : sqrt(x));');

function fitWithFault(...args) {
  const command = [manifest.bin.breakscope, 'fit', data, '--model', 'target', '--workers', '1', '--json', ...args];
  const env = { ...process.env, NODE_OPTIONS: `--require ${JSON.stringify(plantedFault)}` };
  return spawnSync(process.execPath, command, { encoding: 'utf8', env });
}

test('a numerical fault in a worker is one plain line, with exit code 2', () => {
  const { status, stdout, stderr } = fitWithFault('--column', 'huge');
  expect([status, stdout]).toEqual([2, '']);
  expect(stderr).toMatch(/^Some numbers grew too large .* a fault in Breakscope\..*\n$/);
});

test('and does not stop the other columns', () => {
  const { status, stdout } = fitWithFault('--all-columns');
  expect(status).toBe(2);
  expect(JSON.parse(stdout)).toMatchObject([
    { column: 'huge', refusal: expect.stringContaining('a fault in Breakscope') },
    { column: 'small', result: { final: true } },
  ]);
});

import { existsSync, readFileSync } from 'node:fs';
import { join } from 'node:path';
import { expect, test } from 'vitest';
import { completeSpec } from '../analysis/spec/validate.ts';
import { writeProject } from '../publish/stored/project.ts';
import { breakscope, scratchFolder } from './testing/run.ts';

const { folder, fileOf } = scratchFolder();
const scenarios = [{ name: '<b>Flood</b>', oneOff: { date: '1972', value: 500 } }];
const config = { name: 'Nile', spec: completeSpec({ model: 'ar', horizon: 2 }), scenarios };
const data = { name: 'nile.csv', bytes: readFileSync('public/demos/nile.csv') };
const project = fileOf('nile.breakscope.json', writeProject(config, data));
const table = 'tables/your-scenarios-compared.csv';

test('a project’s scenarios and Bai–Perron’s breaks are in its folder and report', () => {
  breakscope('fit', project, '--bai-perron', '--out', join(folder, 'own'));
  const textOf = (name) => readFileSync(join(folder, 'own', name), 'utf8');
  const [name, , , , , difference] = textOf(table).split('\n')[2].split(',');
  expect([name, Number(difference)]).toEqual(['<b>Flood</b>', expect.closeTo(500, 6)]);
  expect(textOf('report.html').match(/(?<=<h2>)(Bai–Perron|Scenarios)/g)).toEqual(['Bai–Perron', 'Scenarios']);
  expect(textOf('report.html')).not.toContain('<b>Flood');
});

test('they are left out for another series, and the command says so', () => {
  const { status, stderr } = breakscope('fit', project, '--transform', 'log', '--out', join(folder, 'log'));
  expect({ status, stderr }).toEqual({ status: 0, stderr: expect.stringContaining('scenarios are left out') });
  expect(existsSync(join(folder, 'log', table))).toBe(false);
});

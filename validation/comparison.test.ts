import { expect, test } from 'vitest';
import { demoSeries, fit } from '../src/testing/series.ts';
import { compareDates, compareNumbers, judge, within } from './comparison.ts';
import { koopPotter } from './papers/koop-potter.ts';
import { compareEvidence } from './papers/paper.ts';

const figure = { name: 'A figure', basis: 'printed' };

test.each([
  [[1.5, 1.5], true],
  [[1.51, 2], false],
  [[1, 1.49], false],
  [[1, NaN], false],
  [[1, undefined], false],
  [[1], false],
  [[1, 2, 3], false],
])('%j within 0.5 of 1 and 2: %s', (found, holds) => {
  expect(compareNumbers(figure, found, [within(1, 0.5), within(2, 0.5)]).holds).toBe(holds);
});

test.each([
  [['1999-12'], true],
  [['2000-03'], false],
  [['1066'], false],
  [[], false],
])('%j within a month of 2000-01: %s', (found, holds) => {
  const periods = ['1999-12', '2000-01', '2000-02', '2000-03'];
  expect(compareDates(figure, found, { expected: ['2000-01'], periods, margin: 1 }).holds).toBe(holds);
});

test.each([
  [{ value: 10.2, se: 0.04 }, true],
  [{ value: 10.25, se: 0.04 }, false],
  [{ value: 12, se: 5 }, false],
  [undefined, false],
])('the evidence %j agrees with 10 ± 0.03: %s', (logEvidence, holds) => {
  expect(compareEvidence('Evidence', '', { logEvidence }, { value: 10, se: 0.03 }).holds).toBe(holds);
});

async function faultsOfCoal(planted = {}) {
  const series = await demoSeries('coal-mining');
  const rows = await koopPotter((_file, _choices, model, options) =>
    fit(series, model, { priors: 'paper', ...options, ...planted }),
  );
  expect(rows).toHaveLength(7);
  return judge(rows).faults;
}

test('Koop and Potter’s table holds, and every row fails once the prior’s rate is doubled', async () => {
  expect(await faultsOfCoal()).toEqual([]);
  const faults = await faultsOfCoal({ rate: 2 });
  expect(faults).toHaveLength(7);
  expect(faults[0]).toMatch(/^Log evidence, no break: .* is outside −206.21 ± 0.01$/);
});

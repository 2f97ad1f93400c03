import { expect, test } from 'vitest';
import { dieboldMariano, jarqueBera, kolmogorovSmirnov } from './hypothesis-tests.ts';
import { range } from './summary.ts';

// The expected values are R's. There, i is 1:30, a is 2 * sin(i) + cos(i / 3) and b is 1.2 * cos(2 * i).
const a = range(1, 31).map((i) => 2 * Math.sin(i) + Math.cos(i / 3));
const b = range(1, 31).map((i) => 1.2 * Math.cos(2 * i));
const near = (statistic, pValue) => ({ statistic: expect.closeTo(statistic, 9), pValue: expect.closeTo(pValue, 6) });

test.each([
  [1, 4.08580003183, 0.000316765795812],
  [4, 4.23577327694, 0.000210193907579],
])('forecast::dm.test(a, b, h = %i)', (horizon, statistic, pValue) => {
  const differences = a.map((own, i) => own ** 2 - b[i] ** 2);
  expect(dieboldMariano(differences, horizon)).toEqual(near(statistic, pValue));
});

test('dm.test(rep(c(2, 0.5), 10) + 1:20 / 50, rep(1, 20), h = 2), whose variance comes out negative', () => {
  const differences = range(1, 21).map((i) => ((i % 2 ? 2 : 0.5) + i / 50) ** 2 - 1);
  expect(dieboldMariano(differences, 2)).toEqual(near(3.3633942366, 0.00326362895622));
});

test('equal losses, or too few, give no test', () => {
  expect([dieboldMariano([0, 0, 0, 0], 1), dieboldMariano([1, 2, 4], 3)]).toEqual([undefined, undefined]);
});

test.each([
  [12, 0.131713111653, 0.967923343458],
  [60, 0.109335389035, 0.438948371115],
  [300, 0.0982095521656, 0.00613391218049],
])('ks.test((1:%i * 0.618034 %%%% 1)^1.3, "punif")', (count, statistic, pValue) => {
  const values = range(1, count + 1).map((i) => ((i * 0.618034) % 1) ** 1.3);
  expect(kolmogorovSmirnov(values)).toEqual(near(statistic, pValue));
});

test('tseries::jarque.bera.test(a^2)', () => {
  expect(jarqueBera(a.map((own) => own ** 2))).toEqual(near(3.73945557113, 0.154165622212));
});

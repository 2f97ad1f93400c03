import { describe, expect, test } from 'vitest';
import { range } from '../math/summary.ts';
import { isRefusal } from '../series/refusal.ts';
import { fit, seriesOf, simulate } from '../testing/series.ts';
import { models } from './list.ts';

const step = simulate(1, [{ length: 20 }, { length: 20, level: 4 }]);
const counts = step.map((value) => Math.round(Math.abs(value)));
const awkwardFrom = (values) => ({
  'eight rows': values.slice(0, 8),
  'many gaps': values.map((value, row) => (row % 7 === 0 || row === 38 ? NaN : value)),
  'a run of zeros': values.map((value, row) => (row >= 10 && row < 30 ? 0 : value)),
  'ties to the end': values.map((value, row) => (row >= 15 ? 3 : value)),
  'a straight line': range(0, 40),
  'one value unlike the rest': range(0, 40).map((row) => Number(row === 20)),
  'a huge last value': [...values, 1e4],
  'a huge scale': values.map((value) => value * 1e99),
  'a tiny scale': values.map((value) => value * 1e-99),
  'fifty powers of ten': values.map((value) => Math.exp(20 * Math.round(Math.abs(value)))),
});

const few = { maxBreaks: 1 };
const usual = { 'pesaran-pettenuzzo-timmermann': few, 'wang-zivot': few, 'koop-potter': { c: 1 } };
const variants = [
  ...models.map(({ id }) => [id, usual[id] ?? {}]),
  ['koop-potter', { family: 'normal', c: 1 }],
  ['maheu-song', { breaksIn: 'separate', durations: 'poisson' }],
];

/** Whether it gave a result, which must then be finite. The only other outcome allowed is a refusal in words: a numerical fault fails. */
async function answers(values, model, options) {
  const label = `${model} ${JSON.stringify(options)} on ${values.slice(0, 3)}…${values.at(-1)}`;
  const result = await fit(seriesOf(values), model, options, { maxIterations: 100 }).catch((error) => {
    expect(isRefusal(error), `${label}: ${error.stack}`).toBe(true);
    expect(error.message, label).not.toMatch(/NaN|Infinity|undefined/);
  });
  if (!result) return false;
  expect(
    JSON.stringify(result, (_, value) => (typeof value === 'number' ? String(value) : value)),
    label,
  ).not.toMatch(/NaN|Infinity/);
  for (const { lower, median, upper } of result.forecast) expect(lower <= median && median <= upper, label).toBe(true);
  return true;
}

describe.each(variants)('%s %j', (model, options) => {
  const isCounts = model === 'koop-potter' && !options.family;
  const ordinary = isCounts ? counts : step;
  const declared = models.find(({ id }) => id === model).options;

  test('answers on every awkward series', async () => {
    const refused = [];
    for (const [name, values] of Object.entries(awkwardFrom(ordinary))) {
      if (!(await answers(values, model, options))) refused.push(name);
      if (declared.priors.appliesWhen?.() !== false) await answers(values, model, { ...options, priors: 'paper' });
    }
    expect(refused).toEqual(isCounts ? ['a huge scale', 'a tiny scale', 'fifty powers of ten'] : []);
  });

  test('answers or refuses with each number at either end of its range', async () => {
    for (const [name, { kind, min, max }] of Object.entries(declared)) {
      if (kind === 'number')
        for (const value of [min, max]) await answers(ordinary, model, { ...options, [name]: value });
    }
  });
});

test.each([
  { scale: 'log', assumeBounds: true },
  { scale: 'logit', lowerBound: 0, upperBound: 1e4 },
  { scale: 'sqrt', seasons: ['4'] },
  { seasons: ['automatic'], lowerBound: 0 },
])('%j answers on every awkward series within its bounds', async (options) => {
  const refused = [];
  for (const [name, values] of Object.entries(awkwardFrom(counts)))
    for (const model of ['ar', 'maheu-song']) if (!(await answers(values, model, options))) refused.push(name);
  expect(new Set(refused)).toEqual(new Set(options.upperBound ? ['a huge scale', 'fifty powers of ten'] : []));
});

import { expect, test } from 'vitest';
import { models } from '../../models/list.ts';
import { namesOf } from './entry-names.ts';
import { labelsOf } from './entry.ts';
import { gridOfModels } from './grid.ts';

const entry = (model, options = {}, more = {}) => ({ model, options, ...more });

test('each model is called by its name, and no two share one', () => {
  expect(namesOf(models.map(({ id }) => entry(id)))).toEqual(models.map(({ name }) => name));
});

test('entries of one model are told apart by what differs, while scripts keep their keys', () => {
  const entries = [
    entry('ar', { priors: 'paper' }),
    entry('ar', { priors: 'paper', lags: 2 }),
    entry('ols', { window: 12 }, { from: '2005' }),
    entry('ols', {}, { label: 'Mine' }),
  ];
  expect(namesOf(entries)).toEqual([
    'No breaks, as a benchmark (lags: 1)',
    'No breaks, as a benchmark (lags: 2)',
    'Least squares, recursive or rolling (window: 12; learns from 2005)',
    'Mine',
  ]);
  expect(labelsOf(entries)).toEqual(['ar priors=paper', 'ar priors=paper lags=2', 'ols window=12 from=2005', 'Mine']);
});

test('an entry given twice is numbered, and an unknown model stands for itself', () => {
  expect(namesOf([entry('auto'), entry('auto'), entry('later')])).toEqual(['Automatic', 'Automatic (2)', 'later']);
});

test.each([true, false])('the usual variants differ in words, with no abbreviations (counts: %s)', (isCounts) => {
  const grid = gridOfModels(isCounts);
  namesOf(grid).forEach((name, i) => {
    expect(name.split(' (')[0]).toBe(models.find(({ id }) => id === grid[i].model).name);
    expect(name).not.toMatch(/SB-|=|\(\d+\)$/);
  });
});

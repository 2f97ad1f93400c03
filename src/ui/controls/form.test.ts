import { describe, expect, it } from 'vitest';
import { entryProblem, parseEntry } from './number-entry.ts';
import { optionForm } from './option-form.ts';
import { timeSpanOf } from './time-span.ts';

describe('a typed number', () => {
  it('is read strictly', () => {
    expect([' 2 ', '.5', '−1e-3', ''].map(parseEntry)).toEqual([2, 0.5, -0.001, null]);
    for (const text of ['1,5', '0x10', '1e999', 'two', '-']) expect(parseEntry(text)).toBeUndefined();
  });

  it('is told what is wrong with it', () => {
    const rules = { min: 0, max: 24, whole: true };
    expect(entryProblem('3', 1, rules)).toBeUndefined();
    expect(entryProblem('2.5', 1, rules)).toBe('Enter a whole number from 0 to 24.');
    expect(entryProblem('', 1, rules)).toContain('Still using: 1.');
    expect(entryProblem('', 1, { ...rules, whenEmpty: 'learned' })).toBeUndefined();
  });
});

describe('a time span', () => {
  it('turns one break in ten years into a hazard, and back', () => {
    const span = timeSpanOf({ measures: 'hazard', max: 1 }, 12);
    expect(span.toValue(10)).toBe(1 / 120);
    expect(span.fromValue(1 / 120)).toBe(10);
    expect(span.fromValue(0)).toBeNull();
  });

  it('turns years into whole periods, where they differ', () => {
    expect(timeSpanOf({ measures: 'length', whole: true }, 4).toValue(2.6)).toBe(10);
    expect(timeSpanOf({ measures: 'length' }, 1)).toBeUndefined();
  });

  it('counts periods where there is no calendar', () => {
    expect(timeSpanOf({ measures: 'hazard' }, null).unit).toBe('periods');
  });
});

it('lays out only the options that apply, judged with defaults filled in', () => {
  const table = {
    family: { default: 'poisson' },
    shape: { default: 1, group: 'priors', appliesWhen: ({ family }) => family === 'poisson' },
  };
  expect(optionForm(table, { shape: 2 }).groups).toMatchObject([{ title: 'Priors', changed: 1 }]);
  expect(optionForm(table, { family: 'normal' })).toMatchObject({ inView: [{ value: 'normal' }], groups: [] });
});

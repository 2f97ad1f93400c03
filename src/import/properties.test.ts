import { readFileSync, readdirSync } from 'node:fs';
import fc from 'fast-check';
import { expect, test } from 'vitest';
import { dateLabels, futureLabels } from '../series/calendar.ts';
import { frequencies } from '../series/series.ts';
import { aggregateLabels, keysOf, layoutLabels, separatorLabels, transformLabels } from './choice-labels.ts';
import { seriesChoicesSchema } from './choices-schema.ts';
import { randomFile, recipes } from './testing/random-file.ts';
import { read } from './testing/read.ts';

const settings = { seed: Number(process.env.PROPERTY_SEED ?? 1), numRuns: Number(process.env.PROPERTY_RUNS ?? 240) };
const timeout = 600_000;

test('a random series in a random layout is read back exactly', { timeout }, async () => {
  const property = fc.asyncProperty(recipes, async (recipe) => {
    const { bytes, choices, expected } = randomFile(recipe);
    const { series, problem } = await read(bytes, choices);
    expect(problem?.message).toBeUndefined();
    expect({ frequency: series.frequency, dates: dateLabels(series), values: [...series.values] }).toEqual(expected);
  });
  await fc.assert(property, settings);
});

test('stacked series are never read without a filter', { timeout }, async () => {
  const stacked = recipes.filter(({ shape }) => ['stacked', 'interleaved', 'across'].includes(shape));
  const property = fc.asyncProperty(stacked, async (recipe) => {
    const { problem } = await read(randomFile(recipe).bytes);
    expect(problem?.fixes.map(({ choices }) => choices.filter)).toEqual([{ Area: 'Peru' }, { Area: 'Korea, Rep.' }]);
  });
  await fc.assert(property, { ...settings, numRuns: settings.numRuns / 4 });
});

const folder = new URL('fixtures/', import.meta.url);
const samples = readdirSync(folder)
  .sort()
  .map((name) => readFileSync(new URL(name, folder)));
const fragments = fc.constantFrom(
  ...'\n\n\n\n,,,;\t "#.-/:%',
  '  ',
  ...'2020 2021 1999 01 12 31 1 0 1.5 1,234 -999 Q1 Jan Year Date NA Total 2020-01-31 12:30 1e308'.split(' '),
);
const damaged = fc
  .tuple(fc.constantFrom(...samples), fc.array(fc.tuple(fc.nat(5000), fc.nat(40), fragments), { maxLength: 6 }))
  .map(([sample, edits]) =>
    edits.reduce((bytes, [position, length, text]) => {
      const at = position % (bytes.length + 1);
      return Buffer.concat([bytes.subarray(0, at), Buffer.from(text), bytes.subarray(at + length)]);
    }, sample),
  );
const tables = fc
  .array(fc.array(fragments, { maxLength: 5 }), { maxLength: 12 })
  .map((rows) => rows.map((cells) => cells.join()).join('\n'));
const soup = fc.array(fragments, { maxLength: 150, size: 'max' }).map((texts) => texts.join(''));

const anyChoices = fc.record(
  {
    column: fc.constantFrom('1', '2', 'Date'),
    frequency: fc.constantFrom(...frequencies),
    separator: fc.constantFrom(...keysOf(separatorLabels)),
    layout: fc.constantFrom(...keysOf(layoutLabels)),
    headerRow: fc.nat(4),
    skipLines: fc.array(fc.integer({ min: 1, max: 5 })),
    dateColumns: fc.subarray(['1', '2', 'line 1']),
    repeats: fc.constant('sum'),
    from: fc.constantFrom('2', '2020'),
    aggregate: fc.constantFrom(...keysOf(aggregateLabels)),
    transform: fc.constantFrom(...keysOf(transformLabels)),
  },
  { requiredKeys: [] },
);
const fewChoices = anyChoices
  .chain((choices) => fc.subarray(Object.entries(choices), { maxLength: Math.min(2, Object.keys(choices).length) }))
  .map(Object.fromEntries);

test('any bytes give a sound series or a problem', { timeout }, async () => {
  const files = fc.oneof(fc.uint8Array({ maxLength: 300 }), soup, tables, damaged, damaged);
  const property = fc.asyncProperty(files, fewChoices, async (file, choices) => {
    const { series, problem } = await read(file, choices);
    expect(Boolean(series)).not.toBe(Boolean(problem));
    if (problem) {
      expect(problem.message).not.toMatch(/undefined|NaN|Infinity/);
      for (const way of problem.fixes) seriesChoicesSchema.parse(way.choices);
      return;
    }
    const labels = [...dateLabels(series), ...futureLabels(series, 3)];
    expect(new Set(labels).size).toBe(series.values.length + 3);
    expect(series.times.every((time, row) => !row || time > series.times[row - 1])).toBe(true);
    expect([series.values[0], series.values.at(-1)].every(Number.isFinite)).toBe(true);
  });
  await fc.assert(property, { ...settings, numRuns: settings.numRuns * 4 });
});

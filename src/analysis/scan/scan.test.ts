import { describe, expect, test } from 'vitest';
import { createRandom, drawPoisson } from '../../math/random.ts';
import { range } from '../../math/summary.ts';
import { rowsOf } from '../../series/series.ts';
import { drawCalendar, seriesOn } from '../../testing/kinds/ingredients.ts';
import { finalOf } from '../run/run.ts';
import { localRunner } from '../run/tasks.ts';
import { scanPanel } from './scan.ts';

const [rows, shared, own] = [60, 36, 15];
const random = createRandom(1);
const calendar = drawCalendar('monthly', rows, random);
const make = (name, valueAt) => seriesOn(calendar, range(0, rows).map(valueAt), name);
const step = (row, at = shared) => Number(row >= at);
const level = make('level', (row) => 5 * step(row) + random.normal());
const panel = {
  series: [
    level,
    make('counts', (row) => drawPoisson(20 - 15 * step(row), random)),
    rowsOf(
      make('late, with a gap', (row) => (row === shared ? NaN : 6 * step(row) + random.normal())),
      10,
      rows,
    ),
    make('alone', (row) => -6 * step(row, own) + random.normal()),
    make('constant', () => 3),
    { name: 'unread', refusal: 'It holds text.' },
    make('copy', (row) => 100 - 2 * level.values[row]),
  ],
  notes: ['A note.'],
};
const remembered = new Map();
const scan = await finalOf(scanPanel(localRunner, {}, panel, { remembered }));
const named = (name) => scan.series.find((series) => series.name === name);

describe('a scan', () => {
  test('tells a common break from a series’ own', () => {
    const date = scan.dates[shared];
    expect(scan.commonBreaks).toMatchObject([{ date, members: ['level', 'counts', 'late, with a gap'] }]);
    expect(scan.headline).toMatch(/3 of the 5 series changed together .*the level rose in 2 of them/);
    expect(named('counts').breaks).toMatchObject([{ date, common: 0, what: expect.stringMatching(/level fell/) }]);
    expect(named('late, with a gap')).toMatchObject({
      start: 10,
      breaks: [{ date: scan.dates[shared + 1], common: 0 }],
    });
    expect(named('alone').breaks.map((found) => [found.date, found.common])).toEqual([[scan.dates[own], undefined]]);
  });

  test('lists a refused series with its reason, and counts a copy once', () => {
    expect(named('constant')).toMatchObject({ status: 'refused', refusal: expect.stringMatching(/is constant/) });
    expect(named('unread')).toMatchObject({ status: 'refused', refusal: 'It holds text.' });
    expect(scan.notes).toEqual(['A note.', expect.stringMatching(/“copy” all but repeats “level”/)]);
    expect(named('copy').breaks).toMatchObject([{ date: scan.dates[shared] }]);
  });

  test('resumes without refitting, to the same digits, in whatever order the fits end', async () => {
    const fitted = [];
    const runner = {
      size: 3,
      run(name, input) {
        if (name === 'fitAlone') fitted.push(input.series.name);
        return localRunner.run(name, input);
      },
    };
    const partial = new Map([...remembered].filter(([, { series }]) => series !== level));
    const resumed = await finalOf(scanPanel(runner, {}, panel, { remembered: partial }));
    expect(fitted).toEqual(['level']);
    expect({ ...resumed, seconds: 0 }).toEqual({ ...scan, seconds: 0 });
  });

  test('refits a series whose values have changed', async () => {
    const changed = { series: [make('level', () => random.normal())], notes: [] };
    const { series, headline } = await finalOf(
      scanPanel(localRunner, {}, changed, { remembered: new Map(remembered) }),
    );
    expect(series[0].breaks).toEqual([]);
    expect(headline).toMatch(/takes two series or more/);
  });

  test('stops when it is told to', async () => {
    const stop = new AbortController();
    const options = { signal: stop.signal, onProgress: () => stop.abort() };
    await expect(finalOf(scanPanel(localRunner, {}, panel, options))).rejects.toMatchObject({ name: 'AbortError' });
  });

  test('refuses a model that cannot be pooled', async () => {
    await expect(finalOf(scanPanel(localRunner, { model: 'ar' }, panel))).rejects.toThrow(/Use auto or structural/);
  });
});

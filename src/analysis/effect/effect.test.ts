import { describe, expect, it } from 'vitest';
import { createRandom } from '../../math/random.ts';
import { mean, range, sum, variance } from '../../math/summary.ts';
import { seriesOf } from '../../testing/series.ts';
import { finalOf } from '../run/run.ts';
import { localRunner } from '../run/tasks.ts';
import { controlBreaks } from './control-breaks.ts';
import { estimateEffect } from './effect.ts';
import { gapsOf, periodsOf } from './gaps.ts';
import { completeEffectSpec, placeboWindows, windowOf } from './plan.ts';
import { changeOf } from './question.ts';
import { describeEffect } from './sentences/describe.ts';
import { addsUp } from './totals.ts';

const [rows, from] = [80, 60];
const date = String(from + 1);

function noise(seed, shape = () => 0, length = rows) {
  const random = createRandom(seed);
  return range(0, length).map((row) => shape(row) + random.normal());
}
function walk(seed) {
  let level = 100;
  return noise(seed).map((shock) => (level += 3 * shock));
}
const step =
  (size, at = from) =>
  (row) =>
    size * (row >= at);
const effectOf = (series, input = {}) => finalOf(estimateEffect(localRunner, { date, placebos: 0, ...input }, series));
const questionOf = async (series, input = {}) => ({
  ...(await localRunner.run('planEffect', { input: { date, ...input }, series })),
  series,
});
const widthOf = ({ lower, upper }) => upper - lower;
const monthly = (length) => ({
  ...seriesOf(noise(1, undefined, length)),
  frequency: 'monthly',
  times: Float64Array.from(range(0, length), (month) => Date.UTC(2000, month)),
});

describe('an effect', () => {
  it('in white noise is near the two-sample interval, with the right sign for a negative series', async () => {
    const values = noise(1, (row) => step(5)(row) - 50);
    const { effect, verdict, headline } = await effectOf(seriesOf(values));
    const [before, after] = [values.slice(0, from), values.slice(from)];
    const error = Math.sqrt(variance(before) * (1 / from + 1 / (rows - from)));
    expect(Math.abs(effect.average.median - (mean(after) - mean(before)))).toBeLessThan(error);
    expect(widthOf(effect.average)).toBeGreaterThan(0.9 * 3.29 * error);
    expect(widthOf(effect.average)).toBeLessThan(2 * 3.29 * error);
    expect(effect.relative.median).toBeCloseTo(effect.average.median / -effect.expected.median, 6);
    expect(verdict).toBe('effect');
    expect(headline).toMatch(/^From row 61 to row 80, “value” was [\d.]+% higher than expected/);
  });

  it('has no percentage near zero, and never claims certainty', async () => {
    const { effect, findings, change } = await effectOf(seriesOf(noise(2, step(30))));
    expect(effect.relative).toBeUndefined();
    expect(findings.join()).toMatch(/over 99%.*too near zero/);
    expect(change.probability).toBeLessThan(1);
  });

  it('tells no effect from too little data, and says when placebos cannot be tried', async () => {
    const values = noise(3, () => 8);
    const [long, short] = [
      await effectOf(seriesOf(values)),
      await effectOf(seriesOf(values.slice(0, 12)), { date: '11', placebos: 5 }),
    ];
    expect([long.verdict, short.verdict]).toEqual(['none', 'unclear']);
    expect(long.headline).toContain('no effect larger than');
    expect(long.change.probability).toBeLessThan(0.5);
    expect(short.findings.join()).toContain('too little history');
  });

  it('does not credit the date with a break that came later', async () => {
    const { verdict, headline, effect } = await effectOf(seriesOf(noise(4, step(5, 70))));
    expect(verdict).toBe('unclear');
    expect(headline).toContain('shifted around row 71');
    expect(effect.average.lower).toBeLessThan(0);
  });

  it('comes first without placebos, which see nothing from the date on', async () => {
    const answers = [];
    const input = { date, model: 'ar', placebos: 2 };
    for await (const answer of estimateEffect(localRunner, input, seriesOf(noise(5)))) answers.push(answer);
    expect(answers.map(({ final, placebos }) => [final, placebos.length])).toEqual([
      [false, 0],
      [true, 2],
    ]);
    expect((await effectOf(seriesOf(noise(5, step(9))), input)).placebos).toEqual(answers[1].placebos);
  });

  it('is not stated as fact when placebos find effects as large', async () => {
    const question = await questionOf(seriesOf(noise(6, step(5))), { model: 'ar' });
    const measured = await localRunner.run('measureEffect', question);
    const dates = range(1, rows + 1).map(String);
    const given = (median) =>
      describeEffect({
        ...question,
        ...measured,
        dates,
        change: { probability: 0.99 },
        controlBreaks: [],
        placebos: [{ date: '41', end: '60', average: { median }, claimed: true }],
      });
    expect(given(1).verdict).toBe('effect');
    expect(given(4)).toMatchObject({ verdict: 'unclear', headline: expect.stringMatching(/^This answer is in doubt/) });
  });
});

describe('the change at the date', () => {
  it('names a nearby date that the data prefer', async () => {
    const { probability, nearby } = changeOf(await questionOf(seriesOf(noise(7, step(8, from - 4)))));
    expect(probability).toBeLessThan(0.75);
    expect(nearby.row).toBe(from - 4);
  });

  it('has two ends if it is temporary, and may build up', async () => {
    const spell = seriesOf(noise(8, (row) => step(4)(row) - step(4, from + 5)(row)));
    expect(changeOf(await questionOf(spell, { end: String(from + 5) })).probability).toBeGreaterThan(0.99);
    const ramp = seriesOf(noise(8, (row) => step(row - from + 1)(row)));
    expect(changeOf(await questionOf(ramp)).probability).toBeGreaterThan(0.9);
  });
});

describe('controls', () => {
  const factor = walk(9);
  const tracking = (seed, shape = () => 0) => noise(seed, (row) => factor[row] + shape(row));
  const standingsOf = async (...input) =>
    (await questionOf(seriesOf(...input))).choice.controls.map(({ standing }) => standing);

  it('narrow the interval, and leave out the periods in which they are missing', async () => {
    const values = tracking(1, step(8)).with(65, NaN);
    const helped = await effectOf(seriesOf(values, { near: tracking(2).with(70, NaN) }));
    expect(widthOf(helped.effect.average)).toBeLessThan(widthOf((await effectOf(seriesOf(values))).effect.average) / 4);
    expect(helped.effect.periods).toBe(rows - from - 2);
    // The difference of two series with unit noise, over 18 periods and 60.
    expect(Math.abs(helped.effect.average.median - 8)).toBeLessThan(4 * Math.sqrt(2 / 18 + 2 / 60));
  });

  it('are not used if they only wander, or only share a trend and a season', async () => {
    const walks = Object.fromEntries(range(10, 30).map((seed) => [`walk ${seed}`, walk(seed)]));
    expect(await standingsOf(factor, walks)).not.toContain('used');
    const pattern = (row) => row / 5 + 6 * Math.sin((Math.PI * row) / 6);
    expect(await standingsOf(noise(1, pattern), { alike: noise(2, pattern) })).toEqual(['unhelpful']);
  });

  it('are dropped once they stop tracking the series', async () => {
    const frozen = tracking(2).map((value, row, all) => (row < 40 ? value : all[40]));
    expect(await standingsOf(tracking(1), { frozen })).toEqual(['lapsed']);
  });

  it('that break alone are told from a shock that all share', async () => {
    const kindsOf = async (own, first, second) =>
      controlBreaks(
        await questionOf(
          seriesOf(tracking(1, step(own)), { a: tracking(2, step(first)), b: tracking(3, step(second)) }),
        ),
      );
    // The two are so alike that only b is used.
    expect(await kindsOf(0, 40, 0)).toEqual([{ name: 'a', kind: 'unused' }]);
    expect(await kindsOf(0, 0, 40)).toEqual([{ name: 'b', kind: 'alone' }]);
    expect((await kindsOf(40, 40, 40)).map(({ kind }) => kind)).toEqual(['shared', 'shared']);
    expect(await kindsOf(40, 0, 0)).toEqual([]);
  });
});

describe('totals', () => {
  it('sum paths, not quantiles', () => {
    const paths = range(0, 101).map((i) => Float64Array.of(i, 100 - i));
    const series = seriesOf([1, 2, 70, 60]);
    const exactly = { median: 30, lower: 30, upper: 30 };
    expect(gapsOf(series, paths, 2, [2, 3], { hasTotal: true }).effect.cumulative).toEqual(exactly);
    const periods = periodsOf(series, paths, { from: 2, to: 4 }, new Set([2, 3]), true);
    expect(periods[1].cumulative).toEqual(exactly);
    expect(sum(periods.map(({ gap }) => widthOf(gap)))).toBeCloseTo(180);
  });

  it.each([
    ['drivers', true],
    ['Sales per day', true],
    ['energy (kWh)', true],
    ['PetrolPrice', false],
    ['conversion rate', false],
    ['sales per customer', false],
    ['temperature', false],
    ['subscribers', false],
  ])('of “%s”: %s, unless the user or a logarithm says otherwise', (name, expected) => {
    const series = { ...seriesOf([3, 4, 5]), name };
    expect(addsUp({ series: {} }, series)).toBe(expected);
    expect(addsUp({ series: {}, total: !expected }, series)).toBe(!expected);
    expect(addsUp({ series: { transform: 'log' } }, series)).toBe(false);
  });
});

describe('dates', () => {
  const windowFor = (input, series = monthly(120)) => windowOf(completeEffectSpec(input), series);

  it('that are coarser than the series cover their whole period', () => {
    expect(windowFor({ date: '2005', end: '2006' })).toEqual({ from: 60, to: 84 });
    expect(windowFor({ date: '2005-03-15', end: '2030' })).toEqual({ from: 62, to: 120 });
  });

  it.each([
    [{ date: '2000-05' }, /has 4 values before 2000-05/],
    [{ date: '2011' }, /outside the series/],
    [{ date: '2005', end: '2004' }, /is before the date/],
    [{ date: ' ' }, /give a date/],
  ])('are refused with a reason: %j', (input, message) => {
    expect(() => windowFor(input)).toThrow(message);
  });

  it('of placebos lie back to back before the real one', () => {
    expect(placeboWindows({ placebos: 2 }, monthly(120), { from: 100, to: 110 })).toEqual([
      { from: 80, to: 90 },
      { from: 90, to: 100 },
    ]);
  });
});

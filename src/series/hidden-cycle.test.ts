import { expect, test } from 'vitest';
import { createRandom } from '../math/random.ts';
import { range } from '../math/summary.ts';
import { hiddenCycleLengths } from './hidden-cycle.ts';

function lengthsOf(signal, when = range(0, 400), seed = 1) {
  const random = createRandom(seed);
  const elapsed = Float64Array.from(when);
  return hiddenCycleLengths(
    elapsed.map((time) => signal(time) + random.normal()),
    elapsed,
  );
}
const wave = (length) => (time) => 3 * Math.sin((2 * Math.PI * time) / length);

test('a whole length is found beside a trend and a step, and across gaps', () => {
  expect(lengthsOf((time) => wave(11)(time) + time / 10 + 40 * Number(time > 170))).toContain(11);
  expect(
    lengthsOf(
      wave(11),
      range(0, 400).filter((time) => time % 37 > 3),
    ),
  ).toContain(11);
});

test('a length that is not whole is found to within a tenth of a cycle over the sample', () => {
  expect(Math.abs(400 / lengthsOf(wave(9.37)).at(-1) - 400 / 9.37)).toBeLessThan(0.1);
});

test('a pattern that is all in its second harmonic, or that alternates, is offered at its own length', () => {
  expect(lengthsOf(wave(3.5))).toContain(7);
  expect(lengthsOf((time) => 3 * (time % 2))).toContain(2);
});

test('a cycle seen only twice is not offered', () => {
  expect(lengthsOf(wave(200)).filter((length) => length > 400 / 3)).toEqual([]);
});

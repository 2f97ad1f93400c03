import { expect, test } from 'vitest';
import { createRandom } from '../math/random.ts';
import { range } from '../math/summary.ts';
import { expectMean } from '../testing/monte-carlo.ts';
import { BernoulliRegime } from './bernoulli.ts';

const isYes = Uint8Array.of(1, 0, 1, 1, 0, 0, 1, 1, 1, 0);
const stratumOf = Uint8Array.of(0, 0, 1, 0, 1, 0, 0, 1, 1, 0);
const priors = [
  { a: 0.7, b: 1.3 },
  { a: 2, b: 0.5 },
];
const regime = new BernoulliRegime(isYes, stratumOf, priors);

/** Pólya's urn, one for each stratum. */
function urns(start, end) {
  const balls = priors.map(({ a, b }) => [b, a]);
  let chance = 1;
  for (const row of range(start, end)) {
    const urn = balls[stratumOf[row]];
    chance *= urn[isYes[row]] / (urn[0] + urn[1]);
    urn[isYes[row]]++;
  }
  return { chance, next: balls.map(([noes, yeses]) => yeses / (noes + yeses)) };
}

test('the evidence is the chance of the same draws from an urn', () => {
  for (const start of range(0, 10))
    for (const end of range(start, 11))
      expect(regime.logEvidence(start, end)).toBeCloseTo(Math.log(urns(start, end).chance), 10);
});

test.each([
  [0, 0],
  [2, 9],
])('draws for rows %i to %i average the chance of one more yes', (start, end) => {
  const random = createRandom(1);
  const draws = range(0, 10_000).map(() => regime.draw(start, end, random));
  urns(start, end).next.forEach((chance, stratum) =>
    expectMean(
      draws.map((draw) => draw[stratum]),
      chance,
      `stratum ${stratum}`,
    ),
  );
});

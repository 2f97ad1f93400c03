import { describe, expect, test } from 'vitest';
import { createRandom } from '../math/random.ts';
import { logGamma } from '../math/special.ts';
import { range, sum } from '../math/summary.ts';
import { inner, integral, invert, noiseCovariance, tabulate, times } from '../testing/dense.ts';
import { expectMean } from '../testing/monte-carlo.ts';
import { ContinuingRegime, place, slopeChance } from './continuing.ts';
import { logJumpDensity } from './jump-law.ts';
import { varianceParts } from './variance-mixture.ts';
import { noMemory, randomWalk, Whitening } from './whitening.ts';

const response = Float64Array.of(0.3, 1.1, 0.2, -0.6, 0.4, 2.9, 3.3, 2.1, 3.8, 4.6, 3.9, 5.2, 4.4, 5.9);
const rows = response.length;
const [noise, rise, jumps] = [0.6, 2, { ordinary: 0.3, wander: 1.4, spread: 2 }];
const gapped = [0, 1, 2, 3, 4, 7, 8, 9, 10, 11, 13, 14, 15, 16];
const fading = { ...noMemory, persistence: 0.7 };
const withShortLags = { persistence: 0.5, shortLags: [0.4, -0.25], marginalWeight: 0.8 };
const waves = [Math.sin, Math.cos].map((wave, j) => ({
  values: response.map((_, row) => wave(row)),
  variance: 0.5 + j,
}));
const uneven = range(0, rows).map((row) => (row === rows - 1 ? 0 : 0.4 + (row % 4) / 3));

const cases = {
  'no memory': {},
  'memory, gaps and rows set aside': { memory: fading, when: gapped, aside: [0, 3, 8, 9] },
  'one short lag': { memory: { ...withShortLags, shortLags: [0.4] } },
  'two short lags and gaps': { memory: withShortLags, when: gapped },
  'a random walk': { memory: { ...noMemory, persistence: randomWalk }, when: gapped },
  'a random walk with a drift': { memory: { ...noMemory, persistence: randomWalk }, sloping: true },
  slopes: { sloping: true },
  columns: { columns: waves, memory: fading },
  'all of these, with weights': {
    memory: withShortLags,
    when: gapped,
    aside: [2],
    sloping: true,
    columns: waves,
    weights: uneven,
  },
};

const precisionDensity = (precision) =>
  sum(
    varianceParts.map(({ chance, shape, reach }) => {
      const rate = reach * noise;
      return chance * Math.exp(shape * Math.log(rate * precision) - rate * precision - logGamma(shape));
    }),
  ) / precision;
const overPrecision = (of) =>
  integral((log) => Math.exp(log) * precisionDensity(Math.exp(log)) * of(Math.exp(log)), -35, 7, 0.1);

function setUp({ memory = noMemory, when = range(0, rows), aside = [], sloping, columns = [], weights }) {
  const used = range(0, rows).filter((row) => !aside.includes(row));
  const time = Float64Array.from(when, (own) => own / when[rows - 1] - 0.5);
  const byRow = Float64Array.from(weights ?? response.map(() => 1));
  const regime = new ContinuingRegime(
    response,
    new Whitening(Int32Array.from(used), Float64Array.from(when), memory),
    {
      weights: byRow,
      extraSquares: new Float64Array(rows),
      logConstants: byRow.map((weight) => Math.log(weight || 1) / 2),
    },
    { noise, jumps, columns, slopes: sloping ? { time, rise } : undefined },
  );

  /** The regime on rows [start, end) as a multivariate normal given its precision, without and with a slope. */
  function dense(start, end) {
    const own = used.filter((row) => row >= start && row < end).filter((row, i) => i === 0 || byRow[row] > 0);
    const pick = (values) => own.map((row) => values[row]);
    const covariance = noiseCovariance(pick(when), memory, pick(byRow));
    const slope = { values: time, variance: (rise / (time[end - 1] - time[start] + 1 / rows)) ** 2 };
    const parts = (sloping ? [columns, [...columns, slope]] : [columns]).map((regressors, hasSlope) => {
      const whole = tabulate(own, own, (s, t, i, j) =>
        regressors.reduce((total, x) => total + (x.values[s] * x.values[t] * x.variance) / noise, covariance[i][j]),
      );
      // Differences from the first row do not involve the level.
      const later = range(1, own.length);
      const changes = later.map((i) => response[own[i]] - response[own[0]]);
      const { inverse, logDeterminant } = invert(
        tabulate(later, later, (i, j) => whole[i][j] - whole[i][0] - whole[0][j] + whole[0][0]),
      );
      const squares = inner(changes, times(inverse, changes));
      const chance = !sloping ? 1 : hasSlope ? slopeChance : 1 - slopeChance;
      const density = (precision) =>
        chance *
        Math.exp((later.length * Math.log(precision / 2 / Math.PI) - logDeterminant - precision * squares) / 2);
      return { regressors, density };
    });
    const before = used.findLast((row) => row < start);
    const kept = memory.persistence ** (when[own[0]] - when[before]);
    const change = Math.sqrt(2 * noise * (1 - kept) * covariance[0]?.[0]);
    const logJump = before === undefined ? 0 : logJumpDensity(jumps, response[own[0]] - response[before], change);
    return { own, pick, covariance, parts, logJump, evidence: sum(parts.map(({ density }) => overPrecision(density))) };
  }
  return { regime, dense };
}

describe.each(Object.entries(cases))('with %s', (name, choices) => {
  test('the evidence of every range is that of a dense multivariate normal', () => {
    const { regime, dense } = setUp(choices);
    for (const start of range(0, rows)) {
      for (const end of range(start + 1, rows + 1)) {
        const { own, evidence, logJump } = dense(start, end);
        // A random walk's covariances are near 10⁷, so their differences keep only eight digits.
        const digits = name.includes('random walk') ? 6 : 9;
        const expected = own.length ? Math.log(evidence) + logJump : 0;
        expect(regime.logEvidence(start, end), `rows ${start} to ${end}`).toBeCloseTo(expected, digits);
      }
    }
  });

  test('draws have the moments of the dense posterior', () => {
    const { regime, dense } = setUp(choices);
    const [start, end] = [4, 13];
    const { pick, covariance, parts, evidence } = dense(start, end);
    const { inverse } = invert(covariance);
    const width = choices.columns?.length ?? 0;
    const places = [place.intercept, ...range(place.columns, place.columns + width), place.slope];
    const posteriors = parts.map(({ regressors, density }) => {
      const design = [response.map(() => 1), ...regressors.map(({ values }) => values)].map(pick);
      const priorOf = (j) => (j ? noise / regressors[j - 1].variance : 0);
      const gram = tabulate(design, design, (a, b, i, j) => inner(a, times(inverse, b)) + (i === j ? priorOf(i) : 0));
      const spread = invert(gram).inverse;
      const centre = times(spread, times(design, times(inverse, pick(response))));
      const precision = overPrecision((own) => own * density(own)) / evidence;
      return { chance: overPrecision(density) / evidence, precision, centre, spread };
    });
    const average = (of) => sum(posteriors.map((own) => of(own) || 0));
    const random = createRandom(1);
    const draws = range(0, 10_000).map(() => regime.draw(start, end, random));
    const check = (label, ofDraw, ofPart) => expectMean(draws.map(ofDraw), average(ofPart), label);

    check(
      'precision',
      (draw) => 1 / draw[place.variance],
      ({ precision }) => precision,
    );
    expectMean(
      draws.map((draw) => Number(draw[place.slope] !== 0)),
      posteriors[1]?.chance ?? 0,
      'has a slope',
    );
    places.forEach((one, i) => {
      check(
        `mean ${i}`,
        (draw) => draw[one],
        ({ chance, centre }) => chance * centre[i],
      );
      // Scaled by the precision, the products have light tails. About the first part's mean, they show the spread.
      const offset = (j) => posteriors[0].centre[j] ?? 0;
      places.slice(0, i + 1).forEach((other, j) =>
        check(
          `product ${i}, ${j}`,
          (draw) => ((draw[one] - offset(i)) * (draw[other] - offset(j))) / draw[place.variance],
          ({ chance, precision, centre, spread }) =>
            precision * (centre[i] - offset(i)) * (centre[j] - offset(j)) + chance * spread[i]?.[j],
        ),
      );
    });
  });
});

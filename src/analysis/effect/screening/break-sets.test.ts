import { describe, expect, it } from 'vitest';
import { cholesky, dot, logDeterminant, solveLower } from '../../../math/matrix.ts';
import { createRandom } from '../../../math/random.ts';
import { logGamma, logSumExp } from '../../../math/special.ts';
import { range } from '../../../math/summary.ts';
import { sumOverBreaks } from './break-sets.ts';
import { indicator, Regression, stepSizes } from './regression.ts';

/** The evidence from the whole covariance matrix, with a flat level and Jeffreys' prior on the variance. */
function denseLogEvidence(values, rows, persistence, columns) {
  const covariance = (i, j) =>
    columns.reduce(
      (total, { column, variance }) => total + variance * column[i] * column[j],
      persistence ** Math.abs(rows[i] - rows[j]) / (1 - persistence ** 2),
    );
  const factor = cholesky(rows.map((_, i) => rows.map((_, j) => covariance(i, j))));
  const [white, ones] = [values, rows.map(() => 1)].map((own) => solveLower(factor, own));
  const squares = dot(white, white) - dot(white, ones) ** 2 / dot(ones, ones);
  const half = (rows.length - 1) / 2;
  return logGamma(half) - half * Math.log(Math.PI * squares) - (logDeterminant(factor) + Math.log(dot(ones, ones))) / 2;
}

const random = createRandom(1);
const rows = [0, 1, 2, 5, 6, 7, 8, 10, 11, 12, 13, 14, 15, 16, 18, 19];
const { length } = rows;
const values = Float64Array.from(rows, (_, place) => random.normal() + 3 * (place >= 5) - 2 * (place >= 11));

describe('the quick regression', () => {
  it.each([0, -0.4, 0.7, 0.995])('has the evidence of the dense formula at persistence %f, across gaps', (memory) => {
    const columns = [{ column: Float64Array.from(rows, Math.sin), variance: 2 }];
    const fit = Regression.of(values, rows, memory).with(columns[0].column, 2);
    expect(fit.logEvidence).toBeCloseTo(denseLogEvidence(values, rows, memory, columns), 8);
    for (const place of [1, 3, 9, length - 1]) {
      for (const shape of ['step', 'pulse']) {
        const column = indicator(length, place, shape === 'step' ? length : place + 1);
        const dense = denseLogEvidence(values, rows, memory, [...columns, { column, variance: 9 }]);
        expect(fit.logEvidence + fit.gains(shape, 9)[place]).toBeCloseTo(dense, 8);
      }
    }
  });
});

describe('the sum over other breaks', () => {
  it('gives the Bayes factor for a break at a date that enumeration gives', () => {
    const [date, logOdds, memory] = [11, Math.log(0.01), 0.25];
    const shift = { column: indicator(length, date), variance: 9 };
    const [enumerated, summed] = [[], []];
    for (const given of [[shift], []]) {
      const terms = [];
      const visit = (next, columns, logPrior) => {
        terms.push(logPrior + denseLogEvidence(values, rows, memory, columns));
        if (columns.length - given.length === 3) return;
        for (const place of range(next, length).filter((own) => own !== date))
          for (const { variance, logChance } of stepSizes)
            visit(
              place + 1,
              [...columns, { column: indicator(length, place), variance }],
              logPrior + logOdds + logChance,
            );
      };
      visit(1, given, 0);
      enumerated.push(logSumExp(terms));
      const fit = given.reduce((own, { column }) => own.with(column, 9), Regression.of(values, rows, memory));
      summed.push(sumOverBreaks([{ fit, logPrior: 0, family: 0 }], length, logOdds, date).logTotal);
    }
    // Both leave out sets that hold less than a two-hundredth of the weight.
    expect(summed[0]).toBeCloseTo(enumerated[0], 2);
    expect(summed[1]).toBeCloseTo(enumerated[1], 2);
  });
});

import { sum } from '../../math/summary.ts';
import { userCoefficients, type Design } from '../../series/design.ts';
import { toUser } from '../../series/scaling.ts';
import type { Frame, Quantity } from '../fit.ts';

const level = { id: 'level', label: 'Level', help: 'The regime’s average fitted value.', inSeriesUnits: true };
const intercept = {
  id: 'intercept',
  label: 'Intercept',
  help: 'The constant in the regime’s equation.',
  comparable: false,
  inSeriesUnits: true,
};
const persistence = {
  id: 'persistence',
  label: 'Persistence',
  help: 'The sum of the lag coefficients. Near 0 a shock is soon forgotten; near 1 it lasts.',
  inSeriesUnits: false,
};
const volatility = {
  id: 'volatility',
  label: 'Volatility',
  help: 'The standard deviation of each period’s shock.',
  inSeriesUnits: true,
};

/** Describes regimes that are their coefficients and then their variance. */
export function regressionFrame(design: Design): Frame {
  const { firstRow, rows, lags, regressors, table, observed, scaling, target } = design;
  const width = regressors.length;
  const stride = width + 2;
  // Running sums of each regressor, of the target where it applies, and of the rows observed.
  const sums = new Float64Array((rows + 1) * stride);
  for (let row = 0; row < rows; row++) {
    for (let i = 0; i < stride; i++) {
      const aimed = target && row >= target.row ? target.value : 0;
      const entry = i < width ? table[row * (width + 1) + i] : observed[row] * (i === width ? aimed : 1);
      sums[(row + 1) * stride + i] = sums[row * stride + i] + entry;
    }
  }
  const total = (start: number, end: number, column: number) =>
    sums[end * stride + column] - sums[start * stride + column];

  function averageFit(start: number, end: number, regime: number[]): number {
    const count = total(start, end, width + 1);
    if (count === 0) return averageFit(0, rows, regime);
    let fitted = total(start, end, width);
    for (let i = 0; i < width; i++) fitted += regime[i] * total(start, end, i);
    return fitted / count;
  }

  const effects: Quantity[] = regressors.slice(1 + lags).map(({ name }, i) => ({
    id: `predictor${i + 1}`,
    label: `Effect of ${name}`,
    help: 'How much the series moves when this predictor is one unit higher.',
    inSeriesUnits: false,
  }));
  return {
    firstRow,
    rows,
    observed,
    isCounts: false,
    // With no other regressor the intercept is the level.
    quantities: [level, ...(width > 1 ? [intercept] : []), ...(lags > 0 ? [persistence] : []), volatility, ...effects],
    measure(start, end, regime) {
      const user = userCoefficients(design, regime);
      const values = [toUser(scaling, averageFit(start, end, regime))];
      if (width > 1) values.push(user[0]);
      if (lags > 0) values.push(sum(user.slice(1, 1 + lags)));
      values.push(scaling.scale * Math.sqrt(regime[width]), ...user.slice(1 + lags));
      return values;
    },
  };
}

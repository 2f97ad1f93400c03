import { range, sum } from '../../math/summary.ts';
import { Moments } from '../../regimes/moments.ts';
import { userCoefficients, type Design } from '../../series/design.ts';
import { toUser, toWorking } from '../../series/scaling.ts';
import type { Frame, Quantity, RegimeSpan } from '../fit.ts';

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

const slope = {
  id: 'slope',
  label: 'Slope',
  help: 'How much the regime’s fitted value rises each period.',
  inSeriesUnits: true,
};

const drift = {
  id: 'drift',
  label: 'Drift',
  help: 'How much the series is expected to rise each period.',
  inSeriesUnits: true,
};

/** The slope of the straight line through a regime's fitted values, in working units. */
function fittedSlope({
  table,
  observed,
  regressors,
  rows,
}: Design): (start: number, end: number, regime: number[]) => number {
  const time = regressors.length - 1;
  const moments = new Moments(time + 1, observed).load(table, 0);
  const perRow = 1 / regressors[time].scaling.scale;
  return function slopeOver(start, end, regime) {
    // A line needs some rows to go through.
    if (moments.count(start, end) < 3 && end - start < rows)
      return slopeOver(Math.max(0, start - 2), Math.min(rows, end + 2), regime);
    const sums = moments.of(start, end);
    const withTime = (i: number) => sums[i][time] - (sums[i][0] * sums[time][0]) / sums[0][0];
    return (perRow * sum(regressors.map((_, i) => regime[i] * withTime(i)))) / withTime(time) || 0;
  };
}

/** Describes regimes that are their coefficients and then their variance. With a trend, time is the last regressor. */
export function regressionFrame(design: Design, hasTrend = false, unitRoot = false, clock = 'rows'): Frame {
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

  const effects: Quantity[] = regressors.slice(1 + lags, width - Number(hasTrend)).map(({ name }, i) => ({
    id: `predictor${i + 1}`,
    label: `Effect of ${name}`,
    help: 'How much the series moves when this predictor is one unit higher.',
    inSeriesUnits: false,
  }));
  const slopeOf = hasTrend ? fittedSlope(design) : undefined;
  const times = hasTrend && clock === 'real' && range(0, rows).map((row) => design.regressorsAt(row)[width - 1]);
  const hasPersistence = lags > 0 && !unitRoot;
  // The first lag is what a period's change is measured from.
  const driftOf = (start: number, end: number, regime: number[]) =>
    averageFit(start, end, regime.with(1, regime[1] - 1));
  const risePerPeriod = unitRoot ? driftOf : slopeOf;

  /** The periods from a regime's middle to each row. On a real clock, its middle is the average time of its values. */
  function sinceMiddle(start: number, end: number): (row: number) => number {
    if (!times) return (row) => row - (start + end - 1) / 2;
    const count = total(start, end, width + 1);
    const middle = count ? total(start, end, width - 1) / count : (times[start] + times[end - 1]) / 2;
    return (row) => (times[Math.min(row, rows - 1)] - middle) * regressors[width - 1].scaling.scale;
  }

  const slopingLine =
    (slopeOver: NonNullable<typeof slopeOf>) =>
    ({ start, end, regime }: RegimeSpan) => {
      const middle = toUser(scaling, averageFit(start, end, regime));
      const [rise, periods] = [scaling.scale * slopeOver(start, end, regime), sinceMiddle(start, end)];
      return (row: number) => middle + rise * periods(row);
    };

  /** Through a gap it stays where it last was. */
  const fittedLine =
    ({ regime }: RegimeSpan) =>
    (row: number) => {
      const latest = observed.lastIndexOf(1, row);
      const at = latest < 0 ? observed.indexOf(1) : latest;
      return toUser(scaling, averageFit(at, at + 1, regime));
    };

  return {
    firstRow,
    rows,
    observed,
    isCounts: false,
    // With no other regressor the intercept is the level.
    quantities: [
      { ...level, comparable: !unitRoot },
      ...(hasTrend ? [slope] : unitRoot ? [drift] : width > 1 ? [intercept] : []),
      ...(hasPersistence ? [persistence] : []),
      volatility,
      ...effects,
    ],
    measure(start, end, regime) {
      const user = userCoefficients(design, regime);
      const values = [toUser(scaling, averageFit(start, end, regime))];
      if (width > 1) values.push(risePerPeriod ? scaling.scale * risePerPeriod(start, end, regime) : user[0]);
      if (hasPersistence) values.push(sum(user.slice(1, 1 + lags)));
      values.push(scaling.scale * Math.sqrt(regime[width]), ...user.slice(1 + lags, width - Number(hasTrend)));
      return values;
    },
    wanders: unitRoot,
    levelLine: unitRoot ? fittedLine : slopeOf && slopingLine(slopeOf),
    conditionalMean(regime, before, row) {
      if (target && row >= target.row) return NaN;
      const lagged = toWorking(scaling, before);
      const others = (i: number) =>
        hasTrend && i === width - 1 ? design.regressorsAt(row)[i] : total(0, rows, i) / total(0, rows, width + 1);
      return sum(regressors.map((_, i) => regime[i] * (i === 0 ? 1 : i <= lags ? lagged : others(i))));
    },
    shockAt(row, regime) {
      let shock = observed[row] ? table[row * (width + 1) + width] : NaN;
      for (let i = 0; i < width; i++) shock -= regime[i] * table[row * (width + 1) + i];
      return shock / Math.sqrt(regime[width]);
    },
  };
}

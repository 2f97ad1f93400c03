// Series that take few values: counts, yes or no, rounded readings and rates set by decision.
import { drawIndex, type Random } from '../../math/random.ts';
import { range } from '../../math/summary.ts';
import { drawPoisson } from '../counts.ts';
import { between, drawBreakRow, drawBreakSize, drawCalendar, drawNoise, drawPattern } from './ingredients.ts';
import { drawSeasonalCalendar, drawSign, logBetween, oneOf, seriesOn, withStep } from './ingredients.ts';
import type { SeriesKind } from './ingredients.ts';

/** A constant series would be refused, so it is drawn again. */
function untilVaried(draw: () => number[]): number[] {
  const values = draw();
  return values.some((value) => value !== values[0]) ? values : untilVaried(draw);
}

/** A chance for each row: `steady` throughout, or `low` on one side of a break and `high` on the other. */
function drawChances(rows: number, random: Random, hasBreak: boolean, of: Record<'steady' | 'low' | 'high', number>) {
  if (!hasBreak) return { chances: range(0, rows).map(() => of.steady), breakRows: [] };
  const breakRow = drawBreakRow(rows, random);
  const [before, after] = random.uniform() < 0.5 ? [of.low, of.high] : [of.high, of.low];
  return { chances: range(0, rows).map((row) => (row < breakRow ? before : after)), breakRows: [breakRow] };
}

/** Poisson counts. A break multiplies the rates, by a step in their square root, whose standard deviation is a half. */
function drawCounts(rates: number[], random: Random, hasBreak: boolean, levelAt = (row: number) => rates[row]) {
  const breakRow = hasBreak ? drawBreakRow(rates.length, random) : rates.length - 1;
  const root = Math.sqrt(levelAt(breakRow));
  const step = hasBreak ? drawBreakSize(random) / 2 : 0;
  const factor = (1 + ((root - step > 1 ? drawSign(random) : 1) * step) / root) ** 2;
  const values = untilVaried(() =>
    rates.map((rate, row) => drawPoisson(row < breakRow ? rate : factor * rate, random)),
  );
  return { values, breakRows: hasBreak ? [breakRow] : [] };
}

export const discreteKinds: Record<string, SeriesKind> = {
  /** Orders come now and then, in any size. A break changes how often. */
  'mostly zeros'(rows, random, hasBreak) {
    const { chances, breakRows } = drawChances(rows, random, hasBreak, {
      steady: between(0.1, 0.4, random),
      low: between(0.04, 0.12, random),
      high: between(0.6, 0.8, random),
    });
    const [meanOrder, shape] = [logBetween(2, 500, random), between(1.5, 6, random)];
    const drawOrder = () => Math.ceil(random.gamma(shape, shape / meanOrder));
    const values = untilVaried(() => chances.map((chance) => (random.uniform() < chance ? drawOrder() : 0)));
    const calendar = drawCalendar(oneOf(['weekly', 'daily'], random), rows, random);
    return { series: seriesOn(calendar, values, 'demand'), breakRows };
  },

  '0 or 1'(rows, random, hasBreak) {
    const { chances, breakRows } = drawChances(rows, random, hasBreak, {
      steady: between(0.1, 0.9, random),
      low: between(0.03, 0.15, random),
      high: between(0.75, 0.95, random),
    });
    const values = untilVaried(() => chances.map((chance) => Number(random.uniform() < chance)));
    return { series: seriesOn(drawCalendar('daily', rows, random), values, 'failed'), breakRows };
  },

  'counts with a trend'(rows, random, hasBreak) {
    const [lowest, ratio] = [logBetween(1, 20, random), logBetween(2.5, 10, random)];
    const isLinear = random.uniform() < 0.5;
    const rates = range(0, rows).map(
      (row) => lowest * (isLinear ? 1 + ((ratio - 1) * row) / rows : ratio ** (row / rows)),
    );
    if (random.uniform() < 0.3) rates.reverse();
    const { values, breakRows } = drawCounts(rates, random, hasBreak);
    const calendar = drawCalendar(oneOf(['monthly', 'weekly'], random), rows, random);
    return { series: seriesOn(calendar, values, 'incidents'), breakRows };
  },

  'counts with a season'(rows, random, hasBreak) {
    const { periods, calendar } = drawSeasonalCalendar(rows, 3, random);
    const level = logBetween(2, 50, random);
    const pattern = drawPattern(periods, between(0.3, 0.9, random), random);
    const rates = range(0, rows).map((row) => level * Math.exp(pattern[row % periods]));
    const { values, breakRows } = drawCounts(rates, random, hasBreak, () => level);
    return { series: seriesOn(calendar, values, 'cases'), breakRows };
  },

  /** The noise is smaller than the display's resolution, so runs of ties are common. */
  'rounded readings'(rows, random, hasBreak) {
    const resolution = oneOf([0.1, 0.5, 1, 5], random);
    // The level and the noise are in units of the resolution. Rounding adds a variance of a twelfth.
    const [level, deviation] = [between(20, 200, random), between(0.3, 0.9, random)];
    const draw = () => drawNoise(rows, random).map((shock) => level + deviation * shock);
    let steady = draw();
    while (new Set(steady.map(Math.round)).size === 1) steady = draw();
    const { values, breakRows } = withStep(steady, random, hasBreak, Math.sqrt(deviation ** 2 + 1 / 12));
    const shown = values.map((value) => Number((Math.round(value) * resolution).toFixed(1)));
    return { series: seriesOn(drawCalendar('daily', rows, random), shown, 'temperature'), breakRows };
  },

  /** With no noise and no break it would be constant, so it has one to five breaks whatever is asked. */
  'policy rate'(rows, random) {
    const count = 1 + drawIndex(Math.min(5, Math.floor(rows / 14)), random);
    // Each move has its own stretch of the middle 70%, and keeps two rows from that stretch's ends.
    const stretch = (0.7 * rows) / count;
    const breakRows = range(0, count).map((move) =>
      Math.round(0.15 * rows + move * stretch + between(2, stretch - 2, random)),
    );
    let rate = 0.25 * (2 + drawIndex(24, random));
    const values = range(0, rows).map((row) => {
      if (!breakRows.includes(row)) return rate;
      const move = oneOf([0.25, 0.25, 0.5, 0.75, 1], random);
      return (rate += rate > move ? drawSign(random) * move : move);
    });
    return { series: seriesOn(drawCalendar('monthly', rows, random), values, 'policy rate (%)'), breakRows };
  },
};

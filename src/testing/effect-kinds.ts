import { drawIndex, type Random } from '../math/random.ts';
import { range } from '../math/summary.ts';
import type { Series } from '../series/series.ts';
import {
  between,
  drawBreakSize,
  drawCalendar,
  drawPattern,
  drawSign,
  logBetween,
  oneOf,
  recursion,
  withStep,
  seriesOn,
} from './kinds/ingredients.ts';

interface Layout {
  rows: number;
  /** The row of the date. */
  from: number;
  /** The rows in a year. */
  periods: number;
}

/** Values whose noise has a standard deviation of 1. */
type Kind = (layout: Layout, random: Random) => number[];

const white: Kind = ({ rows }, random) => range(0, rows).map(() => random.normal());

export const effectKinds: Record<string, Kind> = {
  White: white,
  Persistent({ rows }, random) {
    const persistence = between(0.4, 0.9, random);
    const shock = Math.sqrt(1 - persistence ** 2);
    return recursion(rows, (previous) => persistence * previous + shock * random.normal(), random.normal());
  },
  Seasonal(layout, random) {
    const pattern = drawPattern(layout.periods, between(1, 5, random), random);
    return white(layout, random).map((noise, row) => noise + pattern[row % layout.periods]);
  },
  Trending(layout, random) {
    const slope = (drawSign(random) * between(2, 15, random)) / layout.rows;
    return white(layout, random).map((noise, row) => noise + slope * row);
  },
  'Earlier break'(layout, random) {
    const { values } = withStep(range(0, layout.from).fill(0), random, true);
    return white(layout, random).map((noise, row) => noise + values[Math.min(row, layout.from - 1)]);
  },
  'Drifting level'(layout, random) {
    const drift = between(0.1, 0.4, random);
    const level = recursion(layout.rows, (previous) => previous + drift * random.normal());
    return white(layout, random).map((noise, row) => noise + level[row]);
  },
  'Later break'(layout, random) {
    const { rows, from } = layout;
    const [start, size] = [from + 1 + drawIndex(rows - from - 1, random), drawSign(random) * drawBreakSize(random)];
    return white(layout, random).map((noise, row) => noise + (row < start ? 0 : size));
  },
};

/**
 * A series with no effect at its date. With controls, it also carries a factor of the same kind, which one or two of
 * them measure with error. Up to three more are of the same kind, and unrelated. `unit` is the size of its own noise.
 */
export function drawEffectCase(kind: Kind, hasControls: boolean, random: Random) {
  const from = 40 + drawIndex(111, random);
  const layout = { from, rows: from + 6 + drawIndex(25, random), periods: oneOf([12, 12, 12, 4], random) };
  const own = kind(layout, random);
  const factor = hasControls ? kind(layout, random) : own.map(() => 0);
  const loading = between(1, 3, random);
  const measured = () => factor.map((value) => value + 0.25 * random.normal());
  const controls = hasControls
    ? [
        ...range(0, 1 + drawIndex(2, random)).map(measured),
        ...range(0, drawIndex(4, random)).map(() => kind(layout, random)),
      ]
    : [];
  const [unit, origin] = [logBetween(0.01, 1000, random), random.uniform() < 0.2 ? 0 : logBetween(50, 500, random)];
  const values = own.map((value, row) => unit * (origin + value + loading * factor[row]));
  const series: Series = {
    ...seriesOn(drawCalendar(layout.periods === 12 ? 'monthly' : 'quarterly', layout.rows, random), values),
    predictors: controls.map((control, i) => ({
      name: `control ${i + 1}`,
      values: Float64Array.from(control, (value) => origin + value),
    })),
  };
  return { ...layout, series, unit };
}

// Simulated panels, with a common break or without.
import { drawIndex, type Random } from '../math/random.ts';
import { range, sum } from '../math/summary.ts';
import type { Panel } from '../series/panel.ts';
import { between, drawCalendar, drawPattern, drawSign, recursion, seriesOn } from './kinds/ingredients.ts';

/** Sizes are in standard deviations of a series' noise. */
export interface PanelDesign {
  count?: [fewest: number, most: number];
  rows?: [fewest: number, most: number];
  /** The share of each series' variance that comes from a common factor, and that factor's persistence. */
  correlation?: number;
  persistence?: number;
  clusters?: number;
  hasNegativeLoadings?: boolean;
  /** The chance that a series has a break of its own, of 1 to 3. */
  ownChance?: number;
  shared?: 'season' | 'trend' | 'outlier';
  extra?: 'total' | 'duplicate';
  isRagged?: boolean;
  /** So large a share of the series shift by `shift`, up or down unless `isAligned`, or have their noise scaled by `swing`. */
  common?: { share: number; shift?: number; swing?: number; isAligned?: boolean };
}

export interface DrawnPanel {
  panel: Panel;
  /** By series, the places of its breaks among all the dates. */
  breaks: number[][];
  common?: { row: number; members: string[] };
}

function drawFactor(rows: number, persistence: number, random: Random): number[] {
  // A random walk gets the steps at which it typically spreads as far as the others.
  const shock = Math.sqrt(persistence === 1 ? 6 / rows : 1 - persistence ** 2);
  return recursion(rows, (previous) => persistence * previous + shock * random.normal(), random.normal());
}

export function drawPanel(design: PanelDesign, random: Random): DrawnPanel {
  const { correlation = 0, persistence = 0, clusters = 1, ownChance = 0.25, shared, extra, common } = design;
  const within = ([fewest, most]: [number, number]) => fewest + drawIndex(most - fewest + 1, random);
  const [count, rows] = [within(design.count ?? [5, 10]), within(design.rows ?? [60, 130])];
  const calendar = drawCalendar(rows > 600 ? 'daily' : 'monthly', rows, random);
  const factors = range(0, clusters).map(() => drawFactor(rows, persistence, random));
  const [commonRow, outlierRow] = [0, 1].map(() => Math.round(rows * between(0.25, 0.75, random)));
  const pattern = drawPattern(12, 2, random);
  const sharedAt = {
    season: (row: number) => pattern[row % 12],
    trend: (row: number) => (3 * row) / rows,
    outlier: (row: number) => (row === outlierRow ? -6 : 0),
  };
  const memberCount = Math.round((common?.share ?? 0) * count);
  const drawn = range(0, count).map((i) => {
    const loading = Math.sqrt(correlation) * (design.hasNegativeLoadings ? drawSign(random) : 1);
    const ownRow = random.uniform() < ownChance ? Math.round(rows * between(0.05, 0.97, random)) : Infinity;
    const ownShift = drawSign(random) * between(1, 3, random);
    const sharedRow = i < memberCount ? commonRow : Infinity;
    const shift = (common?.shift ?? 0) * (common?.isAligned ? 1 : drawSign(random));
    const values = range(0, rows).map((row) => {
      const noise = loading * factors[i % clusters][row] + Math.sqrt(1 - correlation) * random.normal();
      const changed = row >= sharedRow ? shift + (common?.swing ?? 1) * noise : noise;
      return changed + (row >= ownRow ? ownShift : 0) + (shared ? sharedAt[shared](row) : 0);
    });
    return { values, breaks: [ownRow, sharedRow].filter(Number.isFinite) };
  });
  if (extra === 'duplicate')
    drawn.push(...drawn.slice(0, 2).map((own) => ({ ...own, values: own.values.map((value) => 3 * value) })));
  if (extra === 'total') {
    const values = range(0, rows).map((row) => sum(drawn.map((own) => own.values[row])));
    drawn.push({ values, breaks: drawn.flatMap(({ breaks }) => breaks) });
  }
  const series = drawn.map(({ values }, i) => {
    // The first series is whole, so that the panel keeps all its dates.
    const isCut = design.isRagged && i > 0;
    const [from, to] = isCut
      ? [within([0, Math.floor(rows / 3)]), rows - within([0, Math.floor(rows / 5)])]
      : [0, rows];
    const seen = values.map((value, row) =>
      isCut && row > from && row < to - 1 && random.uniform() < 0.05 ? NaN : value,
    );
    return seriesOn({ ...calendar, times: calendar.times.slice(from, to) }, seen.slice(from, to), `s${i + 1}`);
  });
  return {
    panel: { series, notes: [] },
    breaks: drawn.map(({ breaks }) => breaks),
    common: common && { row: commonRow, members: series.slice(0, memberCount).map(({ name }) => name) },
  };
}

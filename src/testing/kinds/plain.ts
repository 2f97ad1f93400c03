// The textbook processes, on row numbers or months.
import type { Random } from '../../math/random.ts';
import { range } from '../../math/summary.ts';
import { monthStart } from '../../series/time.ts';
import { drawPoisson } from '../counts.ts';
import { between, drawBreakRow, recursion, rowNumbers, seriesOn, withStep, type SeriesKind } from './ingredients.ts';

const drawStudent = (degrees: number, random: Random): number =>
  random.normal() / Math.sqrt(random.gamma(degrees / 2, degrees / 2));

function numbered(steady: number[], random: Random, hasBreak: boolean, deviation = 1) {
  const { values, breakRows } = withStep(steady, random, hasBreak, deviation);
  return { series: seriesOn(rowNumbers(values.length), values), breakRows };
}

export const plainKinds: Record<string, SeriesKind> = {
  white(rows, random, hasBreak) {
    const values = recursion(rows, () => random.normal());
    return numbered(values, random, hasBreak);
  },

  persistent(rows, random, hasBreak) {
    const persistence = 0.5 + 0.45 * random.uniform();
    const deviation = 1 / Math.sqrt(1 - persistence ** 2);
    const values = recursion(rows, (previous) => persistence * previous + random.normal(), deviation * random.normal());
    return numbered(values, random, hasBreak, deviation);
  },

  'random walk'(rows, random, hasBreak) {
    const values = recursion(rows, (previous) => previous + random.normal());
    // Only one row shows a walk's jump, so it must be twice the usual size to stand out.
    return numbered(values, random, hasBreak, 2);
  },

  trending(rows, random, hasBreak) {
    const [rise, persistence] = [2 * 20 ** random.uniform(), 0.6 * random.uniform()];
    const noise = recursion(rows, (previous) => persistence * previous + random.normal());
    const values = noise.map((value, row) => value + (rise * row) / rows);
    return numbered(values, random, hasBreak, 1 / Math.sqrt(1 - persistence ** 2));
  },

  seasonal(rows, random, hasBreak) {
    const size = 0.5 + 3 * random.uniform();
    const pattern = range(0, 12).map((month) => size * (Math.sin((Math.PI * month) / 6) + 0.5 * random.normal()));
    const steady = recursion(rows, (_, row) => pattern[row % 12] + random.normal());
    const { values, breakRows } = withStep(steady, random, hasBreak);
    const times = Float64Array.from(values, (_, row) => monthStart(12 * 2000 + row));
    return { series: seriesOn({ frequency: 'monthly', times }, values), breakRows };
  },

  'fat-tailed'(rows, random, hasBreak) {
    const values = recursion(rows, () => drawStudent(3, random));
    return numbered(values, random, hasBreak, Math.sqrt(3));
  },

  'overdispersed counts'(rows, random, hasBreak) {
    const [average, size] = [2 * 100 ** random.uniform(), 1 + 4 * random.uniform()];
    const breakRows = hasBreak ? [drawBreakRow(rows, random)] : [];
    const means = [average, average];
    // The higher mean, before or after, is 3 to 6 of the lower regime's standard deviations above it.
    if (hasBreak)
      means[Number(random.uniform() < 0.5)] += between(3, 6, random) * Math.sqrt(average + average ** 2 / size);
    const values = recursion(rows, (_, row) =>
      drawPoisson(random.gamma(size, size / means[Number(row >= breakRows[0])]), random),
    );
    return { series: seriesOn(rowNumbers(rows), values), breakRows };
  },
};

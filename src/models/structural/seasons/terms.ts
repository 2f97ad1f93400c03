import { mean, range, sum, variance } from '../../../math/summary.ts';
import type { Cycle } from '../../../series/cycles.ts';
import { findSpecialDays } from '../../../series/special-days.ts';
import { dayStart } from '../../../series/time.ts';
import { sampleTime, type Sample } from '../sample.ts';
import { changingWidth } from '../shared/alteration.ts';
import { columnByRow, harmonicTerm, rowTerm, type Term } from '../shared/term.ts';

// The terms that seasons become. Each cost is the prior odds against one, in log evidence.

const [monthCost, seenOnceCost, driftCost] = [2, 1, 2];
/** Of a run of special days. Christmas, New Year and Easter are no surprise. */
const [holidayCost, feastCost] = [6, 1];
export const fewestRepeatsToChange = 4;

export function fullTerm(cycle: Cycle): Term {
  return {
    ...harmonicTerm(cycle),
    logPrior: -monthCost * Number(cycle.id === 'month') - seenOnceCost * Number(cycle.repeats < 2),
  };
}

/** Beyond so many rows, a term that has a value for each is too dear. */
const mostRowsToDrift = 5000;

/** A season's low harmonics times time, by which its pattern changes steadily. The forecast holds it as it last was. */
export function driftTerm(sample: Sample, season: Term): Term | undefined {
  const { rows } = sample;
  const { id, name, cycle } = season;
  if (!cycle || cycle.repeats < fewestRepeatsToChange || rows > mostRowsToDrift) return undefined;
  const time = sampleTime(sample).map((own) => Math.min(0.5, own));
  const columns = season.columns.slice(0, changingWidth(season, rows)).map((column) => ({
    ...column,
    values: columnByRow(season, column.values).map((value, row) => value * time[row]),
  }));
  return {
    ...rowTerm(`${id} drift`, `${name} that drifts`, 'season', columns),
    cycle,
    drifts: id,
    logPrior: -driftCost,
  };
}

/** How much of each cycle's departure from the pattern is remembered, and the fewest cycles from which that is learned. */
const [recencyWeight, fewestRepeatsToFollow] = [0.35, 20];

/**
 * How the last few cycles departed from a season's pattern at each row's phase, by which the pattern may wander. A row
 * is given nothing from its own cycle. The forecast holds it as it last was.
 */
export function wanderTerm(
  { rows }: Sample,
  { id, name, cycle, phases }: Term,
  residuals: Float64Array,
): Term | undefined {
  if (
    !cycle ||
    cycle.repeats < fewestRepeatsToFollow ||
    cycle.length < 4 ||
    cycle.labels.length > 1.1 * cycle.length ||
    id === 'weekend'
  )
    return undefined;
  const { labels } = cycle;
  const reach = Math.floor(cycle.length / 2);
  const totals = new Float64Array(rows + 1);
  residuals.forEach((own, row) => (totals[row + 1] = totals[row] + own));
  const values = new Float64Array(phases.length);
  function remember(order: number[], isKept: (row: number) => boolean): void {
    const memoised = new Float64Array(labels.length + 1);
    for (const row of order) {
      const known = memoised[phases[row]];
      if (isKept(row)) values[row] = known;
      // The level about a row is no part of the pattern.
      const [from, to] = [Math.max(0, row - reach), Math.min(rows, row + reach)];
      if (row < rows)
        memoised[phases[row]] += recencyWeight * (residuals[row] - (totals[to] - totals[from]) / (to - from) - known);
    }
  }
  // With no past to follow, the first cycles would look noisier than the rest. They follow the ones after them.
  const settled = Math.ceil(cycle.length / recencyWeight);
  remember(range(0, phases.length), (row) => row >= settled);
  remember(range(0, rows).reverse(), (row) => row < settled);
  const term = rowTerm(`${id} wander`, `${name} that drifts`, 'season', [{ values, variance: 1 }]);
  return { ...term, drifts: id, logPrior: -driftCost };
}

/** The special days that the residuals show, if any. */
export function holidayTerm({ times, frequency }: Sample, residuals: Float64Array): Term | undefined {
  const isWeekly = frequency === 'weekly';
  const { runs, nameOf } = findSpecialDays(residuals, times, isWeekly);
  const names = runs.flatMap((run) => run.names);
  if (names.length === 0) return undefined;
  const byDay = new Map<number, number>();
  const phases = Int32Array.from(times, (time) => {
    const day = dayStart(time);
    if (!byDay.has(day)) byDay.set(day, [...names, undefined].indexOf(nameOf(day)));
    return byDay.get(day) ?? names.length;
  });
  const column = (days: string[], size: number) => ({
    values: Float64Array.from(range(0, names.length + 1), (phase) => Number(days.includes(names[phase]))),
    variance: size,
  });
  // The days of a run share one effect, and each may depart from it.
  const columns = runs.flatMap(({ names: days, effects }) => [
    column(days, mean(effects) ** 2 + 1e-9),
    ...(days.length > 1 ? days.map((day) => column([day], variance(effects) + 1e-9)) : []),
  ]);
  const isFeast = (days: string[]) => days.some((day) => /^(2[4-6]|31) Dec|^1 Jan|^Easter/.test(day));
  const cost = sum(runs.map((run) => (isFeast(run.names) ? feastCost : holidayCost)));
  const unit = isWeekly ? 'week' : 'day';
  const name = names.length === 1 ? `one special ${unit} a year` : `${names.length} special ${unit}s a year`;
  return { id: 'holidays', name, role: 'season', phases, columns, labels: names, logPrior: -cost };
}

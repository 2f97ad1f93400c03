// A fit as plain data, for a model of many series.
import { shortRegimeWeights } from '../../durations/rare-breaks.ts';
import { cell, EvidenceTable } from '../../inference/exact/evidence-table.ts';
import type { TabulatedSeries } from '../../inference/panel/series-breaks.ts';
import { logSumExp } from '../../math/special.ts';
import { range, sum } from '../../math/summary.ts';
import type { SegmentEvidence } from '../../regimes/regime.ts';
import { faintForms, logUnbroken } from './faint.ts';
import type { Member } from './members.ts';
import type { Sample } from './sample.ts';
import { effectByRow, type Term } from './shared/term.ts';

/** The evidence of every regime that starts and ends at one of some points, under the weightiest forms. */
export interface SegmentTables extends Omit<TabulatedSeries, 'edges'> {
  /** Point p stands for a break at any of the series' rows in (lastRows[p − 1], lastRows[p]]. */
  lastRows: Int32Array;
}

/** The observed rows of a series, without its outliers and seasons. */
export interface CleanedSeries {
  rows: Int32Array;
  /** In the user's units. */
  adjusted: Float64Array;
  /** On the form's scale, and without its shared trend. */
  working: Float64Array;
  persistence: number;
  hasSlopes: boolean;
}

const mostForms = 3;
/** Rows are taken in about so many runs. Up to so many more, with this chance of a break, stand alone, as do the last few. */
const [evenPoints, likelyPoints, leastChance, latestPoints] = [150, 60, 0.01, 6];
/** A table grows with the square of its points. */
const mostPoints = 1000;

const hasBreaks = ({ plugIn }: Member) => plugIn.starts.length > 1;
const weightOf = (members: Member[]) => sum(members.map(({ weight }) => weight));

/** Forms that differ only in scale or seasons see much the same breaks, so the weightiest stands for them all. */
function breakingForms(members: Member[]): { member: Member; weight: number }[] {
  const breaking = members.filter(hasBreaks);
  const groups = new Map<string, Member[]>();
  for (const member of breaking.length ? breaking : members.slice(0, 1)) {
    const { persistence, trend, changing } = member.form;
    const key = [persistence, trend === 'none', changing?.id].join();
    groups.set(key, [...(groups.get(key) ?? []), member]);
  }
  const kept = [...groups.values()].sort((a, b) => weightOf(b) - weightOf(a)).slice(0, mostForms);
  const share = weightOf(kept.flat()) / weightOf([...groups.values()].flat());
  return kept.map((group) => ({ member: group[0], weight: weightOf(group) / share }));
}

/** The first row of each run from row 1 on, and then the number of rows. */
function runsOf(rows: number, chances: number[], likeliest: number[]): number[] {
  const likely = range(1, rows)
    .filter((row) => chances[row] > leastChance)
    .sort((a, b) => chances[b] - chances[a]);
  const alone = new Set([...likely.slice(0, likelyPoints), ...likeliest, ...range(rows - latestPoints, rows)]);
  const stride = Math.ceil(rows / evenPoints);
  const firsts = [1];
  for (let row = 2; row < rows; row++)
    if (alone.has(row) || alone.has(row - 1) || row - firsts[firsts.length - 1] >= stride) firsts.push(row);
  return [...firsts, rows];
}

/** `breakProbability` is by the series' row. Undefined for a series with too many breaks. */
export function tabulate(members: Member[], sample: Sample, breakProbability: number[]): SegmentTables | undefined {
  const { rows, seriesRows } = sample;
  const breaking = breakingForms(members);
  const runs = runsOf(
    rows,
    seriesRows.map((row) => breakProbability[row]),
    breaking.flatMap(({ member }) => member.plugIn.starts),
  );
  if (runs.length > mostPoints) return undefined;
  // A run with two middle rows takes each in turn, so that dates lean neither way.
  const points = [0, ...runs.slice(1).map((next, i) => Math.floor((runs[i] + next - 1 + (i % 2)) / 2)), rows];
  const end = points.length - 1;
  function tableOf(regime: SegmentEvidence, logFactor: number): Float32Array {
    const { values } = new EvidenceTable(regime, points);
    for (let to = 1; to < end; to++) {
      values[cell(0, to)] += logFactor;
      for (let from = to - 1; from >= 0 && points[to] - points[from] < shortRegimeWeights.length; from--)
        values[cell(from, to)] += Math.log(shortRegimeWeights[points[to] - points[from]]);
    }
    values[cell(0, end)] = -Infinity;
    return Float32Array.from(values);
  }
  const steady = members.filter((member) => !hasBreaks(member));
  return {
    lastRows: Int32Array.from(runs, (next) => seriesRows[next - 1]),
    widths: Int32Array.from([0, ...runs.slice(1).map((next, i) => next - runs[i]), 0]),
    // Forms fitted with no break are the fair judges of none, where any are left.
    logUnbroken: logSumExp((steady.length ? steady : members).map((member) => logUnbroken(member, rows))),
    forms: breaking.map(({ member, weight }) =>
      tableOf(member.plugIn.conditional.regime, member.logFactor + Math.log(weight / member.weight)),
    ),
    faint: faintForms(steady, points).map(({ regime, logFactor }) => tableOf(regime, logFactor)),
  };
}

/** By the weightiest form that has breaks, which has not taken a faint shift for a trend or for memory. */
export function clean(members: Member[], { rows, seriesRows, values }: Sample): CleanedSeries {
  const [{ member }] = breakingForms(members);
  const { likelihood, persistence, trend } = member.form;
  const { family, scale } = likelihood;
  const { shared, unit = 1, outliers } = member.interpretation;
  const [seasons, trends] = (['season', 'trend'] as Term['role'][]).map((wanted) =>
    effectByRow(shared?.terms ?? [], shared?.coefficients ?? [], rows, ({ role }) => role === wanted),
  );
  const isContinuous = family === 'continuous';
  function without(row: number, effect: number): number {
    if (family === 'counts') return values[row] / Math.exp(effect);
    if (effect === 0 || (!isContinuous && values[row] === 0)) return values[row];
    return scale.inverse(scale.forward(values[row]) - unit * effect);
  }
  function working(row: number): number {
    const effect = seasons[row] + trends[row];
    if (isContinuous) return scale.forward(values[row]) - unit * effect;
    // The root steadies the variance of counts and of values that are often zero.
    const value = without(row, effect);
    return family === 'steps' ? value : Math.sign(value) * Math.sqrt(Math.abs(value));
  }
  const kept = range(0, rows).filter((row) => !outliers.has(row) || row === rows - 1);
  return {
    rows: Int32Array.from(kept, (row) => seriesRows[row]),
    adjusted: Float64Array.from(kept, (row) => without(row, seasons[row])),
    working: Float64Array.from(kept, working),
    persistence,
    hasSlopes: trend !== 'none',
  };
}

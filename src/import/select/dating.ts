// Dates the picked rows in their time zone, finds whether they are a log, and cuts them to the window.
import { isMissingMark } from '../cells/missing.ts';
import type { SeriesChoices } from '../choices.ts';
import { lastResultCache } from '../collections.ts';
import type { Table } from '../layout/table.ts';
import { spanOf, windowOf, windowTimes, type Origin } from '../prepare/prepare.ts';
import { emptyReading, type Reading } from '../reading.ts';
import { cellAt } from '../source/grid.ts';
import { isLog, rowTimesOf } from './logs.ts';
import { columnObservations, type Observation } from './observations.ts';
import { outline, type Picked } from './pick.ts';
import { checkLocalMidnights, inTimeZone } from './time-zone.ts';
import { buildTimeline, type Timeline } from './timeline.ts';

function keepOnly(timeline: Timeline, keeps: (index: number) => boolean): Timeline {
  const isKept = (_: unknown, index: number) => keeps(index);
  return { ...timeline, observations: timeline.observations.filter(isKept), times: timeline.times.filter(isKept) };
}

/** Cutting comes before the numbers are read, so that a stray word outside the window does no harm. */
export function cutToWindow(timeline: Timeline, choices: SeriesChoices, localTime?: Origin['localTime']): Timeline {
  const times = windowTimes(timeline.times, choices, localTime);
  const isInside = windowOf({ ...timeline, times }, choices);
  return isInside ? keepOnly(timeline, (index) => isInside(times[index])) : timeline;
}

interface Dated extends Origin {
  timeline: Timeline;
  /** Whether the rows seem to be events, whatever was asked for. */
  isEvents: boolean;
}

function indexLog({ timeline, localTime }: Omit<Dated, 'isEvents'>) {
  const positionOfRow = new Map(timeline.observations.map(({ row }, position) => [row, position]));
  return { timeline, localTime, positionOfRow, rowTimes: rowTimesOf(timeline) };
}

type WholeLog = ReturnType<typeof indexLog>;

/** Dated once, however many series are filtered from it. */
const wholeLogs = lastResultCache<Table, WholeLog | undefined>();

function partOfLog(
  { timeline: { frequency, observations, times }, positionOfRow }: WholeLog,
  picked: Picked,
): Timeline {
  const positions = picked.observations.flatMap(({ row }) => positionOfRow.get(row) ?? []);
  return { frequency, observations: positions.map((at) => observations[at]), times: positions.map((at) => times[at]) };
}

export function dateObservations(table: Table, picked: Picked, choices: SeriesChoices, reading: Reading): Dated {
  const counts = choices.aggregateBy === 'count';
  const hasValue = ({ row, column }: Observation) => counts || !isMissingMark(cellAt(table.grid, row, column));
  const isDated = Boolean(table.rowDates) && choices.frequency !== 'none';
  // A change keeps its own day, even where there happens to be one a month.
  const wanted = choices.frequency ?? (isDated && choices.carryForward ? 'irregular' : undefined);
  const date = (observations: Observation[], record: Reading) => {
    const zoned = inTimeZone(observations, isDated ? choices : {});
    if (zoned.note) record.notes.push(zoned.note);
    return { timeline: buildTimeline(zoned.observations, hasValue, wanted, record), localTime: zoned.localTime };
  };
  if (isDated && choices.timeZone === undefined) checkLocalMidnights(table, picked.observations, reading);
  const own = date(picked.observations, reading);
  const seemsLog = ({ timeline }: typeof own) =>
    counts || isLog(table, timeline, outline(table, choices.headerRow), choices);
  if (choices.carryForward || !(isDated || counts)) return { ...own, isEvents: false };
  const isEvents = seemsLog(own);
  const adds = choices.aggregate ? choices.aggregateBy === 'sum' : true;
  const gathers = counts || choices.aggregate || choices.repeats === 'sum';
  if (!(gathers && isEvents) && !(adds && choices.gaps === 'zero')) return { ...own, isEvents };

  // The rows that a filter leaves out still show when the log was kept.
  const isFiltered = picked.observations.length < table.rows.length && picked.columns.length <= 1 && !wanted;
  const { column } = picked.observations[0];
  const dateWholeLog = () => {
    const all = date(columnObservations(table, table.rows, column), emptyReading());
    return seemsLog(all) ? indexLog(all) : undefined;
  };
  const inputs = [column, counts, choices.timeZone, choices.repeats, choices.headerRow];
  const whole = isFiltered && wholeLogs(table, inputs, dateWholeLog);
  const { localTime, rowTimes } = whole || { ...own, rowTimes: rowTimesOf(own.timeline) };
  const timeline = whole ? partOfLog(whole, picked) : own.timeline;
  return { timeline, localTime, isEvents, log: { times: rowTimes.times, window: spanOf(rowTimes, choices) } };
}

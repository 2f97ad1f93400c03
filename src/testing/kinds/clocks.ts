// Series whose seasons and trends run on the real clock. A break is a step, unless the kind says otherwise.
import { drawIndex, type Random } from '../../math/random.ts';
import { mean, range } from '../../math/summary.ts';
import { DAY, HOUR, weekday } from '../../series/time.ts';
import { YEAR, between, calendarAt, drawBreakRow, drawBreakSize, drawCalendar, drawCycle } from './ingredients.ts';
import { drawNoise, drawPattern, drawSeasonalCalendar, drawSign, drawSteppedNoise } from './ingredients.ts';
import { inRandomUnits, logBetween, oneOf, recursion, seriesOn } from './ingredients.ts';
import type { Calendar, SeriesKind } from './ingredients.ts';

/** A mean for each moment, in standard deviations of the noise. */
type Signal = (time: number) => number;

function observe(calendar: Calendar, signals: Signal[], random: Random, hasBreak: boolean, name?: string) {
  const { values: noise, breakRows } = drawSteppedNoise(calendar.times.length, random, hasBreak);
  const values = noise.map((shock, row) => signals.reduce((total, at) => total + at(calendar.times[row]), shock));
  return { series: seriesOn(calendar, inRandomUnits(values, random), name), breakRows };
}

function drawSeason(period: number, harmonics: number, random: Random): Signal {
  const cycle = drawCycle(logBetween(2, 10, random), harmonics, random);
  return (time) => cycle(time / period);
}

/** Weekends stand apart, and are more often low than high. */
function drawWeek(random: Random): Signal {
  const weekend = logBetween(2, 8, random) * oneOf([-1, -1, 1], random);
  const effects = range(0, 7).map((day) => weekend * (Number(day >= 5) + 0.15 * random.normal()));
  return (time) => effects[weekday(time)];
}

function drawTrend({ times }: Calendar, random: Random): Signal {
  const slope = (drawSign(random) * logBetween(8, 60, random)) / (times[times.length - 1] - times[0]);
  return (time) => slope * (time - times[0]);
}

/** The same days each year, from just before Christmas to about New Year. */
function drawShutdown(random: Random): Signal {
  const [firstInDecember, lastInJanuary] = [21 + drawIndex(4, random), drawIndex(3, random)];
  const depth = logBetween(5, 20, random);
  return (time) => {
    const date = new Date(time);
    const [month, day] = [date.getUTCMonth() + 1, date.getUTCDate()];
    return (month === 12 && day >= firstInDecember) || (month === 1 && day <= lastInJanuary) ? -depth : 0;
  };
}

/** Far enough from a whole number of rows, and from the calendar's own periods, that neither can stand in for it. */
function drawOddPeriod(rows: number, random: Random): number {
  const wholeParts = range(3, Math.min(60, Math.max(5, Math.floor(rows / 4))));
  const unlikeCalendar = wholeParts.filter((whole) => ![6, 7, 11, 12, 30].includes(whole));
  return oneOf(unlikeCalendar, random) + between(0.25, 0.75, random);
}

export const clockKinds: Record<string, SeriesKind> = {
  'week and year in daily data'(rows, random, hasBreak) {
    const signals = [drawWeek(random), drawSeason(YEAR, 2, random)];
    return observe(drawCalendar('daily', rows, random), signals, random, hasBreak, 'visits');
  },

  'day and week in hourly data'(rows, random, hasBreak) {
    const signals = [drawSeason(DAY, 3, random), drawWeek(random)];
    return observe(drawCalendar('hourly', rows, random), signals, random, hasBreak, 'load');
  },

  '15-minute data': (rows, random, hasBreak) =>
    observe(drawCalendar('intraday', rows, random), [drawSeason(DAY, 3, random)], random, hasBreak),

  'stamps a few seconds off'(rows, random, hasBreak) {
    // A short log is read less often, so that it still spans a few days.
    const step = rows < 72 ? 4 * HOUR : HOUR;
    const mostSeconds = 5 + drawIndex(20, random);
    const offsets = range(0, rows).map((row) => row * step + 1000 * drawIndex(mostSeconds + 1, random));
    return observe(calendarAt('irregular', offsets, random), [drawSeason(DAY, 2, random)], random, hasBreak);
  },

  'a reading every 16 days'(rows, random, hasBreak) {
    const missedShare = between(0.05, 0.3, random);
    const drawPasses = () => Math.ceil(Math.log(random.uniform()) / Math.log(missedShare));
    const offsets = recursion(rows, (previous) => previous + 16 * DAY * drawPasses());
    return observe(calendarAt('irregular', offsets, random), [drawSeason(YEAR, 2, random)], random, hasBreak);
  },

  'Christmas shutdown'(rows, random, hasBreak) {
    const signals = [drawShutdown(random), ...(random.uniform() < 0.7 ? [drawWeek(random)] : [])];
    return observe(drawCalendar('daily', rows, random), signals, random, hasBreak, 'output');
  },

  'cycle off the calendar'(rows, random, hasBreak) {
    const cycle = drawCycle(logBetween(3, 10, random), 1 + drawIndex(2, random), random);
    const period = drawOddPeriod(rows, random) * DAY;
    return observe(drawCalendar('daily', rows, random), [(time) => cycle(time / period)], random, hasBreak);
  },

  /** The level stays. The pattern moves by the size of a break, as a root mean square over the year. */
  'season that changes'(rows, random, hasBreak) {
    const { periods, calendar } = drawSeasonalCalendar(rows, 8, random);
    const pattern = drawPattern(periods, logBetween(2, 8, random), random);
    const breakRows = hasBreak ? [drawBreakRow(rows, random)] : [];
    const shape = drawPattern(periods, 1, random);
    const change = shape.map((effect) => effect - mean(shape));
    const size = drawBreakSize(random) / Math.sqrt(mean(change.map((effect) => effect ** 2)));
    const values = drawNoise(rows, random).map(
      (shock, row) => shock + pattern[row % periods] + (row >= breakRows[0] ? size * change[row % periods] : 0),
    );
    return { series: seriesOn(calendar, inRandomUnits(values, random)), breakRows };
  },

  'trend with long gaps'(rows, random, hasBreak) {
    const gapRows = range(0, 1 + drawIndex(3, random)).map(() => drawBreakRow(rows, random));
    const daysTo = (row: number) => (gapRows.includes(row) ? Math.round(5 + rows * between(0.15, 0.6, random)) : 1);
    const offsets = recursion(rows, (previous, row) => previous + DAY * daysTo(row));
    const calendar = calendarAt('daily', offsets, random);
    return observe(calendar, [drawTrend(calendar, random)], random, hasBreak);
  },

  'trend on uneven dates'(rows, random, hasBreak) {
    const meanWait = logBetween(3, 15, random);
    const offsets = recursion(rows, (previous) => previous + DAY * (2 + Math.floor(random.gamma(1, 1 / meanWait))));
    const calendar = calendarAt('irregular', offsets, random);
    return observe(calendar, [drawTrend(calendar, random)], random, hasBreak);
  },

  /** A fall that lasts 4 to 20 rows, and no more than a third of the series: two breaks. */
  outage(rows, random, hasBreak) {
    const calendar = drawCalendar('daily', rows, random);
    const week = rows >= 28 && random.uniform() < 0.5 ? drawWeek(random) : () => 0;
    const length = 4 + drawIndex(Math.min(20, Math.floor(rows / 3)) - 3, random);
    const start = Math.round(0.15 * rows + (0.7 * rows - length) * random.uniform());
    // Outages run from just plain to total.
    const depth = hasBreak ? logBetween(4, 20, random) : 0;
    const values = drawNoise(rows, random).map(
      (shock, row) => shock + week(calendar.times[row]) - (row >= start && row < start + length ? depth : 0),
    );
    const series = seriesOn(calendar, inRandomUnits(values, random), 'throughput');
    return { series, breakRows: hasBreak ? [start, start + length] : [] };
  },
};

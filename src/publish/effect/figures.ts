import type { CounterfactualPeriod, Effect, Interval } from '../../analysis/effect/types.ts';
import { shortDate } from '../../series/date-words.ts';
import type { ChartTheme, Figure, Trace } from '../charts/figure.ts';
import type { Flag } from '../charts/flags.ts';
import { panelLayout } from '../charts/layout.ts';
import { ruleSwatch } from '../charts/legend.ts';
import { joinedShapes, rulePath } from '../charts/shapes.ts';
import { numberToPosition, positionToNumber, timeAxis, type Position, type TimeAxis } from '../charts/time-axis.ts';
import { band, line, points } from '../charts/traces.ts';
import { withNotes } from '../figures/notes.ts';
import { observedTrace } from '../figures/series.ts';
import { numberStyle } from '../text/numbers.ts';
import type { ShownEffect } from './shown-effect.ts';

interface Estimate extends Interval {
  date: string;
}

type Mark = Parameters<typeof line>[0];

/** With fewer periods than this a band would have little width or none. */
const fewestForBand = 4;

const markFor = (name: string, colour: string, time: TimeAxis, estimates: Estimate[]): Mark => ({
  name,
  colour,
  format: numberStyle(estimates.flatMap(({ lower, upper }) => [lower, upper])).d3,
  x: estimates.map(({ date }) => time.place(date)),
});

const valuesOf = (estimates: Estimate[], part: keyof Interval) => estimates.map((estimate) => estimate[part]);

const silent = { column: null, showlegend: false, hovertemplate: undefined, hoverinfo: 'skip' } as const;

const bandOf = (mark: Mark, name: string, estimates: Estimate[]) =>
  band({ ...mark, name }, valuesOf(estimates, 'lower'), valuesOf(estimates, 'upper'));

/** A dot on a stroke for each estimate. The band is not painted: it gives the ends on hovering and in the chart's data. */
function dotsWithIntervals(mark: Mark, estimates: Estimate[], style?: Trace['marker']): Trace[] {
  if (estimates.length === 0) return [];
  const strokes = line(
    { ...mark, x: mark.x.flatMap((place) => [place, place, place]) },
    estimates.flatMap(({ lower, upper }) => [lower, upper, null]),
    { width: 2.5 },
  );
  const unpainted = { fill: undefined, fillcolor: undefined, showlegend: false };
  return [
    { ...strokes, ...silent },
    ...bandOf(mark, `${mark.name}, 90% interval`, estimates).map((edge) => ({ ...edge, ...unpainted })),
    points(mark, valuesOf(estimates, 'median'), { size: 9, ...style }),
  ];
}

/** The line breaks at a date that has no estimate. */
function estimateTraces(mark: Mark, time: TimeAxis, estimates: Estimate[], style?: Trace['line']): Trace[] {
  if (estimates.length < fewestForBand) return dotsWithIntervals(mark, estimates);
  const first = time.labels.indexOf(estimates[0].date);
  const byDate = new Map(estimates.map(({ date, median }) => [date, median]));
  const medians = time.labels.slice(first).map((date) => byDate.get(date) ?? null);
  return [...bandOf(mark, '90% band', estimates), line({ ...mark, x: time.x.slice(first) }, medians, style)];
}

/** A curve and not a shape, so that the axis always reaches zero. */
function zeroLine({ palette }: ChartTheme, x: Position[]): Trace {
  return { ...line({ name: 'No effect', colour: palette.ink, format: '', x }, [0, 0], { width: 1 }), ...silent };
}

const axisOver = (theme: ChartTheme, { frequency }: Effect, dates: string[]) =>
  timeAxis(theme, dates, frequency === 'none' ? 'Row' : undefined);

/** The axis with room for a dot at either end. */
function withMargins(time: TimeAxis, share: number): TimeAxis {
  const [from, to] = time.range.map(positionToNumber(time.axis));
  const room = share * (to - from);
  const [start, end] = [from - room, to + room].map(numberToPosition(time.axis));
  return { ...time, range: [start, end], axis: { ...time.axis, range: [start, end] } };
}

function givenDates({ counterfactual: [{ date }], effect: { to }, spec }: Effect): { date: string; text: string }[] {
  const from = { date, text: `From ${shortDate(date)}` };
  if (spec.end === undefined) return [from];
  return to === date
    ? [{ date, text: `${shortDate(date)} only` }]
    : [from, { date: to, text: `Until ${shortDate(to)}` }];
}

/** Flagged rules at the date and at the end of a temporary change, and a dotted one at a date that the data prefer. */
function withDates(figure: Figure, { palette }: ChartTheme, time: TimeAxis, effect: Effect): Figure {
  const { change } = effect;
  const given = givenDates(effect);
  const pole = { color: palette.muted, width: 1 };
  const flags = given.map(({ date, text }): Flag => {
    return { x: time.place(date), text, colour: palette.ink, fill: palette.grid, pole };
  });
  const dotted = { color: palette.plum, width: 1.6, dash: 'dot' } as const;
  const preferred = change.nearby && time.labels.includes(change.nearby.date) ? [change.nearby.date] : [];
  const shapes = joinedShapes([
    ...given.map(({ date }) => ({ path: rulePath(time, date), line: pole })),
    ...preferred.map((date) => ({ path: rulePath(time, date), line: dotted })),
  ]);
  // So near the date, a flag would often find no room.
  const key = preferred.map((date) => ({ name: `The data prefer ${shortDate(date)}`, ...ruleSwatch(dotted) }));
  return { ...figure, layout: { ...figure.layout, shapes }, flags, key };
}

/** The fewest periods shown before the date, and after the end of a temporary change. */
const [leastHistory, leastAftermath] = [36, 12];

/** The rows [start, end) that are charted: those affected, with enough on each side to judge them by. */
function chartedRows({ dates, effect, counterfactual }: Effect): [start: number, end: number] {
  const [first, after] = [dates.length - counterfactual.length, dates.indexOf(effect.to) + 1];
  const length = after - first;
  return [Math.max(0, first - Math.max(leastHistory, 3 * length)), after + Math.max(leastAftermath, length)];
}

export const chartedDates = (effect: Effect): string[] => effect.dates.slice(...chartedRows(effect));

function chartedPeriods(effect: Effect): CounterfactualPeriod[] {
  const { dates, counterfactual } = effect;
  return counterfactual.slice(0, chartedRows(effect)[1] - (dates.length - counterfactual.length));
}

/** The first curve has every date, which is how the page knows the one that was clicked. */
export function counterfactualFigure(theme: ChartTheme, { effect, caption, annotations }: ShownEffect): Figure {
  const { palette } = theme;
  const periods = chartedPeriods(effect);
  const hasBand = periods.length >= fewestForBand;
  const time = withMargins(axisOver(theme, effect, chartedDates(effect)), hasBand ? 0 : 0.015);
  const values = effect.values.slice(...chartedRows(effect));
  const observed = observedTrace(theme, { isCounts: false, values }, time.x);
  const expected = markFor('Expected without the change', palette.blue, time, periods);
  // The strokes of a few intervals would hide the end of the line.
  const outcomes = points(
    { ...expected, colour: palette.ink },
    periods.map((period) => period.observed),
    { size: 6 },
  );
  const figure = {
    data: [
      { ...observed, line: { ...observed.line, width: 1.5 }, legendrank: -1 },
      ...estimateTraces(expected, time, periods, { width: 1.8 }),
      ...(hasBand ? [] : [{ ...outcomes, ...silent }]),
    ],
    layout: panelLayout(theme, time.axis, caption.units),
  };
  return withNotes(withDates(figure, theme, time, effect), theme, time, annotations);
}

/** The gaps or their running total, from the last period before the date. */
function differenceFigure(theme: ChartTheme, shown: ShownEffect, part: 'gap' | 'cumulative', name: string): Figure {
  const { effect, caption } = shown;
  const estimates = chartedPeriods(effect).flatMap(({ date, [part]: own }) => (own ? { date, ...own } : []));
  const first = Math.max(0, effect.dates.length - effect.counterfactual.length - 1);
  const dates = effect.dates.slice(first, effect.dates.indexOf(estimates[estimates.length - 1].date) + 1);
  const time = withMargins(axisOver(theme, effect, dates), estimates.length < fewestForBand ? 0.1 : 0);
  const traces = estimateTraces(markFor(name, theme.palette.orange, time, estimates), time, estimates);
  const figure = {
    data: [zeroLine(theme, time.range), ...traces],
    layout: panelLayout(theme, time.axis, caption.units),
  };
  return withDates(figure, theme, time, effect);
}

export function gapFigure(theme: ChartTheme, shown: ShownEffect): Figure {
  const figure = differenceFigure(theme, shown, 'gap', 'Gap');
  const { from, to, average, periods } = shown.effect.effect;
  if (periods < 2) return figure;
  const { place } = axisOver(theme, shown.effect, chartedDates(shown.effect));
  const mark = { name: 'Average effect', colour: theme.palette.ink, format: '', x: [place(from), place(to)] };
  const level = line(mark, [average.median, average.median], { width: 1.2, dash: 'dash' });
  return { ...figure, data: [...figure.data, { ...level, ...silent, showlegend: true, legendrank: 1 }] };
}

export const runningTotalFigure = (theme: ChartTheme, shown: ShownEffect): Figure =>
  differenceFigure(theme, shown, 'cumulative', 'Running total');

export function placeboFigure(theme: ChartTheme, { effect, caption }: ShownEffect): Figure {
  const { palette } = theme;
  const real = { date: effect.effect.from, ...effect.effect.average };
  const placebos = effect.placebos.map(({ date, average, claimed }) => ({ date, claimed, ...average }));
  const time = withMargins(axisOver(theme, effect, [...placebos.map(({ date }) => date), real.date]), 0.05);
  const ring = { symbol: 'circle-open', size: 12, line: { width: 1.8 } };
  const groups: [string, string, Estimate[], Trace['marker']?][] = [
    ['Placebo', palette.blue, placebos.filter(({ claimed }) => !claimed)],
    ['Placebo with a false effect', palette.plum, placebos.filter(({ claimed }) => claimed), ring],
    ['The real date', palette.orange, [real]],
  ];
  const dots = groups.flatMap(([name, colour, estimates, style], legendrank) =>
    dotsWithIntervals(markFor(name, colour, time, estimates), estimates, style).map((trace) => ({
      ...trace,
      legendrank,
    })),
  );
  return { data: [zeroLine(theme, time.range), ...dots], layout: panelLayout(theme, time.axis, caption.units) };
}

import type { Effect, Interval } from '../../analysis/effect/types.ts';
import { shortDate } from '../../series/date-words.ts';
import type { ChartTheme, Figure, Trace } from '../charts/figure.ts';
import type { Flag } from '../charts/flags.ts';
import { panelLayout } from '../charts/layout.ts';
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
function dotsWithIntervals(mark: Mark, estimates: Estimate[]): Trace[] {
  if (estimates.length === 0) return [];
  const strokes = line(
    { ...mark, x: mark.x.flatMap((place) => [place, place, place]) },
    estimates.flatMap(({ lower, upper }) => [lower, upper, null]),
  );
  const unpainted = { fill: undefined, fillcolor: undefined, showlegend: false };
  return [
    { ...strokes, ...silent },
    ...bandOf(mark, `${mark.name}, 90% interval`, estimates).map((edge) => ({ ...edge, ...unpainted })),
    points(mark, valuesOf(estimates, 'median'), { size: 8 }),
  ];
}

function estimateTraces(mark: Mark, estimates: Estimate[], style?: Trace['line']): Trace[] {
  if (estimates.length < fewestForBand) return dotsWithIntervals(mark, estimates);
  return [...bandOf(mark, '90% band', estimates), line(mark, valuesOf(estimates, 'median'), style)];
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

/** Rules at the date, at the end of a temporary change, and at a date that the data prefer. */
function withDates(figure: Figure, { palette }: ChartTheme, time: TimeAxis, { effect, spec, change }: Effect): Figure {
  const given = { colour: palette.ink, fill: palette.grid, pole: { color: palette.ink, width: 1.2 } };
  const found = { ...given, colour: palette.orange, pole: { color: palette.orange, width: 1.4, dash: 'dot' as const } };
  const marks = [
    { ...given, date: effect.from, words: 'From' },
    ...(spec.end === undefined ? [] : [{ ...given, date: effect.to, words: 'Until' }]),
    ...(change.nearby ? [{ ...found, date: change.nearby.date, words: 'Likelier:' }] : []),
  ].filter(({ date }) => time.labels.includes(date));
  const flags = marks.map(({ date, words, ...paint }): Flag => {
    return { ...paint, x: time.place(date), text: `${words} ${shortDate(date)}` };
  });
  const shapes = joinedShapes(marks.map(({ date, pole }) => ({ path: rulePath(time, date), line: pole })));
  return { ...figure, layout: { ...figure.layout, shapes }, flags };
}

/** The periods from the date on take at least a ninth of the chart, unless that would leave little history. */
export function chartedDates({ dates, counterfactual: { length } }: Effect): string[] {
  return dates.slice(-(length + Math.max(60, 8 * length)));
}

/** The first curve has every date, which is how the page knows the one that was clicked. */
export function counterfactualFigure(theme: ChartTheme, { effect, caption, annotations }: ShownEffect): Figure {
  const { counterfactual } = effect;
  const dates = chartedDates(effect);
  const exact = axisOver(theme, effect, dates);
  const time = counterfactual.length < fewestForBand ? withMargins(exact, 0.015) : exact;
  const observed = observedTrace(theme, { isCounts: false, values: effect.values.slice(-dates.length) }, time.x);
  const expected = markFor('Expected without the change', theme.palette.blue, time, counterfactual);
  const figure = {
    data: [
      { ...observed, line: { ...observed.line, width: 1.5 }, legendrank: -1 },
      ...estimateTraces(expected, counterfactual, { width: 1.6 }),
    ],
    layout: panelLayout(theme, time.axis, caption.units),
  };
  return withNotes(withDates(figure, theme, time, effect), theme, time, annotations);
}

/** The gaps or their running total, from the last period before the date. */
function differenceFigure(theme: ChartTheme, shown: ShownEffect, part: 'gap' | 'cumulative', name: string): Figure {
  const { effect, caption } = shown;
  const estimates = effect.counterfactual.flatMap(({ date, [part]: own }) => (own ? { date, ...own } : []));
  const first = Math.max(0, effect.dates.length - effect.counterfactual.length - 1);
  const dates = effect.dates.slice(first, effect.dates.indexOf(estimates[estimates.length - 1].date) + 1);
  const time = withMargins(axisOver(theme, effect, dates), estimates.length < fewestForBand ? 0.1 : 0);
  const traces = estimateTraces(markFor(name, theme.palette.orange, time, estimates), estimates);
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
  const groups: [string, string, Estimate[]][] = [
    ['Placebo', palette.blue, placebos.filter(({ claimed }) => !claimed)],
    ['Placebo with a false effect', palette.plum, placebos.filter(({ claimed }) => claimed)],
    ['The real date', palette.orange, [real]],
  ];
  const dots = groups.flatMap(([name, colour, estimates], legendrank) =>
    dotsWithIntervals(markFor(name, colour, time, estimates), estimates).map((trace) => ({ ...trace, legendrank })),
  );
  return { data: [zeroLine(theme, time.range), ...dots], layout: panelLayout(theme, time.axis, caption.units) };
}

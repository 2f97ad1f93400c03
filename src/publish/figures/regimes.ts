import type { Annotations, Shape } from 'plotly.js';
import type { Path, Result } from '../../analysis/summary/result.ts';
import type { ChartTheme, Figure, Trace } from '../charts/figure.ts';
import { panelLayout, type Axis } from '../charts/layout.ts';
import { translucent } from '../charts/palette.ts';
import { timeAxis, type Position, type TimeAxis } from '../charts/time-axis.ts';
import { band, line } from '../charts/traces.ts';
import type { ShownResult } from '../shown-result.ts';
import { extent, numberStyle } from '../text/numbers.ts';

const labelHeight = 15;

/** A time axis in the result's calendar, over its modelled dates unless others are given. */
export function sampleAxis(theme: ChartTheme, result: Result, dates = result.dates): TimeAxis {
  return timeAxis(theme, dates, result.frequency === 'none' ? 'Row' : undefined);
}

/** Every other regime shaded, and a rule at each break. Two paths, because Plotly is slow with many shapes. */
export function regimeShapes({ palette }: ChartTheme, { breaks, dates }: Result, time: TimeAxis): Partial<Shape>[] {
  if (breaks.length === 0) return [];
  const edges = [...breaks.map(({ date }) => date), dates[dates.length - 1]].map(time.placeInPath);
  const starts = edges.slice(0, -1);
  const shaded = starts.map((x, index) =>
    index % 2 ? '' : `M${x},0L${x},1L${edges[index + 1]},1L${edges[index + 1]},0Z`,
  );
  const common = { type: 'path', xref: 'x', yref: 'y domain', layer: 'below' } as const;
  return [
    { ...common, path: shaded.join(''), fillcolor: palette.shade, line: { width: 0 } },
    {
      ...common,
      path: starts.map((x) => `M${x},0L${x},1`).join(''),
      line: { width: 1, color: translucent(palette.orange, 0.4) },
    },
  ];
}

/** Dates beside the rules, on up to three lines. Where they would still collide, the surer break keeps its label. */
export function breakLabels(theme: ChartTheme, { breaks, dates }: Result, time: TimeAxis): Partial<Annotations>[] {
  const plotWidth = theme.width - 60;
  const lines: [left: number, right: number][][] = theme.width < 600 ? [[], []] : [[], [], []];
  const surestFirst = breaks.toSorted((first, second) => second.probability - first.probability).slice(0, 20);

  return surestFirst.flatMap(({ date }): Partial<Annotations>[] => {
    const width = 7 * date.length + 8;
    const rule = (plotWidth * dates.indexOf(date)) / dates.length;
    const fitsRight = rule + width <= plotWidth;
    const left = fitsRight ? rule : rule - width;
    const line = lines.findIndex((taken) => taken.every(([start, end]) => left >= end || left + width <= start));
    if (line < 0) return [];
    lines[line].push([left, left + width]);
    return [
      {
        text: date,
        x: time.place(date),
        xanchor: fitsRight ? 'left' : 'right',
        y: 1,
        yref: 'paper',
        yanchor: 'top',
        yshift: -labelHeight * line,
        showarrow: false,
        font: { size: 11, color: theme.palette.orange },
      },
    ];
  });
}

/** Stretches the vertical axis so that the labels stand clear of the data, without fixing its range. */
export function headroomFor(labels: Partial<Annotations>[], { values, paths: [level] }: Result): Axis {
  if (labels.length === 0) return {};
  const lines = 1 + Math.max(...labels.map(({ yshift = 0 }) => -yshift / labelHeight));
  const [low, high] = extent([values, level.lower, level.upper].flatMap(extent));
  return { autorangeoptions: { include: high + 0.08 * lines * (high - low) } };
}

export function pathTraces({ palette }: ChartTheme, path: Path, x: Position[]): Trace[] {
  const mark = {
    name: path.label,
    colour: palette.blue,
    format: numberStyle([...extent(path.lower), ...extent(path.upper)]).d3,
    x,
  };
  return [...band({ ...mark, name: '90% band' }, path.lower, path.upper), line(mark, path.mean, { width: 1.8 })];
}

export function pathFigure(theme: ChartTheme, { result, caption }: ShownResult, path: Path): Figure {
  const time = sampleAxis(theme, result);
  return {
    data: pathTraces(theme, path, time.x),
    layout: {
      ...panelLayout(theme, time.axis, path.inSeriesUnits ? caption.units : path.label),
      shapes: regimeShapes(theme, result, time),
    },
  };
}

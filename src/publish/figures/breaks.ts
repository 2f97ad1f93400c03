import type { Result } from '../../analysis/summary/result.ts';
import type { Figure, ChartTheme, Trace } from '../charts/figure.ts';
import {
  horizontalAxis,
  panelLayout,
  percentAxis,
  unitsLabel,
  verticalAxis,
  wholeNumberAxis,
  type Axis,
} from '../charts/layout.ts';
import { nthColour } from '../charts/palette.ts';
import type { Position, TimeAxis } from '../charts/time-axis.ts';
import { bars, line, points } from '../charts/traces.ts';
import type { ShownResult } from '../shown-result.ts';
import { extent } from '../text/numbers.ts';
import { breakLabels, headroomFor, pathTraces, regimeShapes, sampleAxis } from './regimes.ts';
import { observedTrace } from './series.ts';

function probabilityTraces({ palette }: ChartTheme, result: Result, x: Position[]): Trace[] {
  const mark = { name: 'Break probability', colour: palette.orange, format: '.1%', x };
  const traces =
    result.breakTracks.length === 0
      ? [bars(mark, result.breakProbability, 60)]
      : result.breakTracks.map(({ label, probability }, index) =>
          line(
            { ...mark, name: `Break in ${label.toLowerCase()}`, colour: nthColour(palette, index + 1) },
            probability,
            {
              width: 1.4,
              shape: 'hvh',
            },
          ),
        );
  return traces.map((trace) => ({ ...trace, yaxis: 'y2' }));
}

function outlierTraces({ palette }: ChartTheme, { outliers }: Result, time: TimeAxis): Trace[] {
  if (outliers.length === 0) return [];
  const mark = {
    name: 'Outlier',
    colour: palette.plum,
    format: ',.14~r',
    x: outliers.map(({ date }) => time.place(date)),
  };
  const ring = { symbol: 'circle-open', size: 10, line: { width: 1.8 } };
  return [
    {
      ...points(
        mark,
        outliers.map(({ value }) => value),
        ring,
      ),
      legendrank: 1,
    },
  ];
}

/** A rule at each true break of a simulated series. A curve rather than a shape, so that the legend names it. */
function truthTraces(
  { palette }: ChartTheme,
  { dates, values }: Result,
  time: TimeAxis,
  trueBreaks: string[] = [],
): Trace[] {
  const places = trueBreaks.filter((date) => dates.includes(date)).map((date) => time.place(date));
  if (places.length === 0) return [];
  const ends = [...extent(values), null];
  const mark = {
    name: 'True break',
    colour: palette.teal,
    format: '',
    x: places.flatMap((place) => ends.map(() => place)),
  };
  const rules = line(
    mark,
    places.flatMap(() => ends),
    { dash: 'dash', width: 1.6 },
  );
  return [{ ...rules, hovertemplate: undefined, hoverinfo: 'skip', legendrank: 1, column: null }];
}

/** The series and its fitted level, over the probability of a break on the same time axis. */
export function breaksFigure(theme: ChartTheme, { result, caption, trueBreaks }: ShownResult): Figure {
  const time = sampleAxis(theme, result);
  const fitted = pathTraces(theme, result.paths[0], time.x);
  const observed = observedTrace(theme, result, time.x);
  // A dense series would hide its level.
  const curves = result.dates.length > 1500 ? [{ ...observed, opacity: 0.45 }, ...fitted] : [...fitted, observed];
  const data = [...curves, ...outlierTraces(theme, result, time), ...truthTraces(theme, result, time, trueBreaks)];
  if (!result.allowsBreaks) return { data, layout: panelLayout(theme, time.axis, caption.units) };

  const lowerPanelTop = 0.24;
  const labels = breakLabels(theme, result, time);
  const upperPanel: Axis = { domain: [0.33, 1], ...headroomFor(labels, result) };
  return {
    data: [...probabilityTraces(theme, result, time.x), ...data],
    layout: {
      ...panelLayout(theme, { ...time.axis, anchor: 'y2' }, caption.units, upperPanel),
      yaxis2: verticalAxis(theme, { ...percentAxis, domain: [0, lowerPanelTop], nticks: 5 }),
      hoversubplots: 'axis',
      shapes: regimeShapes(theme, result, time),
      annotations: [
        unitsLabel(caption.units),
        unitsLabel('Probability that a new regime starts', lowerPanelTop),
        ...labels,
      ],
    },
  };
}

/** The distribution of the number of breaks, without its negligible tails. */
export function breakCountFigure(theme: ChartTheme, { breakCount }: Result): Figure {
  const matters = (probability: number) => probability >= 0.0005;
  const first = Math.max(0, breakCount.findIndex(matters) - 1);
  const last = Math.max(first + 3, breakCount.findLastIndex(matters) + 1);
  const counts = Array.from({ length: last - first + 1 }, (_, index) => first + index);
  const mark = { name: 'Probability', colour: theme.palette.blue, format: '.1%', x: counts };
  const xaxis = horizontalAxis(theme, { ...wholeNumberAxis(last - first), fixedrange: true }, 'Number of breaks');
  return {
    data: [
      bars(
        mark,
        counts.map((count) => breakCount.at(count) ?? 0),
      ),
    ],
    layout: panelLayout(theme, xaxis, 'Probability', percentAxis),
  };
}

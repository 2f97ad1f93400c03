import type { Break, Result } from '../../analysis/summary/result.ts';
import { shortDate } from '../../series/date-words.ts';
import { escapeText, type Figure, type ChartTheme, type Trace } from '../charts/figure.ts';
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
import { extent, formatPercent } from '../text/numbers.ts';
import { withBaiPerron } from './bai-perron.ts';
import { breakFlags, breakKey, foundBreaks, probabilityShapes, regimeShapes } from './break-marks.ts';
import { withNotes } from './notes.ts';
import { pathTraces, sampleAxis } from './regimes.ts';
import { observedTrace } from './series.ts';

/** Ticks at nothing, a half and certainty, with room for a dot at the top. */
const probabilityAxis: Axis = { tickformat: '~%', fixedrange: true, range: [0, 1.08], tickvals: [0, 0.5, 1] };

/** By date. An imposed break is an assumption, so it is left out of what is drawn as a probability. */
function probabilityTraces({ palette }: ChartTheme, result: Result, x: Position[]): Trace[] {
  const imposedRows = new Set(
    result.breaks.flatMap(({ date, imposed }) => (imposed ? result.dates.indexOf(date) : [])),
  );
  const found = (probability: number[]) => probability.map((own, row) => (imposedRows.has(row) ? null : own));
  const mark = { name: 'Break probability', colour: palette.orange, format: '.1%', x };
  if (result.breakTracks.length === 0)
    return [{ ...bars(mark, found(result.breakProbability), 60), columnValues: result.breakProbability }];
  return result.breakTracks.map(({ label, probability }, index) => {
    const own = { ...mark, name: `Break in ${label.toLowerCase()}`, colour: nthColour(palette, index + 1) };
    return { ...line(own, found(probability), { width: 1.4, shape: 'hvh' }), columnValues: probability };
  });
}

/** A break's probability is spread over its dates, so a dot gives the whole of it. */
function wholeBreakTraces({ palette }: ChartTheme, result: Result, time: TimeAxis): Trace[] {
  const found = foundBreaks(result);
  const imposed = result.breaks.filter((own) => own.imposed);
  const dots = (name: string, colour: string, breaks: Break[], style: Trace['marker']) => {
    const mark = { name, colour, format: '', x: breaks.map(({ date }) => time.place(date)) };
    return {
      ...points(
        mark,
        breaks.map(({ probability }) => probability),
        style,
      ),
      column: null,
    };
  };
  const inWords = ({ from, to, probability }: Break) =>
    escapeText(
      `Break near here: ${formatPercent(probability)}${from === to ? '' : `, ${shortDate(from)} to ${shortDate(to)}`}`,
    );
  const traces: Trace[] = [
    {
      ...dots('Summed for each break', palette.orange, found, { size: 7 }),
      hovertemplate: found.map((own) => `${inWords(own)}<extra></extra>`),
      legendrank: 3,
    },
    {
      ...dots('Imposed break', palette.ink, imposed, { symbol: 'circle-open', size: 7, line: { width: 1.5 } }),
      hovertemplate: 'Imposed break: set by you, not found<extra></extra>',
      showlegend: false,
    },
  ];
  return traces.filter(({ x }) => x?.length);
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
export function breaksFigure(theme: ChartTheme, shown: ShownResult): Figure {
  const { result, caption, trueBreaks, presentation } = shown;
  const time = sampleAxis(theme, result);
  const fitted = pathTraces(theme, result.paths[0], time.x);
  const observed = observedTrace(theme, result, time.x);
  // A dense series would hide its level.
  const curves = result.dates.length > 1500 ? [{ ...observed, opacity: 0.45 }, ...fitted] : [...fitted, observed];
  const data = [...curves, ...outlierTraces(theme, result, time), ...truthTraces(theme, result, time, trueBreaks)];
  const annotated = (figure: Figure) =>
    withNotes(withBaiPerron(figure, theme, time, result.baiPerron?.breaks), theme, time, presentation);
  if (!result.allowsBreaks) return annotated({ data, layout: panelLayout(theme, time.axis, caption.units) });

  const marked = result.breaks.find(({ date }) => date === theme.markedBreak);
  const lowerPanelTop = 0.22;
  const inLowerPanel = (trace: Trace): Trace => ({ legendrank: 2, ...trace, yaxis: 'y2' });
  return annotated({
    data: [
      ...probabilityTraces(theme, result, time.x).map(inLowerPanel),
      ...data,
      ...wholeBreakTraces(theme, result, time).map(inLowerPanel),
    ],
    layout: {
      ...panelLayout(theme, { ...time.axis, anchor: 'y2' }, caption.units, { domain: [0.31, 1] }),
      yaxis2: verticalAxis(theme, { ...probabilityAxis, domain: [0, lowerPanelTop] }),
      hoversubplots: 'axis',
      shapes: [...regimeShapes(theme, shown, time), ...probabilityShapes(theme, result, time)],
      annotations: [unitsLabel(caption.units), unitsLabel('Probability that a new regime starts', lowerPanelTop)],
    },
    key: breakKey(theme, result),
    flags: breakFlags(theme, result, time),
    marked: marked && time.place(marked.date),
  });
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

import { endsOf, historyFor, thresholdInWords } from '../../analysis/findings/forecast.ts';
import { capitalised } from '../../analysis/findings/wording.ts';
import type { ForecastStep, Result } from '../../analysis/summary/result.ts';
import type { Figure, ChartTheme, Trace } from '../charts/figure.ts';
import { horizontalAxis, panelLayout, percentAxis, plainNumberAxis, wholeNumberAxis } from '../charts/layout.ts';
import { nthColour } from '../charts/palette.ts';
import type { Position } from '../charts/time-axis.ts';
import { area, band, bars, line } from '../charts/traces.ts';
import type { ForecastView } from '../forecast-view.ts';
import { scenariosAt } from '../text/forecast.ts';
import { formatPercent, numberStyle } from '../text/numbers.ts';
import { withNotes } from './notes.ts';
import { sampleAxis } from './regimes.ts';
import { observedTrace } from './series.ts';

/** Inside the chosen interval, from the outside in. */
const innerBands = { 68: [50], 80: [50], 90: [70, 50], 95: [70, 50] } as const;
const opacities = { outer: 0.14, 70: 0.22, 50: 0.32 };

function fanTraces({ palette }: ChartTheme, view: ForecastView, x: Position[], lastValue: number | null): Trace[] {
  const { result, interval } = view;
  // A continuous series fans out from its last value. Counts do not start from theirs, unless one step is all there is.
  const isJoined = lastValue !== null && (!result.isCounts || result.forecast.length === 1);
  const edge = (steps: ForecastStep[], of: (step: ForecastStep) => number | null) => [
    isJoined ? lastValue : null,
    ...steps.map(of),
  ];
  const { forecast, forecastWithoutBreaks: without } = result;
  const format = result.isCounts ? ',d' : numberStyle(forecast.flatMap(({ lower, upper }) => [lower, upper])).d3;
  const mark = (name: string, colour = palette.blue) => ({ name, colour, format, x });
  const edges = (steps: ForecastStep[], level: Parameters<typeof endsOf>[1]) =>
    [edge(steps, (step) => endsOf(step, level)[0]), edge(steps, (step) => endsOf(step, level)[1])] as const;

  const traces = [
    ...band(mark(`${interval}%`), ...edges(forecast, interval), opacities.outer),
    ...innerBands[interval].flatMap((level) => band(mark(`${level}%`), ...edges(forecast, level), opacities[level])),
    ...(without ? band(mark(`${interval}% with no new break`, palette.orange), ...edges(without, interval), 0) : []),
    line(
      mark('Median'),
      edge(forecast, ({ median }) => median),
    ),
  ];
  if (!result.isCounts) return traces;
  // The median of a rare count sits at zero, so the mean is drawn too. One that rare paths dominate would flatten the chart.
  const mean = line(
    { ...mark('Mean', palette.ink), format: ',.2f' },
    edge(forecast, (step) => (step.meanIsReliable ? step.mean : null)),
    {
      width: 1.4,
      dash: 'dot',
    },
  );
  return [...traces.map((trace): Trace => ({ ...trace, line: { ...trace.line, shape: 'hvh' } })), mean];
}

/** A rule at the value that was asked about, up to a dot at the date. */
function thresholdTrace({ palette }: ChartTheme, view: ForecastView, x: Position[]): Trace[] {
  const { chance, result } = view;
  if (!chance) return [];
  const later = result.forecast.length - 1 - result.forecast.findIndex(({ date }) => date === chance.date);
  const name = `${capitalised(chance.side)} ${thresholdInWords(chance.value, {})}?`;
  const mark = { name, colour: palette.ink, format: '', x: [x[0], x[x.length - 1 - later]] };
  const rule = line(mark, [chance.value, chance.value], { width: 1.2, dash: 'dashdot' });
  const marker = { size: [0, 7], color: palette.ink, opacity: 1, line: { width: 0 } };
  return [{ ...rule, mode: 'lines+markers', marker, column: null, hovertemplate: undefined, hoverinfo: 'skip' }];
}

/** The fan after enough history to judge it by. */
export function fanFigure(theme: ChartTheme, view: ForecastView): Figure {
  const { result, caption } = view;
  const history = Math.min(result.dates.length, historyFor(result.forecast.length));
  const values = result.values.slice(-history);
  const time = sampleAxis(theme, result, [...result.dates.slice(-history), ...result.forecast.map(({ date }) => date)]);
  const origin = time.x[history - 1];
  const figure: Figure = {
    data: [
      ...thresholdTrace(theme, view, time.x),
      ...fanTraces(theme, view, time.x.slice(history - 1), values[history - 1]),
      observedTrace(theme, result, time.x.slice(0, history), values),
    ],
    layout: {
      ...panelLayout(theme, time.axis, caption.units),
      shapes: [
        {
          type: 'line',
          x0: origin,
          x1: origin,
          yref: 'paper',
          y0: 0,
          y1: 1,
          line: { width: 1, color: theme.palette.rule },
        },
      ],
    },
  };
  return withNotes(figure, theme, time, view.presentation);
}

/** How many labels like these fit along the axis. */
function tickRoom({ width }: ChartTheme, values: number[]): number {
  const labelWidth = 7 * numberStyle(values).format(values[values.length - 1]).length + 30;
  return Math.max(2, Math.floor(width / labelWidth));
}

/** The predictive density, or the mass for counts, `index` steps after the first forecast. */
export function densityFigure(theme: ChartTheme, { result, caption }: ForecastView, index: number): Figure {
  const { isCounts, forecast, forecastWithoutBreaks: without } = result;
  const grid = ({ density }: ForecastStep) => density.values.map((_, point) => density.start + point * density.step);
  const mark = (name: string, colour: string, step: ForecastStep) => {
    return { name, colour, format: isCounts ? '.1%' : '.3~g', x: grid(step) };
  };

  const step = forecast[index];
  const data = [
    (isCounts ? bars : area)(
      mark(without ? 'Allowing new breaks' : 'Forecast', theme.palette.blue, step),
      step.density.values,
    ),
  ];
  scenariosAt(result, index).forEach(({ label, chance, step }, place) => {
    const other = mark(`${label} (${formatPercent(chance)})`, nthColour(theme.palette, place + 1), step);
    const { values } = step.density;
    const dash = place % 2 ? 'dot' : 'dash';
    data.push(isCounts && values.length <= 160 ? bars(other, values) : line(other, values, { dash, width: 1.6 }));
  });

  const xaxis = isCounts
    ? wholeNumberAxis(step.density.values.length * step.density.step)
    : { ...plainNumberAxis, hoverformat: numberStyle(grid(step)).d3, nticks: tickRoom(theme, grid(step)) };
  const yaxis = isCounts ? percentAxis : { rangemode: 'tozero' as const, fixedrange: true };
  return {
    data: data.map((trace, legendrank) => ({ ...trace, legendrank })),
    layout: panelLayout(
      theme,
      horizontalAxis(theme, xaxis, caption.units),
      isCounts ? 'Probability' : 'Density',
      yaxis,
    ),
  };
}

export function breakChanceFigure(theme: ChartTheme, result: Result): Figure {
  const time = sampleAxis(theme, result, [
    result.dates[result.dates.length - 1],
    ...result.forecast.map(({ date }) => date),
  ]);
  const mark = { name: 'Chance of a new break', colour: theme.palette.orange, format: '.1%', x: time.x };
  return {
    data: [area(mark, [0, ...result.forecast.map(({ breakChance }) => breakChance)])],
    layout: panelLayout(theme, time.axis, 'Probability', percentAxis),
  };
}

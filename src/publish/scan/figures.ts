import type { Shape } from 'plotly.js';
import type { CommonBreak, Scan, ScannedSeries } from '../../analysis/scan/types.ts';
import { shortDate } from '../../series/date-words.ts';
import type { ChartTheme, Figure } from '../charts/figure.ts';
import { flagWidth, type Flag } from '../charts/flags.ts';
import { panelLayout, percentAxis } from '../charts/layout.ts';
import { ruleSwatch, shadeSwatch } from '../charts/legend.ts';
import { translucent } from '../charts/palette.ts';
import { boxPath, joinedShapes, rulePath } from '../charts/shapes.ts';
import { timeAxis, type TimeAxis } from '../charts/time-axis.ts';
import { bars } from '../charts/traces.ts';
import { uniqueNames } from '../formats/names.ts';
import { reachOf, shaderFor } from './shades.ts';

/** From faint at an even chance to solid at a certainty. It moves by tenths, so that many marks share a few paints. */
const asSureAs = (colour: string, probability: number) =>
  translucent(colour, Math.round(3 + 7 * Math.max(0, 2 * probability - 1)) / 10);

const commonRule = ({ palette }: ChartTheme, probability: number): Shape['line'] => ({
  color: asSureAs(palette.blue, probability),
  width: 1,
});

const commonWindow = ({ palette }: ChartTheme) => translucent(palette.blue, 0.13);

const timeOf = (theme: ChartTheme, { dates, frequency }: Scan) =>
  timeAxis(theme, dates, frequency === 'none' ? 'Row' : undefined);

const commonRules = (theme: ChartTheme, { commonBreaks }: Scan, time: TimeAxis): Partial<Shape>[] =>
  commonBreaks.map(({ date, probability }) => ({
    path: rulePath(time, date),
    line: { ...commonRule(theme, probability), dash: 'dot' },
  }));

/** Those that the most series share keep their place first. */
function commonFlags(theme: ChartTheme, { commonBreaks }: Scan, time: TimeAxis): Flag[] {
  const { blue } = theme.palette;
  const weight = ({ members, probability }: CommonBreak) => members.length * probability;
  return commonBreaks
    .toSorted((one, other) => weight(other) - weight(one))
    .map(({ date, members, probability }) => ({
      x: time.place(date),
      text: members.length > 0 ? `${shortDate(date)}: ${members.length} series` : shortDate(date),
      colour: blue,
      fill: translucent(blue, 0.1),
      pole: commonRule(theme, probability),
    }));
}

function probabilitiesCsv({ dates }: Scan, series: ScannedSeries[]) {
  return {
    header: ['Date', ...series.map(({ name }) => name)].map(uniqueNames(' ')),
    rows: dates.map((date, place) => [date, ...series.map((own) => own.breakProbability[place - own.start])]),
  };
}

export function breakMapFigure(theme: ChartTheme, scan: Scan, series: ScannedSeries[]): Figure {
  const { palette, width } = theme;
  const { dates, commonBreaks } = scan;
  const time = timeOf(theme, scan);
  const shadesOf = shaderFor(dates);
  const placeOf = new Map(dates.map((date, place) => [date, place]));
  const cellOf = (date: string) => placeOf.get(date) ?? 0;
  const reach = reachOf(dates);
  const rows = series.map((own) => ({
    name: own.name,
    span: [own.start, own.start + own.values.length] satisfies [number, number],
    shades: shadesOf(own),
    accents: own.breaks
      .filter(({ common }) => common !== undefined)
      .map(({ from, to }) => ({ from: cellOf(from) - reach, to: cellOf(to) + reach, colour: palette.blue })),
    ticks: own.breaks.map(({ date, probability }) => ({
      cell: cellOf(date),
      colour: asSureAs(palette.ink, probability),
    })),
  }));
  // Among many names, a few long ones are cut short sooner than take room from the map.
  const widths = series.map(({ name }) => flagWidth(name)).sort((one, other) => other - one);
  const nameWidth = Math.min(width / 4, widths[Math.floor(widths.length / 20)] ?? 0);
  const ofCommon = [
    { name: 'Part of a common break', ...shadeSwatch(palette.blue) },
    { name: 'Its 90% window', ...shadeSwatch(commonWindow(theme)) },
  ];
  const layout = panelLayout(theme, { ...time.axis, range: time.range }, '', { range: [0, 1], tickvals: [] });
  return {
    data: [],
    rowMap: { x: time.x, colour: palette.orange, rows, nameWidth, csvData: () => probabilitiesCsv(scan, series) },
    layout: {
      ...layout,
      margin: { ...layout.margin, t: 6 },
      annotations: [],
      shapes: joinedShapes([
        ...commonBreaks.map(({ from, to }) => ({ path: boxPath(time, from, to), fillcolor: commonWindow(theme) })),
        ...commonRules(theme, scan, time),
      ]),
    },
    key: [
      ...[0.25, 0.5, 1].map((shade) => ({
        name: `${100 * shade}%`,
        ...shadeSwatch(translucent(palette.orange, shade)),
      })),
      { name: 'Likeliest date', ...ruleSwatch({ color: palette.ink, width: 2 }) },
      ...(commonBreaks.length > 0 ? ofCommon : []),
    ],
    flags: commonFlags(theme, scan, time),
  };
}

export function commonBreaksFigure(theme: ChartTheme, scan: Scan): Figure {
  const { commonProbability, commonBreaks } = scan;
  const time = timeOf(theme, scan);
  const mark = { name: 'Probability of a common break', colour: theme.palette.blue, format: '.1%', x: time.x };
  const columns = commonBreaks.map(({ from, to, probability }) => ({
    path: boxPath(time, from, to, probability),
    fillcolor: commonWindow(theme),
    line: { color: translucent(theme.palette.blue, 0.35), width: 1 },
  }));
  const key = { name: 'A break’s 90% window, as high as its whole probability', ...shadeSwatch(commonWindow(theme)) };
  return {
    data: [bars(mark, commonProbability)],
    layout: {
      ...panelLayout(theme, time.axis, 'Probability', { ...percentAxis, range: [0, 1] }),
      shapes: joinedShapes([...columns, ...commonRules(theme, scan, time)]),
    },
    key: commonBreaks.length > 0 ? [key] : [],
    flags: commonFlags(theme, scan, time),
  };
}

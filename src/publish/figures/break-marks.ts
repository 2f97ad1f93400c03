// How breaks are drawn: a rule and a window, both fainter the less sure the break is, and a flag with its date.
import type { Shape } from 'plotly.js';
import type { Break, Result } from '../../analysis/summary/result.ts';
import { shortDate } from '../../series/date-words.ts';
import type { ChartTheme } from '../charts/figure.ts';
import type { Flag } from '../charts/flags.ts';
import { ruleSwatch, shadeSwatch, type LegendEntry } from '../charts/legend.ts';
import { translucent } from '../charts/palette.ts';
import { boxPath, joinedShapes, rulePath } from '../charts/shapes.ts';
import type { TimeAxis } from '../charts/time-axis.ts';
import type { ShownResult } from '../shown-result.ts';

/** From 0 for an even chance to 1 for a certainty. It moves by tenths, so that hundreds of breaks share a few shapes. */
const strengthOf = (probability: number) => Math.round(10 * Math.max(0, 2 * probability - 1)) / 10;

const between = (faint: number, full: number, probability: number) =>
  Number((faint + (full - faint) * strengthOf(probability)).toFixed(3));

function ruleOf({ palette, markedBreak }: ChartTheme, { date, probability, imposed }: Partial<Break>): Shape['line'] {
  const isMarked = date !== undefined && date === markedBreak;
  if (imposed) return { color: palette.ink, width: isMarked ? 3 : 1.3, dash: 'dash' };
  const color = translucent(palette.orange, between(0.25, 1, probability ?? 1));
  return { color, width: isMarked ? 3.5 : between(1, 1.4, probability ?? 1) };
}

const windowFill = ({ palette }: ChartTheme, probability: number) =>
  translucent(palette.orange, between(0.06, 0.17, probability));

export const foundBreaks = ({ breaks }: Result): Break[] => breaks.filter(({ imposed }) => !imposed);

/** Every other regime is shaded, unless the user shades spans: two kinds of shading would be read as one. */
export const shadesRegimes = ({ result, presentation }: ShownResult): boolean =>
  result.breaks.length > 0 && !presentation?.spans?.length;

export function regimeShapes(theme: ChartTheme, shown: ShownResult, time: TimeAxis): Partial<Shape>[] {
  const { breaks, dates } = shown.result;
  const shaded = shadesRegimes(shown) ? breaks : [];
  return joinedShapes([
    // The grey stops at the windows, since the two colours together look muddy.
    ...shaded.flatMap(({ to: start }, index) => {
      const end = breaks[index + 1]?.from ?? dates[dates.length - 1];
      const isShaded = index % 2 === 0 && dates.indexOf(start) < dates.indexOf(end);
      return isShaded ? [{ path: boxPath(time, start, end), fillcolor: theme.palette.shade }] : [];
    }),
    ...foundBreaks(shown.result).map(({ from, to, probability }) => ({
      path: boxPath(time, from, to),
      fillcolor: windowFill(theme, probability),
    })),
    ...breaks.map((found) => ({ path: rulePath(time, found.date), line: ruleOf(theme, found) })),
  ]);
}

/** In the probability panel: a column as wide as each window and as high as its whole probability. */
export function probabilityShapes(theme: ChartTheme, { breaks }: Result, time: TimeAxis): Partial<Shape>[] {
  const edge = { color: translucent(theme.palette.orange, 0.3), width: 1 };
  return joinedShapes(
    breaks.map((found) =>
      found.imposed
        ? { yref: 'y2', path: rulePath(time, found.date), line: ruleOf(theme, found) }
        : {
            yref: 'y2',
            path: boxPath(time, found.from, found.to, found.probability),
            fillcolor: windowFill(theme, found.probability),
            line: edge,
          },
    ),
  );
}

/** In the order in which they keep their place: the marked break, those imposed, then the surest. */
export function breakFlags(theme: ChartTheme, { breaks }: Result, time: TimeAxis): Flag[] {
  const { palette, markedBreak } = theme;
  const rank = ({ date, imposed, probability }: Break) => (date === markedBreak ? 3 : imposed ? 2 : probability);
  return breaks
    .toSorted((one, other) => rank(other) - rank(one))
    .map((found) => {
      const { date, imposed, probability } = found;
      const colour = imposed ? palette.ink : palette.orange;
      const paint =
        date === markedBreak
          ? { colour: palette.paper, fill: colour }
          : { colour, fill: imposed ? palette.grid : translucent(colour, between(0.04, 0.12, probability)) };
      const text = imposed ? `${shortDate(date)}, imposed` : shortDate(date);
      return { x: time.place(date), text, ...paint, pole: ruleOf(theme, found) };
    });
}

export function breakKey(theme: ChartTheme, result: Result): LegendEntry[] {
  const ofFound = [
    { name: 'Break (fainter if less sure)', ...ruleSwatch(ruleOf(theme, { probability: 1 })) },
    { name: 'Its 90% window', ...shadeSwatch(windowFill(theme, 1)) },
  ];
  const ofImposed = { name: 'Imposed break', ...ruleSwatch(ruleOf(theme, { imposed: true })) };
  return [
    ...(foundBreaks(result).length > 0 ? ofFound : []),
    ...(result.breaks.some(({ imposed }) => imposed) ? [ofImposed] : []),
  ];
}

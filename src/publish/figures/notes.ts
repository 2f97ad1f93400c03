import { shortDate } from '../../series/date-words.ts';
import type { ChartTheme, Figure } from '../charts/figure.ts';
import type { Flag } from '../charts/flags.ts';
import { ruleSwatch, shadeSwatch } from '../charts/legend.ts';
import { translucent } from '../charts/palette.ts';
import { boxPath, joinedShapes, rulePath } from '../charts/shapes.ts';
import type { TimeAxis } from '../charts/time-axis.ts';
import type { Presentation } from '../presentation.ts';

/** A span's bar along the foot of the panel, by which it differs from a break's window in more than colour. */
const barHeight = 0.02;

/**
 * Adds the user's notes and spans to a chart over time. Its `time` axis may begin later than the result's dates, and
 * run on through the forecast.
 */
export function withNotes(figure: Figure, { palette }: ChartTheme, time: TimeAxis, edits: Presentation = {}): Figure {
  const { labels } = time;
  const notes = (edits.notes ?? []).filter(({ date }) => labels.includes(date));
  const spans = (edits.spans ?? []).flatMap((span) => {
    const last = labels.indexOf(span.to);
    // A date stands at the start of its period, so a span runs on to the next one.
    const end = labels[last + 1] ?? span.to;
    return last < 0 ? [] : [{ ...span, start: labels.includes(span.from) ? span.from : labels[0], end }];
  });
  if (notes.length + spans.length === 0) return figure;

  const dotted = { color: palette.teal, width: 1.4, dash: 'dot' } as const;
  const shade = translucent(palette.teal, 0.14);
  const paint = { colour: palette.ink, fill: shade };
  // Spans that are all of one kind, such as recessions, are named once, in the key.
  const isOneKind = spans.every(({ label }) => label === spans[0].label);
  const flags: Flag[] = [
    ...notes.map(({ date, text }) => ({
      ...paint,
      x: time.place(date),
      text,
      pole: dotted,
      footnote: `${shortDate(date)}: ${text}`,
    })),
    ...(isOneKind ? [] : spans.filter(({ label }) => label)).map(({ from, to, start, label }) => ({
      ...paint,
      x: time.place(start),
      text: label,
      pole: { color: translucent(palette.teal, 0.4), width: 1 },
      footnote: `${shortDate(from)}${from === to ? '' : ` to ${shortDate(to)}`}: ${label}`,
    })),
  ];
  const shapes = joinedShapes([
    // The edge keeps a span of one period among thousands in sight.
    ...spans.map(({ start, end }) => ({
      path: boxPath(time, start, end),
      fillcolor: shade,
      line: { color: shade, width: 1 },
    })),
    ...spans.map(({ start, end }) => ({ path: boxPath(time, start, end, barHeight), fillcolor: palette.teal })),
    ...notes.map(({ date }) => ({ path: rulePath(time, date), line: dotted })),
  ]);
  const key = [
    ...(spans.length > 0 ? [{ name: (isOneKind && spans[0].label) || 'Marked period', ...shadeSwatch(shade) }] : []),
    ...(notes.length > 0 ? [{ name: 'Note', ...ruleSwatch(dotted) }] : []),
  ];
  return {
    ...figure,
    layout: { ...figure.layout, shapes: [...shapes, ...(figure.layout.shapes ?? [])] },
    key: [...(figure.key ?? []), ...key],
    // A note that finds no room is still written under the chart, and a break's date would not be.
    flags: [...(figure.flags ?? []), ...flags],
  };
}

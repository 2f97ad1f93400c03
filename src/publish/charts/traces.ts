import { escapeText, type Trace } from './figure.ts';
import { translucent } from './palette.ts';
import type { Position } from './time-axis.ts';

interface Mark {
  /** Shown in the legend and on hovering. */
  name: string;
  colour: string;
  /** A d3 format for hovering. */
  format: string;
  x: Position[];
}

type Values = (number | null)[];

/** No tags: Plotly would write them as inline styles, which the content security policy forbids. */
function named({ name, format, x }: Mark, y: Values): Trace {
  const text = escapeText(name);
  return { x, y, name: text, hovertemplate: `${text}: %{y${format && `:${format}`}}<extra></extra>` };
}

export function line(mark: Mark, y: Values, style: Trace['line'] = {}): Trace {
  return { ...named(mark, y), type: 'scatter', mode: 'lines', line: { color: mark.colour, width: 2, ...style } };
}

export function points(mark: Mark, y: Values, style: Trace['marker'] = {}): Trace {
  return { ...named(mark, y), type: 'scatter', mode: 'markers', marker: { color: mark.colour, size: 4, ...style } };
}

export function area(mark: Mark, y: Values, style: Trace['line'] = {}): Trace {
  return { ...line(mark, y, style), fill: 'tozeroy', fillcolor: translucent(mark.colour, 0.2) };
}

/** One SVG element to a bar is slow, and thin bars vanish, so a long run of them is drawn as one stepped shape. */
export function bars(mark: Mark, y: Values, most = 160): Trace {
  if (y.length > most) return { ...area(mark, y, { width: 1.2, shape: 'hvh' }), fillcolor: mark.colour };
  return { ...named(mark, y), type: 'bar', marker: { color: mark.colour } };
}

/** An interval, drawn as its two edges. Shaded by default; `opacity` 0 gives dashed edges instead. */
export function band(mark: Mark, lower: Values, upper: Values, opacity = 0.18): Trace[] {
  const edge: Trace['line'] = opacity > 0 ? { width: 0 } : { width: 1.3, dash: 'dash' };
  const top = line(mark, upper, edge);
  return [
    {
      ...line(mark, lower, edge),
      column: `${mark.name}, lower`,
      showlegend: false,
      hovertemplate: undefined,
      hoverinfo: 'skip',
    },
    {
      ...top,
      ...(opacity > 0 && { fill: 'tonexty', fillcolor: translucent(mark.colour, opacity) }),
      column: `${mark.name}, upper`,
      customdata: lower,
      hovertemplate: `${top.name}: %{customdata:${mark.format}} to %{y:${mark.format}}<extra></extra>`,
    },
  ];
}

import { escapeText, unescapeText, type Look } from './figure.ts';
import { horizontalAxis, wholeNumberAxis, type Axis } from './layout.ts';

export type Position = string | number;

export interface TimeAxis {
  /** Where a date label falls. Dates go to Plotly as text, which it reads with no time zone. */
  place(label: string): Position;
  /** The same, as a shape's SVG path must spell it. */
  placeInPath(label: string): Position;
  x: Position[];
  /** How dates are placed and written, along either direction. */
  scale: Axis;
  axis: Axis;
}

const quarter = /^(\d{4})-Q([1-4])$/;
const month = /^\d{4}-\d\d$/;
const day = /^\d{4}-\d\d-\d\d/;

function quarterStart(label: string): string {
  return label.replace(quarter, (_, year, number) => `${year}-${String(3 * number - 2).padStart(2, '0')}-01`);
}

/** Ticks say the year alone until the user zooms in. */
function dateAxis(format: string): Axis {
  return {
    type: 'date',
    hoverformat: format,
    tickformatstops: [
      { dtickrange: [null, 'M11'], value: format },
      { dtickrange: ['M11', null], value: '%Y' },
    ],
  };
}

function scaleFor(labels: string[]): Pick<TimeAxis, 'place' | 'axis'> {
  const all = (pattern: RegExp) => labels.every((label) => pattern.test(label));
  if (all(/^-?\d+$/)) return { place: Number, axis: wholeNumberAxis(Number(labels.at(-1)) - Number(labels[0])) };
  if (all(quarter)) return { place: quarterStart, axis: dateAxis('%Y-Q%q') };
  if (all(month)) return { place: (label) => `${label}-01`, axis: dateAxis('%Y-%m') };
  if (all(day)) {
    const hasTime = labels.some((label) => label.length > 10);
    return { place: (label) => label.replace('T', ' '), axis: dateAxis(hasTime ? '%Y-%m-%d %H:%M' : '%Y-%m-%d') };
  }
  return {
    place: escapeText,
    axis: { type: 'category', categoryorder: 'array', categoryarray: labels.map(escapeText) },
  };
}

/** An axis for a result's date labels: years or row numbers, quarters, months or days. Hovering shows the same labels. */
export function timeAxis(look: Look, labels: string[], title?: string): TimeAxis {
  const { place, axis } = scaleFor(labels);
  const nticks = Math.max(4, Math.floor(look.width / (axis.type === 'linear' ? 55 : 90)));
  const placeInPath = (label: string) =>
    axis.type === 'category' ? labels.indexOf(label) : String(place(label)).replace(' ', '_');
  return {
    place,
    placeInPath,
    x: labels.map((label) => place(label)),
    scale: axis,
    axis: horizontalAxis(look, { ...axis, nticks }, title),
  };
}

/** The label that was placed here: the reverse of `place`. */
export function labelAt({ type, hoverformat }: Axis, position: Position): Position {
  if (typeof position === 'number') return position;
  if (type !== 'date') return unescapeText(position);
  if (hoverformat === '%Y-Q%q') return `${position.slice(0, 4)}-Q${(Number(position.slice(5, 7)) + 2) / 3}`;
  return hoverformat === '%Y-%m' ? position.slice(0, 7) : position;
}

import { shortDate } from '../../series/date-words.ts';
import { escapeText, type ChartTheme } from './figure.ts';
import { horizontalAxis, wholeNumberAxis, type Axis } from './layout.ts';

export type Position = string | number;

export interface TimeAxis {
  /** Where a date label falls. Dates go to Plotly as text, which it reads with no time zone. */
  place(label: string): Position;
  /** The same, as a shape's SVG path must spell it. */
  placeInPath(label: string): Position;
  labels: string[];
  x: Position[];
  /** From the first label to the last. */
  range: [Position, Position];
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

// As `shortDate` writes them.
export const quarterFormat = 'Q%q %Y';
export const monthFormat = '%b %Y';
const dayFormat = '%-d %b %Y';

const days = 86_400_000;

/** Ticks say the year alone until the user zooms in. Within one period they say more, or they would all be the same. */
function dateAxis(format: string, within?: { step: number; format: string }): Axis {
  const tickformatstops: Axis['tickformatstops'] = [
    { dtickrange: [null, 'M11'], value: format },
    { dtickrange: ['M11', null], value: '%Y' },
  ];
  if (within) tickformatstops.unshift({ dtickrange: [null, within.step], value: within.format });
  return { type: 'date', hoverformat: format, tickformatstops };
}

/** By the length of a label. */
const clockFormats: Record<number, string> = { 16: ', %H:%M', 19: ', %H:%M:%S', 23: ', %H:%M:%S.%L' };

function scaleFor(labels: string[]): Pick<TimeAxis, 'place' | 'axis'> {
  const all = (pattern: RegExp) => labels.every((label) => pattern.test(label));
  if (all(/^-?\d+$/)) return { place: Number, axis: wholeNumberAxis(Number(labels.at(-1)) - Number(labels[0])) };
  if (all(quarter))
    return { place: quarterStart, axis: dateAxis(quarterFormat, { step: 70 * days, format: dayFormat }) };
  if (all(month))
    return { place: (label) => `${label}-01`, axis: dateAxis(monthFormat, { step: 20 * days, format: dayFormat }) };
  if (all(day)) {
    const clock = clockFormats[labels.reduce((longest, { length }) => Math.max(longest, length), 0)] ?? '';
    const within = clock ? undefined : { step: days / 2, format: '%-d %b, %H:%M' };
    return { place: (label) => label.replace('T', ' '), axis: dateAxis(dayFormat + clock, within) };
  }
  const aliases = labels
    .map((label) => [label, shortDate(label)].map(escapeText))
    .filter(([own, alias]) => own !== alias);
  return {
    place: escapeText,
    axis: {
      type: 'category',
      categoryorder: 'array',
      categoryarray: labels.map(escapeText),
      labelalias: Object.fromEntries(aliases) as Axis['labelalias'],
    },
  };
}

/** On a short span Plotly would put ticks between the periods. */
function ticksAtRows({ type, hoverformat }: Axis, x: Position[], count: number): Axis {
  if (type !== 'date' || x.length > 2 * count) return {};
  const step = Math.ceil(x.length / count);
  return { tickvals: x.filter((_, row) => row % step === 0), tickformat: hoverformat, tickformatstops: [] };
}

/** A year fits in the margin, which spares Plotly measuring each tick to see whether it does. */
function hasYearTicks({ type }: Axis, labels: string[], count: number): boolean {
  const [first, last] = [labels[0], labels[labels.length - 1]].map((label) => parseInt(label));
  return type !== 'category' && last - first > count && last < 9000;
}

/** An axis for a result's date labels: years or row numbers, quarters, months or days. Hovering shows them in words. */
export function timeAxis(theme: ChartTheme, labels: string[], title?: string): TimeAxis {
  const { place, axis } = scaleFor(labels);
  const labelWidth = 9 * (labels[0]?.length ?? 0) + 16;
  const tickWidth = axis.type === 'linear' ? 55 : Math.max(axis.type === 'date' ? 90 : 45, labelWidth);
  const nticks = Math.max(tickWidth > 90 ? 2 : 4, Math.floor(theme.width / tickWidth));
  const x = labels.map((label) => place(label));
  const ticks: Axis = {
    nticks,
    ...ticksAtRows(axis, x, nticks),
    ...(hasYearTicks(axis, labels, nticks) && { ticklabeloverflow: 'allow' }),
  };
  const placeInPath = (label: string) =>
    axis.type === 'category' ? labels.indexOf(label) : String(place(label)).replace(' ', '_');
  return {
    place,
    placeInPath,
    labels,
    x,
    range: axis.type === 'category' ? [0, x.length - 1] : [x[0], x[x.length - 1]],
    scale: axis,
    axis: horizontalAxis(theme, { ...axis, ...ticks }, title),
  };
}

/** Reads a position as a number. Dates may be spelt as in a trace or as in a shape's path. */
export function positionToNumber({ type, categoryarray }: Axis): (position: Position) => number {
  if (type === 'date')
    return (position) =>
      Date.parse(String(position).replace(/[ _](\d\d)(.*)/, (_, hour, rest) => `T${hour}${rest || ':00'}Z`));
  const order = new Map((categoryarray as Position[] | undefined)?.map((place, index) => [place, index]));
  return (position) => order.get(position) ?? Number(position);
}

/** The reverse, as an axis's range must spell it. */
export const numberToPosition =
  ({ type }: Axis) =>
  (value: number): Position =>
    type === 'date' ? new Date(value).toISOString().slice(0, -1).replace('T', ' ') : value;

// Labels that hang from their lines like flags, in rows above the plot, where they hide no data.
import type { Annotations, Shape } from 'plotly.js';
import { escapeText } from './figure.ts';
import type { Position } from './time-axis.ts';

export interface Flag {
  x: Position;
  /** Plain text. */
  text: string;
  colour: string;
  fill: string;
  pole: Shape['line'];
  /** Said under the chart if the flag is cut short or has no room. */
  footnote?: string;
}

/** In pixels. `side` is 1 for a flag to the right of its pole, and −1 for one to the left. */
interface Placement {
  pole: number;
  width: number;
  row: number;
  side: 1 | -1;
}

const flagFontSize = 11;
export const flagHeight = 17;
const rowHeight = flagHeight + 2;
const firstRowHeight = 4;
/** How near another line may come to a flag's pole, and to its free end. */
const [poleClearance, endClearance] = [2, 9];
const mostFlags = 40;
/** These bound the search for an arrangement, which is exponential in a crowd. */
const [mostTrials, mostRearranged] = [1500, 14];

/** There is no font to measure, so this errs on the wide side. Characters from U+2E80 on are as wide as they are tall. */
export const flagWidth = (text: string): number =>
  [...text].reduce((total, letter) => total + (letter >= '\u2e80' || /[MW%@]/.test(letter) ? 11 : 6.3), 8);

/** Whether the other's pole, or its flag, would touch this flag. Two flags of one date may share a pole. */
function crowds(flag: Placement, other: Placement): boolean {
  if (other.row < flag.row) return false;
  const distance = flag.side * (other.pole - flag.pole);
  const isSameRow = other.row === flag.row;
  if (distance === 0) return isSameRow && other.side === flag.side;
  const reach = flag.width + endClearance + (isSameRow && other.side !== flag.side ? other.width : 0);
  return distance > -poleClearance && distance < reach;
}

type Wish = Pick<Placement, 'pole' | 'width'>;

/** A place for every wish, clear of those `settled`, or nothing. Low rows and the right side are tried first. */
function arrange(wishes: Wish[], plotWidth: number, rows: number, settled: Placement[] = []): Placement[] | undefined {
  const leftToRight = [...wishes.keys()].sort((one, other) => wishes[one].pole - wishes[other].pole);
  const placed = [...settled];
  let trials = 0;
  function placeFrom(next: number): boolean {
    if (next === wishes.length) return true;
    const { pole, width } = wishes[leftToRight[next]];
    for (let option = 0; option < 2 * rows && trials++ < mostTrials; option++) {
      const flag: Placement = { pole, width, row: option >> 1, side: option % 2 ? -1 : 1 };
      const end = pole + flag.side * width;
      if (end < 0 || end > plotWidth || placed.some((other) => crowds(flag, other) || crowds(other, flag))) continue;
      placed.push(flag);
      if (placeFrom(next + 1)) return true;
      placed.pop();
    }
    return false;
  }
  if (!placeFrom(0)) return undefined;
  return [...settled, ...wishes.map((_, index) => placed[settled.length + leftToRight.indexOf(index)])];
}

/** As many flags as fit, in as few rows as hold them. An earlier wish is never given up for a later one. */
function placeFlags(wishes: Wish[], plotWidth: number, mostRows: number): (Placement | undefined)[] {
  const kept: Wish[] = [];
  let placed: Placement[] = [];
  wishes.slice(0, mostFlags).forEach((wish, index) => {
    const found: Placement[] | undefined =
      arrange([wish], plotWidth, mostRows, placed) ??
      (index < mostRearranged ? arrange([...kept, wish], plotWidth, mostRows) : undefined);
    if (!found) return;
    kept.push(wish);
    placed = found;
  });
  for (let rows = mostRows; rows > 0; rows--) placed = arrange(kept, plotWidth, rows) ?? placed;
  return wishes.map((wish) => placed[kept.indexOf(wish)]);
}

export function shortened(text: string, room: number): string {
  if (flagWidth(text) <= room) return text;
  const letters = [...text].slice(0, room / 6);
  while (letters.length > 1 && flagWidth(`${letters.join('')}…`) > room) letters.pop();
  return `${letters.join('').trimEnd()}…`;
}

interface Hoisted {
  annotations: Partial<Annotations>[];
  shapes: Partial<Shape>[];
  /** Of all the rows, in pixels. */
  height: number;
  footnotes: string[];
}

/** `shareOf` says how far across the plot a position lies, from 0 to 1. */
export function hoistFlags(all: Flag[], shareOf: (x: Position) => number, plotWidth: number): Hoisted {
  const flags = all.filter(({ x }) => shareOf(x) >= 0 && shareOf(x) <= 1);
  const texts = flags.map(({ text }) => shortened(text, Math.min(260, plotWidth / 2)));
  const mostRows = (plotWidth < 540 ? 2 : 3) + Number(flags.some(({ footnote }) => footnote));
  const wishes = flags.map(({ x }, index) => ({ pole: plotWidth * shareOf(x), width: flagWidth(texts[index]) }));
  const hoisted: Hoisted = { annotations: [], shapes: [], height: 0, footnotes: [] };
  placeFlags(wishes, plotWidth, mostRows).forEach((placement, index) => {
    const { x, text, colour, fill, pole, footnote } = flags[index];
    if (footnote && !(placement && texts[index] === text)) hoisted.footnotes.push(footnote);
    if (!placement) return;
    const bottom = firstRowHeight + rowHeight * placement.row;
    const top = bottom + flagHeight;
    hoisted.height = Math.max(hoisted.height, top);
    hoisted.shapes.push({
      type: 'line',
      x0: x,
      x1: x,
      yref: 'paper',
      ysizemode: 'pixel',
      yanchor: 1,
      y0: 0,
      y1: top,
      line: pole,
    });
    hoisted.annotations.push({
      text: escapeText(texts[index]),
      x,
      xanchor: placement.side > 0 ? 'left' : 'right',
      y: 1,
      yref: 'paper',
      yanchor: 'bottom',
      yshift: bottom,
      borderpad: 1.5,
      bgcolor: fill,
      showarrow: false,
      font: { size: flagFontSize, color: colour },
    });
  });
  return hoisted;
}

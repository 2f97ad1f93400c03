import type { Figure } from '../../publish/charts/figure.ts';
import { numberToPosition, positionToNumber } from '../../publish/charts/time-axis.ts';
import { horizontalDomain, type Zoom } from '../../publish/charts/view.ts';

/** A change of view. Places are shares of the plot's width: what stood at `from` comes to stand at `to`. */
export interface Move {
  /** Above 1 it zooms in. */
  magnify: number;
  from: number;
  to: number;
}

export const moves = {
  in: { magnify: 2, from: 0.5, to: 0.5 },
  out: { magnify: 0.5, from: 0.5, to: 0.5 },
  left: { magnify: 1, from: 0.25, to: 0.5 },
  right: { magnify: 1, from: 0.75, to: 0.5 },
  reset: { magnify: 0, from: 0.5, to: 0.5 },
} satisfies Record<string, Move>;

export const moveByKey: Partial<Record<string, Move>> = {
  '+': moves.in,
  '=': moves.in,
  '-': moves.out,
  ArrowLeft: moves.left,
  ArrowRight: moves.right,
  '0': moves.reset,
};

const fewestRowsInView = 4;

/** The zoom after a move. It stays within the data, and is undefined once they are all in view. */
export function moved({ data, layout: { xaxis = {} } }: Figure, zoom: Zoom | undefined, move: Move): Zoom | undefined {
  const [first, last] = horizontalDomain(data, xaxis);
  const [low, high] = zoom?.map(positionToNumber(xaxis)) ?? [first, last];
  const rows = Math.max(...data.map(({ x }) => x?.length ?? 0));
  const narrowest = Math.min(high - low, ((last - first) * fewestRowsInView) / rows);
  const span = Math.max(narrowest, (high - low) / move.magnify);
  // Dates are rounded to the millisecond at each move.
  if (!(span < 0.999 * (last - first))) return undefined;
  const start = Math.max(first, Math.min(last - span, low + move.from * (high - low) - move.to * span));
  const place = numberToPosition(xaxis);
  return [place(start), place(start + span)];
}

/** The zoom, panned to the figure's marked place if that is out of view. */
export function showingMark(figure: Figure, zoom: Zoom | undefined): Zoom | undefined {
  if (!zoom || figure.marked === undefined) return zoom;
  const [low, high, mark] = [...zoom, figure.marked].map(positionToNumber(figure.layout.xaxis ?? {}));
  const from = (mark - low) / (high - low);
  return from >= 0 && from <= 1 ? zoom : moved(figure, zoom, { magnify: 1, from, to: 0.5 });
}

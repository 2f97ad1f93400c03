import type { PlotlyHTMLElement } from 'plotly.js';
import { useEffect, useEffectEvent, useMemo, useRef, useState } from 'react';
import type { Figure } from '../../publish/charts/figure.ts';
import type { Position } from '../../publish/charts/time-axis.ts';
import { viewOf, type View, type Zoom } from '../../publish/charts/view.ts';
import { extent, numberStyle } from '../../publish/text/numbers.ts';
import { draw, erase } from './plotly.ts';
import { followTouches } from './touch.ts';
import { moved, showingMark, type Move } from './zoom.ts';

interface UserZoom {
  key: string;
  x?: Zoom;
  /** Only where a box was dragged. Otherwise the vertical axis fits what is in view. */
  y?: Zoom;
  /** The mark that stood when the user chose this. Only a later one moves the view, and only while it lasts. */
  marked?: Position;
}

/** Making room for the ticks has Plotly measure them and draw twice, so it is asked for only where they may not fit. */
function hasLongTicks(data: Figure['data']): boolean {
  const values = data.flatMap(({ y }) => y as (Position | null)[]);
  if (values.some((value) => typeof value === 'string')) return true;
  const ends = extent(values as (number | null)[]);
  return ends.some((end) => numberStyle(ends).format(end).length > 6);
}

/** Keeps the element given `canvas` as its ref showing the figure. The user's zoom lasts until `zoomKey` changes. */
export function usePlot(figure: Figure, zoomKey: string, onPick?: (index: number) => void) {
  const canvas = useRef<HTMLDivElement>(null);
  const [chosen, choose] = useState<UserZoom>();
  const [drawn, setDrawn] = useState<View>();
  const [hasFailed, setFailed] = useState(false);
  const { x: ownZoom, y: verticalZoom, marked } = chosen?.key === zoomKey ? chosen : {};
  const zoom = useMemo(
    () => (marked === figure.marked ? ownZoom : showingMark(figure, ownZoom)),
    [figure, ownZoom, marked],
  );
  const view = useMemo(() => viewOf(figure, figure.layout.width ?? 0, zoom), [figure, zoom]);
  const canZoom = figure.data.length > 0 && !figure.layout.xaxis?.fixedrange;

  function move(change: Move) {
    if (canZoom) choose({ key: zoomKey, x: moved(figure, zoom, change), marked: figure.marked });
  }
  const beginGesture = useEffectEvent(() => move);
  const onDrag = useEffectEvent((x: Zoom, y?: Zoom) => choose({ key: zoomKey, x, y, marked: figure.marked }));
  // The first curve has every row; the one clicked may be downsampled, or hold only some dates.
  const pick = useEffectEvent((at: Position) => onPick?.((figure.data[0].x as Position[]).indexOf(at)));

  useEffect(() => {
    if (!canvas.current || !view.layout.width) return;
    const drawing = new AbortController();
    const { data } = view;
    // Plotly writes into the layout that it is given.
    const layout = structuredClone(view.layout);
    layout.yaxis = { ...layout.yaxis, automargin: zoom !== undefined || hasLongTicks(data) };
    if (verticalZoom) layout.yaxis.range = [...verticalZoom];
    if (zoom) layout.xaxis = { ...layout.xaxis, ticklabeloverflow: 'hide past div' };

    function listen(plot: PlotlyHTMLElement | undefined) {
      if (!plot) return;
      setDrawn(view);
      setFailed(false);
      for (const event of ['plotly_click', 'plotly_relayout', 'plotly_doubleclick']) plot.removeAllListeners(event);
      plot.on('plotly_click', ({ points: [{ curveNumber, pointIndex }] }) =>
        pick((data[curveNumber].x as Position[])[pointIndex]),
      );
      plot.on('plotly_doubleclick', () => choose(undefined));
      plot.on('plotly_relayout', (change) => {
        const rangeOf = (axis: 'xaxis' | 'yaxis') => [...(plot.layout[axis]?.range ?? [])] as Zoom;
        const isVertical = 'yaxis.range[0]' in change;
        if (isVertical || 'xaxis.range[0]' in change)
          onDrag(rangeOf('xaxis'), isVertical ? rangeOf('yaxis') : undefined);
      });
    }

    draw(canvas.current, { data, layout }, drawing.signal).then(listen, (error: unknown) => {
      setFailed(true);
      console.error(error);
    });
    return () => drawing.abort();
  }, [view, zoom, verticalZoom]);

  useEffect(() => {
    const element = canvas.current;
    if (!element) return;
    const listening = new AbortController();
    followTouches(element, () => beginGesture(), listening.signal);
    return () => {
      listening.abort();
      erase(element);
    };
  }, []);

  return { canvas, isDrawing: drawn !== view && !hasFailed, hasFailed, footnotes: view.footnotes, canZoom, zoom, move };
}

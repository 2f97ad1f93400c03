import type { PlotlyHTMLElement } from 'plotly.js';
import { useEffect, useEffectEvent, useRef, useState } from 'react';
import { isLong, downsample } from '../../publish/charts/downsample.ts';
import type { Figure } from '../../publish/charts/figure.ts';
import type { Position } from '../../publish/charts/time-axis.ts';
import { extent, numberStyle } from '../../publish/text/numbers.ts';
import { draw, erase } from './plotly.ts';

interface Zoom {
  revision: unknown;
  range?: [Position, Position];
}

/** Making room for the ticks has Plotly measure them and draw twice, so it is asked for only where they may not fit. */
function hasLongTicks(data: Figure['data']): boolean {
  const values = data.flatMap(({ y }) => y as (Position | null)[]);
  if (values.some((value) => typeof value === 'string')) return true;
  const ends = extent(values as (number | null)[]);
  return ends.some((end) => numberStyle(ends).format(end).length > 6);
}

/** Keeps the element given `canvas` as its ref showing the figure, and follows the user's zoom and clicks. */
export function usePlot(figure: Figure, onPick?: (index: number) => void) {
  const canvas = useRef<HTMLDivElement>(null);
  const [zoom, setZoom] = useState<Zoom>();
  const [drawn, setDrawn] = useState<Figure>();
  const [hasFailed, setFailed] = useState(false);
  const pick = useEffectEvent((index: number) => onPick?.(index));
  const isZoomed = zoom !== undefined && zoom.revision === figure.layout.uirevision;
  // A downsampled curve gets more of its rows after a zoom.
  const range = isZoomed && figure.data.some(isLong) ? zoom?.range : undefined;

  useEffect(() => {
    if (!canvas.current || !figure.layout.width) return;
    const drawing = new AbortController();
    const data = figure.data.map((trace) => downsample(trace, range));
    // Plotly writes the zoom into the layout that it is given. Given that again, it would take the zoom for ours, and drop it later.
    const layout = structuredClone(figure.layout);
    layout.yaxis = { ...layout.yaxis, automargin: isZoomed || hasLongTicks(data) };
    if (isZoomed) layout.xaxis = { ...layout.xaxis, ticklabeloverflow: 'hide past div' };

    function listen(plot: PlotlyHTMLElement | undefined) {
      if (!plot) return;
      setDrawn(figure);
      setFailed(false);
      plot.removeAllListeners('plotly_click');
      plot.removeAllListeners('plotly_relayout');
      plot.on('plotly_click', ({ points: [{ curveNumber, pointIndex }] }) => {
        // The first curve has every row; the one clicked may be downsampled, or hold only some dates.
        const [whole, clicked] = [figure.data[0], data[curveNumber]].map(({ x }) => x as Position[]);
        pick(whole.indexOf(clicked[pointIndex]));
      });
      plot.on('plotly_relayout', (change) => {
        // A drag reports `range[0]` and `range[1]`; a double click reports the whole range or `autorange`.
        const isDrag = Object.keys(change).some((key) => key.endsWith('range[0]'));
        const [from, to] = plot.layout.xaxis?.range ?? [];
        setZoom(isDrag ? { revision: figure.layout.uirevision, range: [from, to] } : undefined);
      });
    }

    draw(canvas.current, { data, layout }, drawing.signal).then(listen, (error: unknown) => {
      setFailed(true);
      console.error(error);
    });
    return () => drawing.abort();
  }, [figure, range, isZoomed]);

  useEffect(() => {
    const element = canvas.current;
    return () => {
      if (element) erase(element);
    };
  }, []);

  return {
    canvas,
    isDrawing: drawn !== figure && !hasFailed,
    isZoomed,
    zoomRange: isZoomed ? zoom.range : undefined,
    hasFailed,
  };
}

import { useEffect, useEffectEvent, useRef, useState } from 'react';
import type { PlotlyHTMLElement } from 'plotly.js';
import type { Figure } from './figure.ts';
import { draw, erase } from './plotly.ts';

/** Keeps the element given `canvas` as its ref showing the figure, and follows the user's zoom and clicks. */
export function usePlot(figure: Figure, onPick?: (index: number) => void) {
  const canvas = useRef<HTMLDivElement>(null);
  const [zoomedRevision, setZoomedRevision] = useState<unknown>();
  const [drawn, setDrawn] = useState<Figure>();
  const [hasFailed, setFailed] = useState(false);
  const pick = useEffectEvent((index: number) => onPick?.(index));

  useEffect(() => {
    if (!canvas.current || !figure.layout.width) return;
    const drawing = new AbortController();

    function listen(plot: PlotlyHTMLElement | undefined) {
      if (!plot) return;
      setDrawn(figure);
      setFailed(false);
      plot.removeAllListeners('plotly_click');
      plot.removeAllListeners('plotly_relayout');
      plot.on('plotly_click', ({ points }) => pick(points[0].pointIndex));
      plot.on('plotly_relayout', (change) => {
        // A drag reports `range[0]` and `range[1]`; a double click reports the whole range or `autorange`.
        const isDrag = Object.keys(change).some((key) => key.endsWith('range[0]'));
        setZoomedRevision(isDrag ? figure.layout.uirevision : undefined);
      });
    }

    draw(canvas.current, figure, drawing.signal).then(listen, (error: unknown) => {
      setFailed(true);
      console.error(error);
    });
    return () => drawing.abort();
  }, [figure]);

  useEffect(() => {
    const element = canvas.current;
    return () => {
      if (element) erase(element);
    };
  }, []);

  return {
    canvas,
    isDrawing: drawn !== figure && !hasFailed,
    isZoomed: zoomedRevision === figure.layout.uirevision,
    hasFailed,
  };
}

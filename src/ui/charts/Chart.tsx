import { useId, useMemo, useState } from 'react';
import type { Figure, Look } from '../../publish/charts/figure.ts';
import { Key } from './Key.tsx';
import { usePalette } from './use-palette.ts';
import { usePlot } from './use-plot.ts';
import { useWidth } from './use-width.ts';

interface Props {
  title: string;
  help: string;
  height?: number;
  figure: (look: Look) => Figure;
  /** The user's zoom lasts until this changes. */
  zoomKey: string;
  /** Given the index of the clicked point. */
  onPick?: (index: number) => void;
}

export function Chart({ title, help, height = 260, figure, zoomKey, onPick }: Props) {
  const id = useId();
  const palette = usePalette();
  const [frame, width] = useWidth();
  const [resets, setResets] = useState(0);
  const revision = `${zoomKey}/${resets}`;

  const sized = useMemo((): Figure => {
    const { data, layout } = figure({ palette, width });
    // On a touch screen a drag must scroll the page.
    const dragmode = matchMedia('(pointer: coarse)').matches ? false : 'zoom';
    return { data, layout: { ...layout, width, height, dragmode, uirevision: revision } };
  }, [figure, palette, width, height, revision]);
  const { canvas, isDrawing, isZoomed, hasFailed } = usePlot(sized, onPick);

  return (
    <figure ref={frame} className="chart" aria-labelledby={id}>
      <figcaption>
        <h2 id={id}>{title}</h2>
        <p className="help">{help}</p>
      </figcaption>
      <Key traces={sized.data} />
      {hasFailed && <p className="problem">The chart could not be drawn. Reload the page to try again.</p>}
      <div className={onPick ? 'plot picking' : 'plot'} style={{ height }} aria-busy={isDrawing}>
        <div ref={canvas} role="img" aria-label={`Chart: ${title}`} />
        {isZoomed && (
          <button type="button" className="button reset-zoom" onClick={() => setResets(resets + 1)}>
            Reset zoom
          </button>
        )}
      </div>
    </figure>
  );
}

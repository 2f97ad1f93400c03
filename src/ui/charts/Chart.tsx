import { lazy, use, useId, useMemo, useState, type ReactNode } from 'react';
import type { ChartBlock } from '../../publish/blocks.ts';
import type { Figure, Trace } from '../../publish/charts/figure.ts';
import { legendOf, swatchSize } from '../../publish/charts/legend.ts';
import { LazyBoundary } from '../frame/LazyBoundary.tsx';
import { CaptionContext, ExportMenu, loadExports } from '../sharing/ExportMenu.tsx';
import { usePalette, useWidth } from './theme-hooks.ts';
import { usePlot } from './use-plot.ts';

function Legend({ traces }: { traces: Trace[] }) {
  const entries = legendOf(traces);
  if (entries.length === 0) return null;
  return (
    <ul className="chart-legend">
      {entries.map(({ name, path, paint }, index) => (
        <li key={index}>
          <svg {...swatchSize} aria-hidden="true">
            <path d={path} {...paint} />
          </svg>
          {name}
        </li>
      ))}
    </ul>
  );
}

const ChartData = lazy(() => import('../sharing/ChartData.tsx'));

interface Props extends ChartBlock {
  /** Help that makes sense only on screen. */
  hint?: string;
  /** Stands beside the Export menu. */
  tools?: ReactNode;
  /** The user's zoom lasts until this changes. */
  zoomKey: string;
  /** Given the index of the clicked point. */
  onPick?: (index: number) => void;
}

export function Chart({ hint, tools, zoomKey, onPick, ...chart }: Props) {
  const { title, help, height, figure } = chart;
  const id = useId();
  const caption = use(CaptionContext);
  const palette = usePalette();
  const [frame, width] = useWidth();
  const [resets, setResets] = useState(0);
  const [showsData, setShowsData] = useState(false);
  const revision = `${zoomKey}/${resets}`;
  const sized = useMemo((): Figure => {
    if (width === 0) return { data: [], layout: {} };
    const { data, layout } = figure({ palette, width });
    // On a touch screen a drag must scroll the page.
    const dragmode = matchMedia('(pointer: coarse)').matches ? false : 'zoom';
    return { data, layout: { ...layout, width, height, dragmode, uirevision: revision } };
  }, [figure, palette, width, height, revision]);
  const { canvas, isDrawing, isZoomed, zoomRange, hasFailed } = usePlot(sized, onPick);

  const exports = {
    'Save as SVG': async () => (await loadExports()).saveSvg(chart, caption, zoomRange),
    'Save as PNG': async () => (await loadExports()).savePng(chart, caption, zoomRange),
    'Save its data as CSV': () =>
      loadExports().then(({ saveCsv, csvDataOf }) => saveCsv(title, csvDataOf(chart), caption)),
    [showsData ? 'Hide the table' : 'Show as a table']: () => setShowsData(!showsData),
  };
  return (
    <figure ref={frame} className="chart" aria-labelledby={id}>
      <figcaption className="block-head">
        <h2 id={id}>{title}</h2>
        {tools}
        <ExportMenu title={title} items={exports} />
        <p className="help">
          {help} {hint}
        </p>
      </figcaption>
      <Legend traces={sized.data} />
      {hasFailed && <p className="problem">The chart could not be drawn. Reload the page to try again.</p>}
      <div className={onPick ? 'plot picking' : 'plot'} style={{ height }} aria-busy={isDrawing}>
        <div
          ref={canvas}
          role="img"
          aria-label={`Chart: ${title}`}
          aria-description="Its Export menu shows it as a table."
        />
        {isZoomed && (
          <button type="button" className="button reset-zoom" onClick={() => setResets(resets + 1)}>
            Reset zoom
          </button>
        )}
      </div>
      {showsData && (
        <LazyBoundary>
          <ChartData title={title} figure={sized} />
        </LazyBoundary>
      )}
    </figure>
  );
}

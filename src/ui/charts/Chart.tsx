import { lazy, useId, useMemo, useState, type KeyboardEvent, type ReactNode } from 'react';
import type { ChartBlock } from '../../publish/blocks.ts';
import type { Figure } from '../../publish/charts/figure.ts';
import { legendOf, swatchSize } from '../../publish/charts/legend.ts';
import { LazyBoundary } from '../frame/LazyBoundary.tsx';
import { ChartExports } from '../sharing/ExportMenu.tsx';
import { ZoomButtons } from './ZoomButtons.tsx';
import { usePalette, useWidth } from './theme-hooks.ts';
import { usePlot } from './use-plot.ts';
import { moveByKey, moves } from './zoom.ts';

export function Legend({ figure }: { figure: Figure }) {
  const entries = legendOf(figure);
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

const keyHelp = 'Keys: + and − zoom, ← and → pan, 0 resets.';

interface Props extends ChartBlock {
  /** Help that makes sense only on screen. */
  hint?: string;
  /** Stands beside the Export menu. */
  tools?: ReactNode;
  /** The user's zoom lasts until this changes. */
  zoomKey: string;
  /** The date of a break to draw attention to. Exports leave it plain. */
  markedBreak?: string;
  /** Given the index of the clicked point. */
  onPick?: (index: number) => void;
}

export function Chart({ hint, tools, zoomKey, markedBreak, onPick, ...chart }: Props) {
  const { title, help, height, figure } = chart;
  const id = useId();
  const palette = usePalette();
  const [frame, width] = useWidth();
  const [showsData, setShowsData] = useState(false);
  const sized = useMemo((): Figure => {
    if (width === 0) return { data: [], layout: {} };
    const drawn = figure({ palette, width, markedBreak });
    return { ...drawn, layout: { ...drawn.layout, width, height } };
  }, [figure, palette, width, height, markedBreak]);
  const { canvas, isDrawing, hasFailed, footnotes, canZoom, zoom: zoomRange, move } = usePlot(sized, zoomKey, onPick);

  function onKeyDown(event: KeyboardEvent) {
    const change = moveByKey[event.key];
    // With a modifier these keys are the browser's own.
    if (!change || event.ctrlKey || event.metaKey || event.altKey) return;
    event.preventDefault();
    move(change);
  }

  function resetZoom() {
    move(moves.reset);
    canvas.current?.focus({ preventScroll: true });
  }

  const toggleData = { [showsData ? 'Hide the table' : 'Show as a table']: () => setShowsData(!showsData) };
  return (
    <figure ref={frame} className="chart" aria-labelledby={id}>
      <figcaption className="block-head">
        <h2 id={id}>{title}</h2>
        {tools}
        <ChartExports chart={chart} zoom={zoomRange} more={toggleData} />
        <p className="help">
          {help} {hint}
        </p>
      </figcaption>
      <div className="chart-tools">
        <Legend figure={sized} />
        {canZoom && <ZoomButtons title={title} isZoomed={zoomRange !== undefined} onMove={move} onReset={resetZoom} />}
      </div>
      {hasFailed && <p className="problem">The chart could not be drawn. Reload the page to try again.</p>}
      <div className={onPick ? 'plot picking' : 'plot'} style={{ height }} aria-busy={isDrawing}>
        <div
          ref={canvas}
          role="img"
          aria-label={`Chart: ${title}`}
          aria-description={`${canZoom ? `${keyHelp} ` : ''}Its Export menu shows it as a table.`}
          tabIndex={canZoom ? 0 : undefined}
          onKeyDown={onKeyDown}
        />
        <p className="help key-help" aria-hidden="true">
          {keyHelp}
        </p>
      </div>
      {footnotes.map((footnote, index) => (
        <p key={index} className="help footnote">
          {footnote}
        </p>
      ))}
      {showsData && (
        <LazyBoundary>
          <ChartData title={title} figure={sized} />
        </LazyBoundary>
      )}
    </figure>
  );
}

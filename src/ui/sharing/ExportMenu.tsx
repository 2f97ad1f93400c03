import { createContext, use, useRef, useState, type FocusEvent, type KeyboardEvent } from 'react';
import type { ChartBlock } from '../../publish/blocks.ts';
import type { Zoom } from '../../publish/charts/view.ts';
import type { Caption } from '../../publish/shown-result.ts';
import { reportProblem } from '../state/notices.ts';

/** What the charts and tables within are about, for their exports' names and credits. */
export const CaptionContext = createContext<Caption>({ title: '', units: '', origin: '' });

export const loadExports = () => import('./block-exports.ts');

/** A button that unfolds the ways of taking a chart or a table away. */
export function ExportMenu({ title, items }: { title: string; items: Record<string, () => unknown> }) {
  const [isOpen, setOpen] = useState(false);
  const opener = useRef<HTMLButtonElement>(null);

  function close() {
    setOpen(false);
    opener.current?.focus();
  }

  const onKeyDown = ({ key }: KeyboardEvent) => key === 'Escape' && close();
  const onBlur = ({ currentTarget, relatedTarget }: FocusEvent) =>
    currentTarget.contains(relatedTarget) || setOpen(false);

  // Safari gives a clicked button no focus, so a press within the menu must not take the focus out of it.
  return (
    <div className="export" onKeyDown={onKeyDown} onBlur={onBlur} onMouseDown={(event) => event.preventDefault()}>
      <button
        ref={opener}
        type="button"
        className="button quiet"
        aria-label={`Export: ${title}`}
        aria-expanded={isOpen}
        onClick={({ currentTarget }) => {
          currentTarget.focus();
          setOpen(!isOpen);
        }}
      >
        Export
      </button>
      {isOpen && (
        <div className="export-items">
          {Object.entries(items).map(([label, act]) => (
            <button
              key={label}
              type="button"
              onClick={() => {
                close();
                (async () => act())().catch(reportProblem);
              }}
            >
              {label}
            </button>
          ))}
        </div>
      )}
    </div>
  );
}

interface ChartExportsProps {
  chart: ChartBlock;
  zoom?: Zoom;
  /** Further items of the menu. */
  more?: Record<string, () => unknown>;
}

export function ChartExports({ chart, zoom, more }: ChartExportsProps) {
  const caption = use(CaptionContext);
  const exports = {
    'Save as SVG': async () => (await loadExports()).saveSvg(chart, caption, zoom),
    'Save as PNG': async () => (await loadExports()).savePng(chart, caption, zoom),
    'Save its data as CSV': async () => (await loadExports()).saveChartData(chart, caption),
  };
  return <ExportMenu title={chart.title} items={{ ...exports, ...more }} />;
}

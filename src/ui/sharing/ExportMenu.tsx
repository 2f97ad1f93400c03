import { createContext, useRef, useState, type FocusEvent, type KeyboardEvent } from 'react';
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

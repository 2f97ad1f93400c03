import { useId, useRef, useState } from 'react';
import { mostAnnotations } from '../../publish/presentation.ts';
import { DraftInput } from './DraftInput.tsx';

interface Props<Part extends string> {
  title: string;
  help: string;
  noun: string;
  parts: { name: Part; label: string; example: string; isDate?: boolean }[];
  items: Record<Part, string>[];
  /** Why an item cannot be drawn, if it cannot. */
  faultOf: (item: Record<Part, string>) => string | undefined;
  onChange: (items: Record<Part, string>[]) => void;
}

/** Notes or spans, a row for each. One that cannot be drawn is kept as it was typed, with the reason under it. */
export function AnnotationList<Part extends string>(props: Props<Part>) {
  const { title, help, noun, parts, items, faultOf, onChange } = props;
  const id = useId();
  const [hasBlankRow, setHasBlankRow] = useState(false);
  const addButton = useRef<HTMLButtonElement>(null);
  const blank = Object.fromEntries(parts.map(({ name }) => [name, ''])) as Record<Part, string>;

  function replace(index: number, ...replacement: typeof items) {
    if (index === items.length) setHasBlankRow(false);
    onChange(items.toSpliced(index, 1, ...replacement));
  }

  return (
    <section>
      <h3>{title}</h3>
      <p className="help">{help}</p>
      {(hasBlankRow ? [...items, blank] : items).map((item, index) => {
        const fault = item === blank ? undefined : faultOf(item);
        const name = `${noun} ${index + 1}`;
        return (
          <div key={index} className="annotation">
            {parts.map(({ name: part, label, example, isDate }, place) => (
              <label key={part} className={isDate ? 'date' : undefined}>
                {label}
                <DraftInput
                  aria-label={`${label} of ${name}`}
                  aria-invalid={isDate && fault !== undefined}
                  aria-describedby={`${id}-${index}`}
                  autoFocus={item === blank && place === 0}
                  placeholder={`such as ${example}`}
                  value={item[part]}
                  onApply={(value) => replace(index, { ...item, [part]: value })}
                />
              </label>
            ))}
            <button
              type="button"
              className="button quiet"
              aria-label={`Remove ${name}`}
              onClick={() => {
                replace(index);
                addButton.current?.focus();
              }}
            >
              Remove
            </button>
            <p className="problem" id={`${id}-${index}`} aria-live="polite">
              {fault && `Not drawn. ${fault}`}
            </p>
          </div>
        );
      })}
      <div className="buttons">
        <button
          ref={addButton}
          type="button"
          className="button"
          disabled={items.length >= mostAnnotations}
          onClick={() => setHasBlankRow(true)}
        >
          Add a {noun}
        </button>
        {items.length >= mostAnnotations && <p className="help">A chart takes at most {mostAnnotations}.</p>}
      </div>
    </section>
  );
}

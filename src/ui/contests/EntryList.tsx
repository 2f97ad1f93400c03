import { useRef, useState } from 'react';
import { namesOf } from '../../analysis/spec/entry-names.ts';
import type { Entry } from '../../analysis/spec/entry.ts';
import { defaultModel } from '../../models/list.ts';
import { describeEntry } from '../../publish/report/settings.ts';
import { ModelChoices } from '../controls/ModelControls.tsx';
import { store } from '../state/app.ts';
import { EntryEditor } from './EntryEditor.tsx';
import { entryOf } from './entries.ts';

interface Props {
  entries: Entry[];
  /** In a backtest the first entry is the one to beat, and each may have its own start. */
  isBacktest?: boolean;
  onChange: (entries: Entry[]) => void;
}

export function EntryList({ entries, isBacktest = false, onChange }: Props) {
  const [edited, setEdited] = useState<number>();
  const [offered, setOffered] = useState(defaultModel.id);
  const list = useRef<HTMLUListElement>(null);
  const names = namesOf(entries);

  /** The control that was used may go with its row, so the list takes the focus. */
  function rearrange(next: Entry[]) {
    setEdited(undefined);
    list.current?.focus();
    onChange(next);
  }

  const replace = (index: number, others: Entry[]) =>
    (others.length === 1 ? onChange : rearrange)(entries.toSpliced(index, 1, ...others));

  return (
    <div className="entries">
      <ul ref={list} aria-label="Models" tabIndex={-1}>
        {entries.map((entry, index) => (
          <li key={index}>
            <div className="entry">
              <p>
                <strong>{names[index]}</strong>{' '}
                {isBacktest && index === 0 && <span className="badge">the one to beat</span>}
                {describeEntry(entry) !== names[index] && <span className="help">{describeEntry(entry)}</span>}
              </p>
              <div className="links">
                {isBacktest && index > 0 && (
                  <button
                    type="button"
                    className="link"
                    aria-label={`Put first: ${names[index]}`}
                    onClick={() => rearrange([entry, ...entries.toSpliced(index, 1)])}
                  >
                    Put first
                  </button>
                )}
                <button
                  type="button"
                  className="link"
                  aria-label={`Edit ${names[index]}`}
                  aria-expanded={edited === index}
                  onClick={() => setEdited(edited === index ? undefined : index)}
                >
                  Edit
                </button>
                <button
                  type="button"
                  className="link"
                  aria-label={`Remove ${names[index]}`}
                  onClick={() => replace(index, [])}
                >
                  Remove
                </button>
              </div>
            </div>
            {edited === index && (
              <EntryEditor entry={entry} hasOwnStart={isBacktest} onChange={(others) => replace(index, others)} />
            )}
          </li>
        ))}
      </ul>
      <div className="buttons">
        <select aria-label="Model to add" value={offered} onChange={(event) => setOffered(event.target.value)}>
          <ModelChoices />
        </select>
        <button
          type="button"
          className="button"
          onClick={() => onChange([...entries, { model: offered, options: {} }])}
        >
          Add the model
        </button>
        {isBacktest && (
          <button
            type="button"
            className="button"
            onClick={() => onChange([...entries, entryOf(store.getState().settings)])}
          >
            Add the fit on screen
          </button>
        )}
      </div>
    </div>
  );
}

import { useState } from 'react';
import type { ListOption } from '../../models/options.ts';
import { actions, useApp } from '../state/app.ts';
import { Field } from './Field.tsx';

interface Props {
  name: string;
  option: ListOption;
  entries: string[];
}

export function ListOptionField({ name, option, entries }: Props) {
  const [text, setText] = useState('');
  const isPicking = useApp((state) => state.pickingFor === name);
  const set = (next: string[]) => actions.setOption(name, next);

  function add() {
    if (text.trim()) set([...new Set([...entries, text.trim()])]);
    setText('');
  }

  return (
    <Field label={option.label} help={option.help}>
      {(labelling) => (
        <>
          <div className="list-entry">
            <input
              {...labelling}
              type="text"
              placeholder={`such as ${option.example}`}
              value={text}
              onChange={(event) => setText(event.target.value)}
              onKeyDown={(event) => event.key === 'Enter' && add()}
            />
            <button type="button" className="button" aria-label={`Add to ${option.label}`} onClick={add}>
              Add
            </button>
          </div>
          <div className="chips">
            {entries.map((entry) => (
              <button
                key={entry}
                type="button"
                className="chip"
                aria-label={`Remove ${entry}`}
                onClick={() => set(entries.filter((other) => other !== entry))}
              >
                {entry} ×
              </button>
            ))}
            {option.pickOnChart && (
              <button
                type="button"
                className="link"
                aria-pressed={isPicking}
                onClick={() => (isPicking ? actions.stopPicking() : actions.startPicking(name))}
              >
                Pick on the chart
              </button>
            )}
          </div>
        </>
      )}
    </Field>
  );
}

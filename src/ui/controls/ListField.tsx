import { useState, type ReactNode } from 'react';
import { Chips } from './Chips.tsx';
import { Field } from './Field.tsx';

interface Props {
  label: string;
  help: string;
  example: string;
  entries: string[];
  onChange: (entries: string[]) => void;
  /** What an entry must match, and what to say if it does not. */
  rule?: { pattern: RegExp; problem: string };
  /** Stands after the entries. */
  children?: ReactNode;
}

/** Short texts, typed one at a time. */
export function ListField({ label, help, example, entries, onChange, rule, children }: Props) {
  const [text, setText] = useState('');
  const entry = text.trim();
  const problem = entry && rule && !rule.pattern.test(entry) ? rule.problem : undefined;

  function add() {
    if (problem) return;
    if (entry) onChange([...new Set([...entries, entry])]);
    setText('');
  }

  return (
    <Field label={label} help={help}>
      {(labelProps) => (
        <>
          <div className="list-entry">
            <input
              {...labelProps}
              type="text"
              placeholder={`such as ${example}`}
              aria-invalid={problem !== undefined}
              value={text}
              onChange={(event) => setText(event.target.value)}
              onKeyDown={(event) => event.key === 'Enter' && add()}
            />
            <button type="button" className="button" aria-label={`Add to ${label}`} onClick={add}>
              Add
            </button>
          </div>
          {problem && <span className="problem">{problem}</span>}
          <Chips entries={entries} onChange={onChange}>
            {children}
          </Chips>
        </>
      )}
    </Field>
  );
}

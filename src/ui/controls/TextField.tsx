import { useState } from 'react';
import { Field } from './Field.tsx';

interface Props {
  label: string;
  help: string;
  placeholder: string;
  value: string;
  onChange: (value: string) => void;
}

/** Applies on Enter or on leaving, since half a date is often another date. */
export function TextField({ label, help, placeholder, value, onChange }: Props) {
  const [draft, setDraft] = useState<string>();

  function apply() {
    if (draft !== undefined && draft.trim() !== value) onChange(draft.trim());
    setDraft(undefined);
  }

  return (
    <Field label={label} help={help} inline>
      {(labelProps) => (
        <input
          {...labelProps}
          type="text"
          className="number"
          autoComplete="off"
          placeholder={placeholder}
          value={draft ?? value}
          onChange={(event) => setDraft(event.target.value)}
          onBlur={apply}
          onKeyDown={(event) => event.key === 'Enter' && apply()}
        />
      )}
    </Field>
  );
}

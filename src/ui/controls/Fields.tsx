import { useId, useState, type ReactNode } from 'react';

/** What ties an input to its label and its help. */
export interface LabelProps {
  id: string;
  'aria-describedby': string;
}

interface FieldProps {
  label: string;
  help: string;
  /** Puts a small input on the label's line. */
  inline?: boolean;
  children: (labelProps: LabelProps) => ReactNode;
}

export function Field({ label, help, inline = false, children }: FieldProps) {
  const id = useId();
  return (
    <div className={inline ? 'field inline' : 'field'}>
      <label htmlFor={id}>{label}</label>
      {children({ id, 'aria-describedby': `${id}-help` })}
      <p className="help" id={`${id}-help`}>
        {help}
      </p>
    </div>
  );
}

interface SelectFieldProps {
  label: string;
  help: string;
  value: string;
  choices: [value: string, label: string][];
  onChange: (value: string) => void;
}

export function SelectField({ label, help, value, choices, onChange }: SelectFieldProps) {
  return (
    <Field label={label} help={help}>
      {(labelProps) => (
        <select {...labelProps} value={value} onChange={(event) => onChange(event.target.value)}>
          {!choices.some(([choice]) => choice === value) && (
            <option value={value} disabled>
              Choose…
            </option>
          )}
          {choices.map(([choice, text], index) => (
            <option key={index} value={choice}>
              {text}
            </option>
          ))}
        </select>
      )}
    </Field>
  );
}

interface CheckboxFieldProps {
  label: string;
  help: string;
  isChecked: boolean;
  onChange: (isChecked: boolean) => void;
}

export function CheckboxField({ label, help, isChecked, onChange }: CheckboxFieldProps) {
  return (
    <Field label={label} help={help} inline>
      {(labelProps) => (
        <input
          {...labelProps}
          type="checkbox"
          checked={isChecked}
          onChange={(event) => onChange(event.target.checked)}
        />
      )}
    </Field>
  );
}

interface TextFieldProps {
  label: string;
  help: string;
  placeholder: string;
  value: string;
  onChange: (value: string) => void;
}

/** Applies on Enter or on leaving, since half a date is often another date. */
export function TextField({ label, help, placeholder, value, onChange }: TextFieldProps) {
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

interface ChipsProps {
  entries: string[];
  onChange: (entries: string[]) => void;
  children?: ReactNode;
}

/** The entries of a list, each removed by a click. */
function Chips({ entries, onChange, children }: ChipsProps) {
  return (
    <div className="chips">
      {entries.map((entry) => (
        <button
          key={entry}
          type="button"
          className="chip"
          aria-label={`Remove ${entry}`}
          onClick={() => onChange(entries.filter((other) => other !== entry))}
        >
          {entry} ×
        </button>
      ))}
      {children}
    </div>
  );
}

interface ListFieldProps {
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
export function ListField({ label, help, example, entries, onChange, rule, children }: ListFieldProps) {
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

interface PickListFieldProps {
  label: string;
  help: string;
  /** What the closed menu says. */
  prompt: string;
  offered: string[];
  entries: string[];
  onChange: (entries: string[]) => void;
}

/** Any number of entries from a menu, in the order picked. */
export function PickListField({ label, help, prompt, offered, entries, onChange }: PickListFieldProps) {
  return (
    <Field label={label} help={help}>
      {(labelProps) => (
        <>
          <select {...labelProps} value="" onChange={(event) => onChange([...entries, event.target.value])}>
            <option value="">{prompt}</option>
            {offered
              .filter((entry) => !entries.includes(entry))
              .map((entry, index) => (
                <option key={index} value={entry}>
                  {entry}
                </option>
              ))}
          </select>
          <Chips entries={entries} onChange={onChange} />
        </>
      )}
    </Field>
  );
}

/** Settings folded away. The count keeps a changed one from being forgotten. */
export function Collapsible({ title, changed, children }: { title: string; changed: number; children: ReactNode }) {
  return (
    <details className="collapsible">
      <summary>
        {title}
        {changed > 0 && <span className="badge">{changed} changed</span>}
      </summary>
      {children}
    </details>
  );
}

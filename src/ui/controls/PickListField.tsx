import { Chips } from './Chips.tsx';
import { Field } from './Field.tsx';

interface Props {
  label: string;
  help: string;
  /** What the closed menu says. */
  prompt: string;
  offered: string[];
  entries: string[];
  onChange: (entries: string[]) => void;
}

/** Any number of entries from a menu, in the order picked. */
export function PickListField({ label, help, prompt, offered, entries, onChange }: Props) {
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

import { Field } from './Field.tsx';

interface Props {
  label: string;
  help: string;
  value: string;
  choices: [value: string, label: string][];
  onChange: (value: string) => void;
}

export function SelectField({ label, help, value, choices, onChange }: Props) {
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

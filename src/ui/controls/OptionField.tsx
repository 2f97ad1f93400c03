import { use } from 'react';
import { Field } from './Field.tsx';
import { ListOptionField } from './ListOptionField.tsx';
import { NumberOptionField } from './NumberOptionField.tsx';
import { SelectField } from './SelectField.tsx';
import type { FormEntry } from './option-form.ts';
import { OptionTargetContext } from './option-target.ts';

export function OptionField({ name, option, value }: FormEntry) {
  const { setOption } = use(OptionTargetContext);
  const { label, help } = option;
  switch (option.kind) {
    case 'choice':
      return (
        <SelectField
          label={label}
          help={help}
          value={String(value)}
          choices={Object.entries(option.choices)}
          onChange={(choice) => setOption(name, choice)}
        />
      );
    case 'flag':
      return (
        <Field label={label} help={help} inline>
          {(labelProps) => (
            <input
              {...labelProps}
              type="checkbox"
              checked={value === true}
              onChange={(event) => setOption(name, event.target.checked)}
            />
          )}
        </Field>
      );
    case 'number':
      return <NumberOptionField name={name} option={option} value={typeof value === 'number' ? value : null} />;
    case 'list':
      return <ListOptionField name={name} option={option} entries={Array.isArray(value) ? value : []} />;
  }
}

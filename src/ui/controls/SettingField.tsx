import { actions, useApp } from '../state/app.ts';
import { Field } from './Field.tsx';
import { NumberInput } from './NumberInput.tsx';

export interface Setting {
  name: 'seed' | 'horizon' | 'minIterations' | 'maxIterations';
  label: string;
  help: string;
  min: number;
  max: number;
  /** What an empty box means, where that is allowed. */
  whenEmpty?: string;
}

/** A whole number of the spec that is not one of the model's options. */
export function SettingField({ name, label, help, min, max, whenEmpty }: Setting) {
  const value = useApp((state) => state.settings[name]);
  return (
    <Field label={label} help={help} inline>
      {(labelProps) => (
        <NumberInput
          labelProps={labelProps}
          value={value ?? null}
          rules={{ min, max, whole: true, whenEmpty }}
          onChange={(next) => actions.adjust({ [name]: next ?? undefined })}
        />
      )}
    </Field>
  );
}

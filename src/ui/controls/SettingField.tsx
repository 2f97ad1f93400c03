import { actions, useApp } from '../state/app.ts';
import { Field } from './Field.tsx';
import { NumberInput } from './NumberInput.tsx';

export interface Setting {
  name: 'seed' | 'horizon' | 'minIterations' | 'maxIterations';
  label: string;
  help: string;
  min: number;
  max: number;
}

/** A whole number of the spec that is not one of the model's options. */
export function SettingField({ name, label, help, min, max }: Setting) {
  const value = useApp((state) => state.settings[name]);
  return (
    <Field label={label} help={help} inline>
      {(labelling) => (
        <NumberInput
          labelling={labelling}
          value={value}
          rules={{ min, max, whole: true }}
          onChange={(next) => next !== null && actions.adjust({ [name]: next })}
        />
      )}
    </Field>
  );
}

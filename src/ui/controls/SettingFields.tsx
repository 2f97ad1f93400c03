import { specLimits } from '../../analysis/spec/spec.ts';
import { actions, useApp } from '../state/app.ts';
import { initialState } from '../state/state.ts';
import { Collapsible, Field } from './Fields.tsx';
import { NumberInput } from './NumberInput.tsx';

interface Setting {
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

const iterations = { min: 100, max: specLimits.iterations };
const settings: Setting[] = [
  { name: 'seed', label: 'Seed', help: 'The same seed gives the same numbers.', min: 0, max: specLimits.seed },
  {
    name: 'minIterations',
    label: 'Fewest iterations',
    help: 'Each chain runs at least this long after warm-up. An exact answer needs none.',
    whenEmpty: 'automatic',
    ...iterations,
  },
  {
    name: 'maxIterations',
    label: 'Most iterations',
    help: 'Sampling goes on until the diagnostics are good, or up to this many.',
    ...iterations,
  },
];

export function SamplerSettings() {
  const changed = useApp(
    (state) => settings.filter(({ name }) => state.settings[name] !== initialState.settings[name]).length,
  );
  return (
    <Collapsible title="Sampler" changed={changed}>
      {settings.map((setting) => (
        <SettingField key={setting.name} {...setting} />
      ))}
    </Collapsible>
  );
}

import { specLimits } from '../../analysis/spec/spec.ts';
import { useApp } from '../state/app.ts';
import { initialState } from '../state/state.ts';
import { Collapsible } from './Fold.tsx';
import { SettingField, type Setting } from './SettingField.tsx';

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

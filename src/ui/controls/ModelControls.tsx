import { lazy, useState } from 'react';
import { models } from '../../models/list.ts';
import type { Model } from '../../models/model.ts';
import { LazyBoundary } from '../frame/LazyBoundary.tsx';
import { actions, useApp } from '../state/app.ts';
import { initialOptions } from '../state/state.ts';
import { Dialog } from './Dialog.tsx';
import { Field } from './Fields.tsx';
import { OptionFields } from './OptionFields.tsx';
import { SamplerSettings } from './SettingFields.tsx';
import { optionForm } from './option-form.ts';

const modelGroups = [
  { label: 'Models that find breaks', members: models.filter(({ isRival }) => !isRival) },
  { label: 'Rivals to beat', members: models.filter(({ isRival }) => isRival) },
];

/** The entries of a menu of models. A `current` one that this release does not have is shown as no choice. */
export function ModelChoices({ current }: { current?: string }) {
  return (
    <>
      {current !== undefined && !models.some(({ id }) => id === current) && (
        <option value={current} disabled>
          Choose…
        </option>
      )}
      {modelGroups.map(({ label, members }) => (
        <optgroup key={label} label={label}>
          {members.map(({ id, name }) => (
            <option key={id} value={id}>
              {name}
            </option>
          ))}
        </optgroup>
      ))}
    </>
  );
}

const Explanation = lazy(() => import('./Explanation.tsx'));

function Explain({ model }: { model: Model }) {
  const [isOpen, setOpen] = useState(false);
  return (
    <>
      <button type="button" className="link" onClick={() => setOpen(true)}>
        How this model works
      </button>
      {isOpen && (
        <Dialog title={model.name} isWide onClose={() => setOpen(false)}>
          <LazyBoundary>
            <Explanation model={model} />
          </LazyBoundary>
        </Dialog>
      )}
    </>
  );
}

export function ModelControls() {
  const id = useApp((state) => state.settings.model);
  const options = useApp((state) => state.settings.options);
  const initial = useApp(initialOptions);
  // A link or a file may name a model, or options, that this release does not have. The way out must stay on offer.
  const model = models.find((candidate) => candidate.id === id);
  const form = optionForm(model?.options ?? {}, options, initial);
  const hasUnknownOptions = Object.keys(options).some((name) => !Object.hasOwn(model?.options ?? {}, name));
  return (
    <section className="panel">
      <h2>Analysis</h2>
      <Field
        label="Model"
        help={model ? `${model.authors}. ${model.description}` : 'Choose one of the models on offer.'}
      >
        {(labelProps) => (
          <select {...labelProps} value={id} onChange={(event) => actions.setModel(event.target.value)}>
            <ModelChoices current={id} />
          </select>
        )}
      </Field>
      {model && <Explain model={model} />}
      {/* The key drops half-typed text when another model has an option of the same name. */}
      <OptionFields key={id} form={form} />
      <SamplerSettings />
      {(form.changed > 0 || hasUnknownOptions) && (
        <button type="button" className="link" onClick={actions.resetOptions}>
          Reset the model’s options
        </button>
      )}
    </section>
  );
}

import { lazy, useState } from 'react';
import { models } from '../../models/list.ts';
import type { Model } from '../../models/model.ts';
import { Part } from '../frame/Part.tsx';
import { actions, useApp } from '../state/app.ts';
import { openingOptions } from '../state/state.ts';
import { Dialog } from './Dialog.tsx';
import { Field } from './Field.tsx';
import { ModelChoices } from './ModelChoices.tsx';
import { optionForm } from './option-form.ts';
import { OptionFields } from './OptionFields.tsx';
import { SamplerSettings } from './SamplerSettings.tsx';

const Explanation = lazy(() => import('./Explanation.tsx'));

function Explain({ model }: { model: Model }) {
  const [isOpen, setOpen] = useState(false);
  return (
    <>
      <button type="button" className="link" onClick={() => setOpen(true)}>
        How this model works
      </button>
      {isOpen && (
        <Dialog title={model.purpose} isWide onClose={() => setOpen(false)}>
          <Part>
            <Explanation model={model} />
          </Part>
        </Dialog>
      )}
    </>
  );
}

export function ModelControls() {
  const id = useApp((state) => state.settings.model);
  const options = useApp((state) => state.settings.options);
  const opening = useApp(openingOptions);
  // A link or a file may name a model, or options, that this release does not have. The way out must stay on offer.
  const model = models.find((candidate) => candidate.id === id);
  const form = optionForm(model?.options ?? {}, options, opening);
  const hasStrangers = Object.keys(options).some((name) => !Object.hasOwn(model?.options ?? {}, name));
  return (
    <section className="panel">
      <h2>Analysis</h2>
      <Field
        label="Model"
        help={model ? `${model.authors}. ${model.description}` : 'Choose one of the models on offer.'}
      >
        {(labelling) => (
          <select {...labelling} value={id} onChange={(event) => actions.setModel(event.target.value)}>
            {!model && (
              <option value={id} disabled>
                Choose…
              </option>
            )}
            <ModelChoices />
          </select>
        )}
      </Field>
      {model && <Explain model={model} />}
      {/* The key drops half-typed text when another model has an option of the same name. */}
      <OptionFields key={id} form={form} />
      <SamplerSettings />
      {(form.changed > 0 || hasStrangers) && (
        <button type="button" className="link" onClick={actions.resetOptions}>
          Reset the model’s options
        </button>
      )}
    </section>
  );
}

import { models } from '../../models/list.ts';
import { actions, useApp } from '../state/app.ts';
import { openingOptions } from '../state/state.ts';
import { Field } from './Field.tsx';
import { Fold } from './Fold.tsx';
import { ModelChoices } from './ModelChoices.tsx';
import { OptionField } from './OptionField.tsx';
import { optionForm, type FormEntry } from './option-form.ts';
import { SamplerSettings } from './SamplerSettings.tsx';

const fields = (entries: FormEntry[]) => entries.map((entry) => <OptionField key={entry.name} {...entry} />);

export function ModelControls() {
  const id = useApp((state) => state.settings.model);
  const options = useApp((state) => state.settings.options);
  const opening = useApp(openingOptions);
  const hasPredictors = useApp((state) => Boolean(state.choices.predictors?.length));
  const model = models.find((candidate) => candidate.id === id);
  if (!model) return null;
  const form = optionForm(model.options, options, opening);
  const groups = form.groups.filter(({ group }) => group !== 'predictors' || hasPredictors);

  return (
    <section className="panel">
      <h2>Analysis</h2>
      <Field label="Model" help={`${model.authors}. ${model.description}`}>
        {(labelling) => (
          <select {...labelling} value={id} onChange={(event) => actions.setModel(event.target.value)}>
            <ModelChoices />
          </select>
        )}
      </Field>
      {/* The key drops half-typed text when another model has an option of the same name. */}
      <div key={id}>
        {fields(form.inView)}
        {groups.map(({ title, entries, changed }) => (
          <Fold key={title} title={title} changed={changed}>
            {fields(entries)}
          </Fold>
        ))}
      </div>
      <SamplerSettings />
      {form.changed > 0 && (
        <button type="button" className="link" onClick={actions.resetOptions}>
          Reset the model’s options
        </button>
      )}
    </section>
  );
}

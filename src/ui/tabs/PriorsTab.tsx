import { models } from '../../models/list.ts';
import type { ShownResult } from '../../publish/shown-result.ts';
import { describePrior } from '../../publish/text/prior.ts';
import { TimeSpanInput } from '../controls/OptionFields.tsx';
import { optionForm } from '../controls/option-form.ts';
import { useApp } from '../state/app.ts';
import { FollowUpButton } from './FollowUpButton.tsx';

/** The model's options that say how often breaks come, each as a sentence to fill in. */
function HazardFields() {
  const { model: id, options } = useApp((state) => state.settings);
  const form = optionForm(models.find((model) => model.id === id)?.options ?? {}, options);
  return form.groups
    .flatMap(({ entries }) => entries)
    .map(
      ({ name, option, value }) =>
        option.kind === 'number' &&
        option.measures === 'hazard' && (
          <div key={name} className="field">
            <strong>{option.label}</strong>
            <TimeSpanInput name={name} option={option} value={typeof value === 'number' ? value : null} />
            <p className="help">{option.help}</p>
          </div>
        ),
    );
}

export function PriorsTab({ shown: { result } }: { shown: ShownResult }) {
  if (!result.allowsBreaks) return null;
  const canVary = models.some(({ id, vary }) => id === result.spec.model && vary);
  return (
    <>
      <div className="prior-terms">
        <p>
          {describePrior(result)} <span className="help">The charts follow every change to the model’s options.</span>
        </p>
        <HazardFields />
      </div>
      {canVary && (
        <FollowUpButton
          name="sensitivity"
          label="Try looser and tighter priors"
          help="Refits twice, and says which breaks survive."
        />
      )}
    </>
  );
}

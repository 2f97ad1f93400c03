import { useApp } from '../state/app.ts';
import { Collapsible } from './Fold.tsx';
import { OptionField } from './OptionField.tsx';
import type { FormEntry, optionForm } from './option-form.ts';

const fields = (entries: FormEntry[]) => entries.map((entry) => <OptionField key={entry.name} {...entry} />);

export function OptionFields({ form: { inView, groups } }: { form: ReturnType<typeof optionForm> }) {
  const hasPredictors = useApp((state) => Boolean(state.choices.predictors?.length));
  return (
    <>
      {fields(inView)}
      {groups
        .filter(({ group }) => group !== 'predictors' || hasPredictors)
        .map(({ title, entries, changed }) => (
          <Collapsible key={title} title={title} changed={changed}>
            {fields(entries)}
          </Collapsible>
        ))}
    </>
  );
}

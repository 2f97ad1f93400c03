import { createContext, use } from 'react';
import type { ListOption, NumberOption, OptionValue } from '../../models/options/options.ts';
import { numberStyle } from '../../publish/text/numbers.ts';
import { periodsPerYear } from '../../series/calendar.ts';
import { actions, useApp } from '../state/app.ts';
import { CheckboxField, Collapsible, Field, ListField, SelectField } from './Fields.tsx';
import { NumberInput } from './NumberInput.tsx';
import type { FormEntry, optionForm } from './option-form.ts';
import { timeSpanOf } from './time-span.ts';

interface OptionTarget {
  setOption(name: string, value: OptionValue): void;
  /** Whether the options are those of the fit on screen, rather than of an entry in a contest. */
  isOnScreen: boolean;
}

/** Whose options the fields within are editing. */
export const OptionTargetContext = createContext<OptionTarget>({ setOption: actions.setOption, isOnScreen: true });

interface NumberOptionProps {
  name: string;
  option: NumberOption;
  value: number | null;
}

/** An option in plain terms, such as "About one break in 10 years", where it has any. */
export function TimeSpanInput({ name, option, value }: NumberOptionProps) {
  const { setOption } = use(OptionTargetContext);
  const frequency = useApp((state) => state.reading?.series?.frequency ?? 'none');
  const span = timeSpanOf(option, periodsPerYear(frequency));
  if (!span) return null;
  return (
    <div className="sentence">
      {span.before}
      <NumberInput
        labelProps={{ 'aria-label': `${option.label}: ${span.before.toLowerCase()} this many ${span.unit}` }}
        value={value === null ? null : span.fromValue(value)}
        rules={span.rules}
        onChange={(length) => setOption(name, length === null ? null : span.toValue(length))}
      />
      {span.unit}
    </div>
  );
}

function NumberOptionField({ name, option, value }: NumberOptionProps) {
  const { setOption, isOnScreen } = use(OptionTargetContext);
  const chosen = useApp((state) => (state.isStale || !isOnScreen ? undefined : state.shown?.result.chosen[name]));
  return (
    <Field label={option.label} help={option.help} inline>
      {(labelProps) => (
        <>
          <NumberInput
            labelProps={labelProps}
            value={value}
            rules={option}
            onChange={(next) => setOption(name, next)}
          />
          {value === null && chosen !== undefined && (
            <span className="chosen">
              In this result: {Number.isInteger(chosen) ? chosen : numberStyle([chosen]).format(chosen)}
            </span>
          )}
          <TimeSpanInput name={name} option={option} value={value} />
        </>
      )}
    </Field>
  );
}

interface ListOptionProps {
  name: string;
  option: ListOption;
  entries: string[];
}

function ListOptionField({ name, option: { label, help, example, pickOnChart }, entries }: ListOptionProps) {
  const { setOption, isOnScreen } = use(OptionTargetContext);
  const isPicking = useApp((state) => state.pickingFor === name);
  return (
    <ListField {...{ label, help, example, entries }} onChange={(next) => setOption(name, next)}>
      {pickOnChart && isOnScreen && (
        <button
          type="button"
          className="link"
          aria-pressed={isPicking}
          onClick={() => (isPicking ? actions.stopPicking() : actions.startPicking(name))}
        >
          Pick on the chart
        </button>
      )}
    </ListField>
  );
}

function OptionField({ name, option, value }: FormEntry) {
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
        <CheckboxField
          label={label}
          help={help}
          isChecked={value === true}
          onChange={(isOn) => setOption(name, isOn)}
        />
      );
    case 'number':
      return <NumberOptionField name={name} option={option} value={typeof value === 'number' ? value : null} />;
    case 'list':
      return <ListOptionField name={name} option={option} entries={Array.isArray(value) ? value : []} />;
  }
}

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

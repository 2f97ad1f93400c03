import { use } from 'react';
import { numberStyle } from '../../publish/text/numbers.ts';
import { useApp } from '../state/app.ts';
import { Field } from './Field.tsx';
import { NumberInput } from './NumberInput.tsx';
import { TimeSpanInput, type NumberOptionProps } from './SpanSentence.tsx';
import { OptionTargetContext } from './option-target.ts';

export function NumberOptionField({ name, option, value }: NumberOptionProps) {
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

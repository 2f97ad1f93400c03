import type { NumberOption } from '../../models/options.ts';
import { periodsPerYear } from '../../series/calendar.ts';
import { actions, useApp } from '../state/app.ts';
import { numberStyle } from '../text/numbers.ts';
import { Field } from './Field.tsx';
import { NumberInput } from './NumberInput.tsx';
import { timeSpanOf } from './time-span.ts';

interface Props {
  name: string;
  option: NumberOption;
  value: number | null;
}

export function NumberOptionField({ name, option, value }: Props) {
  const frequency = useApp((state) => state.reading?.series?.frequency ?? 'none');
  const chosen = useApp((state) => (state.isStale ? undefined : state.shown?.result.chosen[name]));
  const span = timeSpanOf(option, periodsPerYear(frequency));
  const set = (next: number | null) => actions.setOption(name, next);

  return (
    <Field label={option.label} help={option.help} inline>
      {(labelling) => (
        <>
          <NumberInput labelling={labelling} value={value} rules={option} onChange={set} />
          {value === null && chosen !== undefined && (
            <span className="chosen">
              In this result: {Number.isInteger(chosen) ? chosen : numberStyle([chosen]).format(chosen)}
            </span>
          )}
          {span && (
            <div className="sentence">
              {span.before}
              <NumberInput
                labelling={{ 'aria-label': `${option.label}: ${span.before.toLowerCase()} this many ${span.unit}` }}
                value={value === null ? null : span.fromValue(value)}
                rules={span.rules}
                onChange={(length) => set(length === null ? null : span.toValue(length))}
              />
              {span.unit}
            </div>
          )}
        </>
      )}
    </Field>
  );
}

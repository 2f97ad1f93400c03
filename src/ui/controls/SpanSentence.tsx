import { use } from 'react';
import type { NumberOption } from '../../models/options/options.ts';
import { periodsPerYear } from '../../series/calendar.ts';
import { useApp } from '../state/app.ts';
import { NumberInput } from './NumberInput.tsx';
import { OptionTargetContext } from './option-target.ts';
import { timeSpanOf } from './time-span.ts';

export interface NumberOptionProps {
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

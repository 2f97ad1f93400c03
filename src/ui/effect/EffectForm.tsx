import type { Result } from '../../analysis/summary/result.ts';
import type { EffectSettings } from '../../publish/stored/config.ts';
import { CheckboxField, Field, PickListField } from '../controls/Fields.tsx';
import { DraftInput } from '../sharing/DraftInput.tsx';
import { useApp } from '../state/app.ts';
import type { DateField } from './DatePicker.tsx';

interface Props {
  result: Result;
  settings: EffectSettings;
  onChange: (part: Partial<EffectSettings>) => void;
  /** The date that a click on the chart will set. */
  picking?: DateField;
  onPick: (field: DateField | undefined) => void;
}

export function EffectForm({ result: { dates }, settings, onChange, picking, onPick }: Props) {
  const reading = useApp((state) => state.reading);
  const hasTotal = useApp((state) => state.effect.shown?.found.effect.cumulative !== undefined);
  const others = reading?.columns.filter((name) => name !== reading.column) ?? [];

  const dateField = (field: DateField, label: string, help: string, placeholder: string) => (
    <Field label={label} help={help}>
      {(labelProps) => (
        <div className="list-entry">
          <DraftInput
            {...labelProps}
            placeholder={placeholder}
            value={settings[field] ?? ''}
            onApply={(typed) => onChange(field === 'date' ? { date: typed } : { end: typed || undefined })}
          />
          {settings.date && (
            <button
              type="button"
              className="button"
              aria-label={`${picking === field ? 'Cancel picking' : 'Pick'} the ${field} on a chart`}
              onClick={() => onPick(picking === field ? undefined : field)}
            >
              {picking === field ? 'Cancel' : 'Pick'}
            </button>
          )}
        </div>
      )}
    </Field>
  );

  return (
    <div className="study-fields">
      {dateField(
        'date',
        'First period affected',
        'Type it and press Enter, or pick it on the chart.',
        `such as ${dates[Math.floor(0.8 * dates.length)]}`,
      )}
      {dateField('end', 'Last period affected', 'Only if the change was temporary.', 'none')}
      {others.length + settings.controls.length > 0 ? (
        <PickListField
          label="Control series"
          help="Columns that move with the series, and that the change did not touch."
          prompt="Add a column…"
          offered={others}
          entries={settings.controls}
          onChange={(controls) => onChange({ controls })}
        />
      ) : (
        <p className="help">The file has no other column to serve as a control series.</p>
      )}
      <CheckboxField
        label="Add up a total"
        help="It suits amounts, such as sales, and not levels, such as a price."
        isChecked={settings.total ?? hasTotal}
        onChange={(total) => onChange({ total })}
      />
    </div>
  );
}

import { useState } from 'react';
import { varyEntry, type Entry } from '../../analysis/spec/entry.ts';
import { models } from '../../models/list.ts';
import type { OptionValue } from '../../models/options/options.ts';
import { Field, SelectField, TextField } from '../controls/Fields.tsx';
import { OptionFields, OptionTargetContext } from '../controls/OptionFields.tsx';
import { optionForm, type FormEntry } from '../controls/option-form.ts';
import { valuesToTry } from './entries.ts';

interface Props {
  entry: Entry;
  hasOwnStart: boolean;
  /** Given the entries that are to stand in this one's place. */
  onChange: (entries: Entry[]) => void;
}

function SeveralValues({
  offered,
  onTry,
}: {
  offered: FormEntry[];
  onTry: (name: string, values: OptionValue[]) => void;
}) {
  const [picked, setPicked] = useState<string>();
  const [typed, setTyped] = useState('');
  const { name, option } = offered.find((entry) => entry.name === picked) ?? offered[0];
  const values = valuesToTry(option, typed);
  return (
    <>
      <SelectField
        label="Try several values of"
        help="The model is entered once for each."
        value={name}
        choices={offered.map((entry) => [entry.name, entry.option.label])}
        onChange={setPicked}
      />
      {option.kind === 'number' && (
        <Field label="Values" help="Two or more numbers, parted by commas.">
          {(labelProps) => (
            <input
              {...labelProps}
              type="text"
              placeholder="such as 1, 2, 4"
              value={typed}
              onChange={(event) => setTyped(event.target.value)}
            />
          )}
        </Field>
      )}
      <button type="button" className="button" disabled={!values} onClick={() => values && onTry(name, values)}>
        Enter each value
      </button>
    </>
  );
}

export function EntryEditor({ entry, hasOwnStart, onChange }: Props) {
  const form = optionForm(models.find(({ id }) => id === entry.model)?.options ?? {}, entry.options);
  const variable = [...form.inView, ...form.groups.flatMap(({ entries }) => entries)].filter(
    ({ option }) => option.kind !== 'list',
  );
  const edit = (change: Partial<Entry>) => onChange([{ ...entry, ...change }]);
  const setOption = (name: string, value: OptionValue) => edit({ options: { ...entry.options, [name]: value } });
  return (
    <div className="entry-editor">
      <div>
        <OptionTargetContext value={{ setOption, isOnScreen: false }}>
          <OptionFields form={form} />
        </OptionTargetContext>
      </div>
      <div>
        <TextField
          label="Name"
          help="What the tables and charts call it."
          placeholder="automatic"
          value={entry.label ?? ''}
          onChange={(label) => edit({ label: label || undefined })}
        />
        {hasOwnStart && (
          <TextField
            label="Learns from"
            help="The first date that this model sees."
            placeholder="the start"
            value={entry.from ?? ''}
            onChange={(from) => edit({ from: from || undefined })}
          />
        )}
        {variable.length > 0 && (
          <SeveralValues offered={variable} onTry={(name, values) => onChange(varyEntry(entry, name, values))} />
        )}
      </div>
    </div>
  );
}

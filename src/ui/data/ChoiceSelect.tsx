import type { SeriesChoices } from '../../import/choices.ts';
import { SelectField } from '../controls/Fields.tsx';
import { actions, useApp } from '../state/app.ts';

interface Props {
  name: keyof SeriesChoices;
  label: string;
  help: string;
  offered: [value: string | number, label: string][];
  /** What leaving the choice out means. By default it is guessed, and the guess is named. */
  unset?: string;
  /** Choices that lose their meaning when this one changes. */
  clears?: SeriesChoices;
}

/** A menu for one of the choices of how to read or prepare the series. */
export function ChoiceSelect({ name, label, help, offered, unset, clears }: Props) {
  const given = useApp((state) => state.choices[name]);
  const effectiveChoices = useApp((state) => state.reading?.effectiveChoices[name]);
  const guess = given === undefined ? offered.find(([value]) => value === effectiveChoices)?.[1] : undefined;
  return (
    <SelectField
      label={label}
      help={help}
      value={String(given ?? '')}
      choices={[
        ['', unset ?? (guess ? `Automatic (${guess})` : 'Automatic')],
        ...offered.map(([value, text]): [string, string] => [String(value), text]),
      ]}
      onChange={(picked) =>
        actions.choose({ ...clears, [name]: offered.find(([value]) => String(value) === picked)?.[0] })
      }
    />
  );
}

import type { OptionValue, OptionValues } from '../../models/options/options.ts';

/** One model in a backtest or a comparison. */
export interface Entry {
  /** The model's id. */
  model: string;
  /** Its options. Those left out take their defaults. */
  options: OptionValues;
  /** A name to show in place of the model's own. */
  label?: string;
  /** In a backtest, the first date that this model learns from. */
  from?: string;
}

export const mostEntries = 40;

/** The entry once for each value of an option. */
export function varyEntry({ label, ...entry }: Entry, option: string, values: OptionValue[]): Entry[] {
  return values.map((value) => ({
    ...entry,
    options: { ...entry.options, [option]: value },
    ...(label ? { label: `${label}, ${option}=${value}` } : {}),
  }));
}

/** Numbers the texts that repeat an earlier one. */
export const numberRepeats = (texts: string[]): string[] =>
  texts.map((text, i) => (texts.indexOf(text) < i ? `${text} (${i + 1})` : text));

/** The keys by which a script finds each entry in the JSON. People are shown `namesOf`. */
export function labelsOf(entries: Entry[]): string[] {
  const labels = entries.map(({ model, options, label, from }) => {
    const settings = Object.entries({ ...options, ...(from ? { from } : {}) });
    return label || [model, ...settings.map(([name, value]) => `${name}=${value ?? ''}`)].join(' ');
  });
  return numberRepeats(labels);
}

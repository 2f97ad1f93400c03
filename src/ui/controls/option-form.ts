import type { Option, OptionTable, OptionValue, OptionValues } from '../../models/options/options.ts';

export interface FormEntry {
  name: string;
  option: Option;
  value: OptionValue;
}

const groupTitles: Record<NonNullable<Option['group']>, string> = {
  knowledge: 'What you already know',
  predictors: 'Predictors',
  priors: 'Priors',
};

export function withDefaults(table: OptionTable, given: OptionValues): OptionValues {
  return { ...Object.fromEntries(Object.entries(table).map(([name, option]) => [name, option.default])), ...given };
}

/** The options that apply, with their values, arranged as the form shows them. Changes are counted from `initial`. */
export function optionForm(table: OptionTable, given: OptionValues, initial: OptionValues = {}) {
  const countChanged = (entries: FormEntry[]) =>
    entries.filter(({ name, option, value }) => String(value) !== String(initial[name] ?? option.default)).length;
  const values = withDefaults(table, given);
  const all = Object.entries(table).map(([name, option]): FormEntry => ({ name, option, value: values[name] }));
  const applying = all.filter(({ option }) => option.appliesWhen?.(values) ?? true);
  const groups = Object.entries(groupTitles).map(([group, title]) => {
    const entries = applying.filter(({ option }) => option.group === group);
    return { group, title, entries, changed: countChanged(entries) };
  });
  return {
    inView: applying.filter(({ option }) => !option.group),
    groups: groups.filter(({ entries }) => entries.length > 0),
    changed: countChanged(all),
  };
}

export type OptionValue = string | number | boolean | string[] | null;
export type OptionValues = Record<string, OptionValue>;

interface Described {
  label: string;
  help: string;
  /** Where the form puts it. Options with no group are always in view. */
  group?: 'knowledge' | 'predictors' | 'priors';
  /** An option that does not apply is hidden in the form and has no effect. */
  appliesWhen?: (options: OptionValues) => boolean;
}

interface ChoiceOption<Value extends string = string> extends Described {
  kind: 'choice';
  /** Each value with its label. */
  choices: Record<Value, string>;
  default: Value;
}

interface FlagOption extends Described {
  kind: 'flag';
  default: boolean;
}

export interface NumberOption extends Described {
  kind: 'number';
  whole?: boolean;
  min: number;
  max: number;
  default: number | null;
  /** What an empty value means, such as "learned". Present exactly when null is allowed. */
  whenEmpty?: string;
  /** Lets the form state the value as a time span: "one break in 10 years" for a hazard, "10 years" for a length. */
  measures?: 'hazard' | 'length';
}

/** Short texts that the model parses. The command line takes one `--set` for each. */
export interface ListOption extends Described {
  kind: 'list';
  example: string;
  default: string[];
  /** The entries are dates, which a click on the chart can add. */
  pickOnChart?: boolean;
  /** The entries hold amounts in the series' own units, which mean nothing on another scale. */
  inSeriesUnits?: boolean;
}

/** Declared once: the form, `--set`, validation and the option reference all come from this. */
export type Option = ChoiceOption | FlagOption | NumberOption | ListOption;
export type OptionTable = Record<string, Option>;

type ValueOf<Declared> = Declared extends { choices: infer Choices }
  ? keyof Choices
  : Declared extends FlagOption
    ? boolean
    : Declared extends ListOption
      ? string[]
      : Declared extends { whenEmpty: string }
        ? number | null
        : number;

/** The validated values of a table of options. */
export type ValuesOf<Table extends OptionTable> = { [Name in keyof Table]: ValueOf<Table[Name]> };

export function defaultsOf<Table extends OptionTable>(table: Table): ValuesOf<Table> {
  return Object.fromEntries(Object.entries(table).map(([name, option]) => [name, option.default])) as ValuesOf<Table>;
}

export const priorsOption = {
  kind: 'choice',
  label: 'Priors',
  help: 'Scaled priors suit any units and favour lasting regimes. The paper’s priors are its exact constants, in raw units.',
  group: 'priors',
  choices: { scaled: 'Scaled to the series', paper: 'As in the paper' },
  default: 'scaled',
} satisfies Option;

/** For a model whose scaled priors set no shortest regime. */
export const plainPriorsOption = {
  ...priorsOption,
  help: 'Scaled priors suit any units. The paper’s priors use its constants, in raw units.',
} satisfies Option;

/** Every model takes `priors`, even one that has none. */
export const unusedPriorsOption = { ...priorsOption, appliesWhen: () => false } satisfies Option;

/** The analysis acts on this itself, for any model that declares it as `futureBreaks`. */
export const futureBreaksOption = {
  kind: 'flag',
  label: 'Allow future breaks',
  help: 'Turned off, the forecast assumes that the last regime goes on for ever.',
  group: 'priors',
  default: true,
} satisfies Option;

export const lagsOption = {
  kind: 'number',
  label: 'Lags',
  help: 'How many past values explain the present one. With 0, each regime is a level plus noise.',
  whole: true,
  min: 0,
  max: 24,
  default: 1,
} satisfies Option;

/** A value as the form words it. */
export function describeValue(option: Option, value: OptionValue): string {
  if (option.kind === 'choice') return option.choices[String(value)] ?? String(value);
  if (option.kind === 'flag') return value ? 'yes' : 'no';
  if (option.kind === 'number') return String(value ?? option.whenEmpty);
  return [value].flat().join(', ') || 'none';
}

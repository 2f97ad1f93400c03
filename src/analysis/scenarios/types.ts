import type { Quantiles } from '../../forecast/prediction.ts';
import type { Frequency } from '../../series/series.ts';
import type { Spec, SpecInput } from '../spec/spec.ts';

/** With the baseline, more would not be told apart on one chart. */
export const mostScenarios = 6;

/** A named set of assumptions about the periods after the data. Values are in the units of the series as modelled. */
export interface NamedScenario {
  /** What the user calls it. */
  name: string;
  /** Each predictor's values after the data, in order. */
  predictors?: { name: string; values: number[] }[];
  /** From this date on, the series is centred on this value. */
  target?: { date: string; value: number };
  /** An amount that is added at this date alone. */
  oneOff?: { date: string; value: number };
  /** A date on which a new regime begins. */
  breakDate?: string;
  /** Whether there is no new break, apart from any that is announced. */
  noNewBreaks?: boolean;
}

export interface ScenariosInput {
  /** The fit whose forecast is the baseline. */
  spec: SpecInput;
  scenarios: NamedScenario[];
}

/** One period of a forecast: its median, and the ends of its intervals, named as in a fit's forecast. */
export interface ScenarioStep extends Quantiles {
  /** The period. */
  date: string;
}

export interface Projection {
  /** One step for each period of the horizon. */
  forecast: ScenarioStep[];
  /** The same in the units from before a transform, where it can be had. */
  original?: ScenarioStep[];
}

/** What came of one scenario: a forecast, or the reason for none. */
export interface ScenarioOutcome extends Partial<Projection> {
  /** The scenario as it was given. */
  scenario: NamedScenario;
  /** Why there is no forecast, and the way out. */
  refusal?: string;
  /** The id of a model that can take what was refused. */
  suggestedModel?: string;
  /** How the assumptions were applied, where that is not plain. */
  notes: string[];
  /** Reasons to doubt this forecast that the baseline does not share. */
  warnings: string[];
}

/** The latest values of a series. */
export interface History {
  /** Their dates. */
  dates: string[];
  /** The value at each; null where it is missing. */
  values: (number | null)[];
}

/** Forecasts under several sets of assumptions, beside the fit's own. */
export interface ScenarioForecasts extends History {
  /** The baseline's settings, with every default filled in. */
  spec: Spec;
  /** False while some scenarios are still to come. */
  final: boolean;
  /** The series' name. */
  name: string;
  /** The unit that the file's cells carry. */
  units?: string;
  /** How often the series is observed. */
  frequency: Frequency;
  /** Whether the values were modelled as counts. */
  isCounts: boolean;
  /** The latest values from before a transform. */
  originalHistory?: History;
  /** The fit's own forecast. */
  baseline: Projection;
  /** The scenarios, in the order given. */
  outcomes: ScenarioOutcome[];
  /** What the baseline takes as given. */
  notes: string[];
  /** The time spent computing. */
  seconds: number;
}

/** A fit's settings less those that add to its result and leave its forecast alone. */
export const withoutFollowUps = (spec: SpecInput): SpecInput =>
  Object.fromEntries(Object.entries(spec).filter(([name]) => !['sensitivity', 'realTime', 'baiPerron'].includes(name)));

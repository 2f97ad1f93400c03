// From a scenario's plain fields to the options of a model, and to what is left to do to its forecast.
import { splitPair } from '../../models/options/entries.ts';
import type { OptionValues } from '../../models/options/options.ts';
import { futureLabels, futureTimes, rowOfDate, spanOfDate } from '../../series/calendar.ts';
import { Refusal } from '../../series/refusal.ts';
import type { Series } from '../../series/series.ts';
import type { Spec } from '../spec/spec.ts';
import { completeSpec, findModel } from '../spec/validate.ts';
import type { NamedScenario } from './types.ts';

/** An assumption that another model can take. */
export class ModelRefusal extends Refusal {
  readonly suggestedModel: string;

  constructor(reason: string, suggestedModel: string) {
    super(`${reason} The model “${findModel(suggestedModel).name}” can.`);
    this.suggestedModel = suggestedModel;
  }
}

/** A value at a step of the forecast, from 0. */
export interface AtStep {
  step: number;
  value: number;
}

export interface ScenarioPlan {
  spec: Spec;
  /** These two are present where the model has no option for them. */
  target?: AtStep;
  oneOff?: AtStep;
  notes: string[];
}

function placeOf(what: string, date: string, series: Series, horizon: number): { step: number; label: string } {
  const { frequency, times } = series;
  const [ahead, labels] = [futureTimes(series, horizon), futureLabels(series, horizon)];
  const [start] = spanOfDate(series, date);
  if (start <= times[times.length - 1])
    throw new Refusal(`The ${what} at ${date} is not after the data. Choose a date from ${labels[0]} on.`);
  if (start > ahead[horizon - 1] && date !== labels[horizon - 1])
    throw new Refusal(
      `The ${what} at ${date} is beyond the forecast, which ends at ${labels[horizon - 1]}. Lengthen the horizon, or choose an earlier date.`,
    );
  const step = start < ahead[0] ? 0 : rowOfDate({ frequency, times: Float64Array.from(ahead) }, date);
  return { step, label: labels[step] };
}

/** The automatic model is the structural one with every choice left open, and only that one has options for the future. */
function withFutureOptions(spec: Spec): Spec {
  if (spec.model !== 'auto') return spec;
  const { period, ...given } = spec.options;
  const seasons = period ? ['automatic', String(period)] : ['automatic'];
  return completeSpec({ ...spec, model: 'structural', options: { ...given, seasons } });
}

/** The first of these list options that the model has and heeds. */
function listOption({ model, options }: Spec, ...names: string[]): string | undefined {
  const table = findModel(model).options;
  return names.find((name) => table[name]?.kind === 'list' && table[name].appliesWhen?.(options) !== false);
}

export function planScenario(scenario: NamedScenario, baseline: Spec, series: Series): ScenarioPlan {
  const { predictors = [], breakDate } = scenario;
  const { horizon } = baseline;
  const spec = predictors.length > 0 || breakDate !== undefined ? withFutureOptions(baseline) : baseline;
  const options: OptionValues = { ...spec.options };
  const plan: ScenarioPlan = { spec: { ...spec, options }, notes: [] };
  const entriesOf = (option: string) => options[option] as string[];
  const cannot = (what: string) =>
    new ModelRefusal(`With these settings the model “${findModel(spec.model).name}” cannot take ${what}.`, 'auto');

  for (const { name, values } of predictors) {
    if (!series.predictors.some((predictor) => predictor.name === name))
      throw new Refusal(
        `“${name}” is not a predictor of this fit. Make it one, or take its values out of the scenario.`,
      );
    if (!listOption(spec, 'predictorFuture')) throw cannot('a predictor’s future values');
    const others = entriesOf('predictorFuture').filter((entry) => splitPair(entry).key !== name);
    options.predictorFuture = [...others, `${name}=${values.join(' ')}`];
    if (values.length > horizon)
      plan.notes.push(`The forecast reaches only the first ${horizon} of the values of “${name}”.`);
  }

  if (breakDate !== undefined) {
    const option = listOption(spec, 'announcedBreaks', 'knownBreaks');
    if (!option) throw cannot('a known future break');
    options[option] = [...new Set([...entriesOf(option), placeOf('break', breakDate, series, horizon).label])];
    plan.notes.push(
      'The break’s size and direction are left to the model’s prior, which can make the interval very wide.',
    );
  }

  for (const [field, option, what] of [
    ['target', 'target', 'target'],
    ['oneOff', 'effects', 'one-off effect'],
  ] as const) {
    const assumed = scenario[field];
    if (!assumed) continue;
    const { step, label } = placeOf(what, assumed.date, series, horizon);
    // The model's own options are in the series' units, so they hold only on the raw scale.
    if (listOption(spec, option) && (options.scale ?? 'raw') === 'raw')
      options[option] = [...entriesOf(option), `${label}=${assumed.value}`];
    else plan[field] = { step, value: assumed.value };
  }
  return plan;
}

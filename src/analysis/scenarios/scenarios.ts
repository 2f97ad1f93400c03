import { quantilesBy } from '../../forecast/prediction.ts';
import { isRefusal, Refusal } from '../../series/refusal.ts';
import type { Series } from '../../series/series.ts';
import { historyFor } from '../findings/forecast.ts';
import { finalResult } from '../fit/analyse.ts';
import type { TaskRunner } from '../run/tasks.ts';
import type { Spec } from '../spec/spec.ts';
import { completeSpec } from '../spec/validate.ts';
import type { ForecastStep, Result } from '../summary/result.ts';
import { ModelRefusal, planScenario } from './assumptions.ts';
import { shifted } from './shifts.ts';
import {
  mostScenarios,
  withoutFollowUps,
  type NamedScenario,
  type Projection,
  type ScenarioForecasts,
  type ScenarioOutcome,
  type ScenariosInput,
} from './types.ts';

type Forecasts = Pick<Result, 'forecast' | 'forecastWithoutBreaks'>;
export type ScenarioFit = Forecasts & Pick<Result, 'original' | 'warnings' | 'forecastAssumptions'>;

export interface ScenarioOptions {
  signal?: AbortSignal;
  onProgress?(progress: { fraction: number; name: string }): void;
  /** A final fit of this same series. If its settings are the baseline's, that is not fitted again. */
  fitted?: Result;
  /** Fits of this same series for earlier scenarios. New ones are added to it. */
  remembered?: Map<string, ScenarioFit>;
}

const keyOf = (spec: Spec) => JSON.stringify(completeSpec(withoutFollowUps(spec)));

function projectionOf(fit: ScenarioFit, noNewBreaks = false): Projection {
  const brief = (step: ForecastStep) => ({ date: step.date, ...quantilesBy((_, name) => step[name] ?? NaN) });
  const stepsOf = ({ forecast, forecastWithoutBreaks }: Forecasts) =>
    ((noNewBreaks && forecastWithoutBreaks) || forecast).map(brief);
  return { forecast: stepsOf(fit), ...(fit.original && { original: stepsOf(fit.original) }) };
}

async function outcomeOf(
  scenario: NamedScenario,
  baseline: Result,
  series: Series,
  fitOf: (spec: Spec) => Promise<ScenarioFit>,
): Promise<ScenarioOutcome> {
  const plan = planScenario(scenario, baseline.spec, series);
  const fit = await fitOf(plan.spec);
  const projection = projectionOf(fit, scenario.noNewBreaks);
  const { forecast, notes, warnings } = shifted(projection.forecast, plan, baseline);
  const isUnchanged = JSON.stringify(forecast) === JSON.stringify(projectionOf(baseline).forecast);
  const isAboutPredictor = (sentence: string) =>
    scenario.predictors?.some(({ name }) => sentence.includes(`“${name}”`));
  return {
    scenario,
    forecast,
    // A shift of each period says nothing of whole paths, from which the original units come.
    ...(projection.original && !plan.target && !plan.oneOff && { original: projection.original }),
    notes: [
      ...(fit.forecastAssumptions ?? []).filter(isAboutPredictor),
      ...plan.notes,
      ...notes,
      ...(scenario.noNewBreaks && !fit.forecastWithoutBreaks ? ['The baseline allows no new break either.'] : []),
      ...(isUnchanged ? ['Its forecast is the same as the baseline’s.'] : []),
    ],
    warnings: [...fit.warnings.filter((warning) => !baseline.warnings.includes(warning)), ...warnings],
  };
}

function refusedOutcome(scenario: NamedScenario, error: unknown): ScenarioOutcome {
  const { message } = Object(error) as Error;
  return {
    scenario,
    refusal: isRefusal(error) ? message : `The fit failed: ${message}`,
    ...(error instanceof ModelRefusal && { suggestedModel: error.suggestedModel }),
    notes: [],
    warnings: [],
  };
}

/** The forecasts as each scenario finishes. One that is refused stops no other. */
export async function* forecastScenarios(
  runner: TaskRunner,
  { spec: given, scenarios }: ScenariosInput,
  series: Series,
  { signal, onProgress, fitted, remembered = new Map() }: ScenarioOptions = {},
): AsyncGenerator<ScenarioForecasts> {
  if (scenarios.length < 1 || scenarios.length > mostScenarios)
    throw new Refusal(`Give from 1 to ${mostScenarios} scenarios, not ${scenarios.length}.`);
  const began = performance.now();
  const spec = completeSpec(withoutFollowUps(given));
  // A result that release 0.2.0 kept lacks some of the intervals.
  const isFitted = fitted?.forecast[0].lower95 !== undefined && keyOf(fitted.spec) === keyOf(spec);
  const baseline = isFitted ? { ...fitted, spec } : await finalResult(runner, spec, series, { signal });

  async function fitOf(own: Spec): Promise<ScenarioFit> {
    const key = keyOf(own);
    if (key === keyOf(spec)) return baseline;
    const { forecast, forecastWithoutBreaks, original, warnings, forecastAssumptions } =
      remembered.get(key) ?? (await finalResult(runner, own, series, { signal }));
    const fit = { forecast, forecastWithoutBreaks, original, warnings, forecastAssumptions };
    remembered.set(key, fit);
    return fit;
  }

  const { name, units, frequency, isCounts, original } = baseline;
  const history = historyFor(spec.horizon);
  const common = {
    ...{ spec, name, ...(units && { units }), frequency, isCounts },
    ...{ dates: baseline.dates.slice(-history), values: baseline.values.slice(-history) },
    ...(original && { originalHistory: { dates: original.dates, values: original.values } }),
    baseline: projectionOf(baseline),
    notes: baseline.forecastAssumptions ?? [],
  };
  let outcomes: ScenarioOutcome[] = [];
  for (const scenario of scenarios) {
    onProgress?.({ fraction: outcomes.length / scenarios.length, name: scenario.name });
    const outcome = await outcomeOf(scenario, baseline, series, fitOf).catch((error: unknown) =>
      refusedOutcome(scenario, error),
    );
    signal?.throwIfAborted();
    outcomes = [...outcomes, outcome];
    yield {
      ...common,
      outcomes,
      final: outcomes.length === scenarios.length,
      seconds: (performance.now() - began) / 1000,
    };
  }
}

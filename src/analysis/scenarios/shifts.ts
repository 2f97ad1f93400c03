// A target or a one-off effect, for a model that has no option for it: the forecast is moved, and keeps its spread.
import { quantilesBy } from '../../forecast/prediction.ts';
import { mean } from '../../math/summary.ts';
import { Refusal } from '../../series/refusal.ts';
import type { Result } from '../summary/result.ts';
import { ModelRefusal, type AtStep, type ScenarioPlan } from './assumptions.ts';
import type { ScenarioStep } from './types.ts';

const movedBy = (step: ScenarioStep, amount: number): ScenarioStep => ({
  date: step.date,
  ...quantilesBy((_, name) => step[name] + amount),
});

/** A seasonal forecast moves as one, so that it keeps its pattern. */
function ontoTarget(forecast: ScenarioStep[], { step: first, value }: AtStep, isSeasonal: boolean): ScenarioStep[] {
  const average = mean(forecast.slice(first).map(({ median }) => median));
  return forecast.map((step, index) =>
    index < first ? step : movedBy(step, value - (isSeasonal ? average : step.median)),
  );
}

function boundWarnings(before: ScenarioStep[], after: ScenarioStep[], { values, spec }: Result): string[] {
  const { lowerBound, upperBound } = spec.options;
  const isNeverNegative = !values.some((value) => value !== null && value < 0);
  const least = typeof lowerBound === 'number' ? lowerBound : isNeverNegative ? 0 : -Infinity;
  const most = typeof upperBound === 'number' ? upperBound : Infinity;
  const crosses = (isOut: (step: ScenarioStep) => boolean) => after.some(isOut) && !before.some(isOut);
  const crossings = [
    crosses(({ lower }) => lower < least) && `below ${least}`,
    crosses(({ upper }) => upper > most) && `above ${most}`,
  ];
  return crossings.flatMap((side) =>
    side ? `The moved forecast reaches ${side}, where the series has never been.` : [],
  );
}

export function shifted(forecast: ScenarioStep[], { target, oneOff }: ScenarioPlan, baseline: Result) {
  const notes: string[] = [];
  let moved = forecast;
  if (target) {
    if (baseline.isCounts || new Set(baseline.values.filter((value) => value !== null)).size <= 2)
      throw new ModelRefusal(
        'A forecast of counts cannot take a target, since its spread depends on its level.',
        'maheu-song',
      );
    const isSeasonal = baseline.exhibits.some(({ id }) => id.startsWith('season'));
    moved = ontoTarget(moved, target, isSeasonal);
    notes.push(
      isSeasonal
        ? 'The forecast is moved by one amount, so that it averages the target from that date to its end. It keeps its seasons, trend and spread.'
        : 'The forecast is moved onto the target and keeps its spread, which is cautious if the target holds.',
    );
  }
  if (oneOff) {
    if (baseline.isCounts && !Number.isInteger(oneOff.value))
      throw new Refusal(`A one-off effect on counts must be a whole number, not ${oneOff.value}.`);
    moved = moved.with(oneOff.step, movedBy(moved[oneOff.step], oneOff.value));
  }
  return { forecast: moved, notes, warnings: boundWarnings(forecast, moved, baseline) };
}

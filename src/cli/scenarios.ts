import { finalOf } from '../analysis/run/run.ts';
import { forecastScenarios } from '../analysis/scenarios/scenarios.ts';
import type { ScenarioForecasts } from '../analysis/scenarios/types.ts';
import type { Result } from '../analysis/summary/result.ts';
import type { SeriesChoices } from '../import/choices.ts';
import { seriesIdentity } from '../publish/presentation.ts';
import { fingerprint } from '../publish/stored/config.ts';
import type { Series } from '../series/series.ts';
import type { CommandContext } from './context.ts';
import { safeText } from './text.ts';

const identityOf = (choices: SeriesChoices) => fingerprint(seriesIdentity(choices.column ?? '', choices));

/** A project's scenarios beside this fit. Their values mean nothing for another series, which the flags may have picked. */
export async function scenariosOfProject(
  { pool, input: { config }, show }: CommandContext,
  fitted: Result,
  series: Series,
): Promise<ScenarioForecasts | undefined> {
  if (!config?.scenarios?.length) return undefined;
  if (identityOf(config.spec.series) !== identityOf(fitted.spec.series)) {
    console.error(
      safeText([`The project’s scenarios are left out, since they were not written for “${fitted.name}”.`]),
    );
    return undefined;
  }
  return finalOf(
    forecastScenarios(pool, { spec: fitted.spec, scenarios: config.scenarios }, series, {
      fitted,
      onProgress: ({ name }) => show(`Scenario: ${name}`),
    }),
  );
}

import { mkdir, readdir, writeFile } from 'node:fs/promises';
import { dirname, join } from 'node:path';
import type { Backtest } from '../analysis/backtest/types.ts';
import type { Comparison } from '../analysis/compare/types.ts';
import type { Effect } from '../analysis/effect/types.ts';
import type { Scan } from '../analysis/scan/types.ts';
import type { ScenarioForecasts } from '../analysis/scenarios/types.ts';
import { completeSpec } from '../analysis/spec/validate.ts';
import type { Result } from '../analysis/summary/result.ts';
import type { SeriesChoices } from '../import/choices.ts';
import { predictorOptions } from '../models/options/predictors.ts';
import { showEffect, type ShownEffect } from '../publish/effect/shown-effect.ts';
import { withChange, type Presentation } from '../publish/presentation.ts';
import { scanCaption } from '../publish/scan/caption.ts';
import type { Publication } from '../publish/sections.ts';
import { editedCaption, showResult, subjectOf, type Caption, type ShownResult } from '../publish/shown-result.ts';
import { projectEnding, type AnalysisConfig } from '../publish/stored/config.ts';
import { writeProject } from '../publish/stored/project.ts';
import { Refusal } from '../series/refusal.ts';
import { fileRefusal, type Input } from './input.ts';

export interface OutputFlags {
  out?: string;
  overwrite?: boolean;
}

/** Asked before the work, which may be long. */
export async function requireRoom({ out, overwrite }: OutputFlags): Promise<void> {
  if (out === undefined) return;
  if (out === '') throw new Refusal('--out takes the name of a folder.');
  const names = await readdir(out).catch((error: NodeJS.ErrnoException) => {
    if (error.code === 'ENOENT') return [];
    throw fileRefusal('write to', out, error);
  });
  if (names.length > 0 && !overwrite)
    throw new Refusal(
      `The folder “${out}” is not empty. Name another, or add --overwrite to replace files of the same names.`,
    );
}

export async function writeFiles(folder: string, files: Record<string, string>): Promise<void> {
  try {
    for (const [name, contents] of Object.entries(files)) {
      await mkdir(dirname(join(folder, name)), { recursive: true });
      await writeFile(join(folder, name), contents);
    }
  } catch (error) {
    throw fileRefusal('write to', folder, error);
  }
}

type Found =
  | { result: Result; scenarios?: ScenarioForecasts }
  | { backtest: Backtest }
  | { comparison: Comparison }
  | { effect: Effect }
  | FoundScan;

/** `first` reads one of its series alone. */
type FoundScan = { scan: Scan; first: SeriesChoices };

/** The project's own fit stays on its series. A new project's is on the scan's first. */
function scanConfig({ scan, first }: FoundScan, { data, config }: Input): AnalysisConfig {
  const { version, series, seed, ...settings } = scan.spec;
  const base = config ?? { name: data.name, spec: completeSpec({ series: first }) };
  const { column, filter = {}, predictors } = base.spec.series;
  const { by } = settings;
  const label = by !== undefined && by in filter && { filter: { ...series.filter, [by]: filter[by] } };
  const own = { ...series, ...(by === undefined && { column }), ...label, predictors };
  return { ...base, spec: { ...base.spec, version, series: own, seed }, scan: settings };
}

/** The project's own fit keeps its predictors, and their options while the model is the same. */
function effectConfig({ spec }: Effect, { data, config }: Input): AnalysisConfig {
  const { version, series, model, options, seed, force = false, ...settings } = spec;
  const { predictors: controls = [], ...choices } = series;
  const base = config ?? { name: data.name, spec: completeSpec({ model }) };
  const ofPredictors = Object.entries(model === base.spec.model ? base.spec.options : {}).filter(
    ([name]) => name in predictorOptions(),
  );
  const shared = {
    version,
    series: { ...choices, predictors: base.spec.series.predictors },
    model,
    options: { ...options, ...Object.fromEntries(ofPredictors) },
    seed,
    force,
  };
  return { ...base, spec: { ...base.spec, ...shared }, effect: { ...settings, controls } };
}

/** The settings that repeat what was found, laid over those of the project that it came from, if any. */
function configOf(found: Found, { data, config }: Input): AnalysisConfig {
  if ('effect' in found) return effectConfig(found.effect, { data, config });
  if ('scan' in found) return scanConfig(found, { data, config });
  const base = config ?? { name: data.name, spec: completeSpec({}) };
  if ('result' in found) return { ...base, spec: found.result.spec };
  if ('comparison' in found) {
    const { entries, ...shared } = found.comparison.spec;
    return { ...base, spec: { ...base.spec, ...shared }, comparison: { entries } };
  }
  const { version, series, seed, ...backtest } = found.backtest.spec;
  return { ...base, spec: { ...base.spec, version, series, seed }, backtest };
}

/** A result under the edits of the project that it came from, if any. */
export const shownFrom = (result: Result, { data, config }: Input): ShownResult =>
  showResult(result, subjectOf(data, result.name, result.spec.series, result.units), config?.presentation);

export const shownEffectFrom = (effect: Effect, { data, config }: Input): ShownEffect =>
  showEffect(effect, subjectOf(data, effect.name, effect.spec.series, effect.units), config?.presentation);

/** The input as a project, with a change to how this result is presented. */
export function withPresentation({ data, config }: Input, result: Result, change: Presentation): Input {
  const base = config ?? { name: data.name, spec: result.spec };
  const { series } = subjectOf(data, result.name, result.spec.series);
  return { data, config: { ...base, presentation: withChange(base.presentation, series, change) } };
}

function answerOf(found: Found): Result | Effect | Scan | Backtest | Comparison {
  if ('scan' in found) return found.scan;
  if ('result' in found) return found.result;
  if ('effect' in found) return found.effect;
  return 'backtest' in found ? found.backtest : found.comparison;
}

function partsOf(found: Found, input: Input): Partial<Publication> {
  if ('result' in found) return { shown: shownFrom(found.result, input), scenarios: found.scenarios };
  if ('scan' in found) return { scan: found.scan };
  return 'effect' in found ? { effect: shownEffectFrom(found.effect, input) } : found;
}

function captionOf(answer: ReturnType<typeof answerOf>, { data, config }: Input, units?: string): Caption {
  if ('commonBreaks' in answer) return scanCaption(data, answer, config?.presentation);
  const subject = subjectOf(data, answer.name, answer.spec.series, 'units' in answer ? answer.units : units);
  return editedCaption(subject, config?.presentation);
}

/** What the page publishes, with the JSON and a project file. `units` are the series', for an answer that holds none. */
export async function publish(folder: string, found: Found, input: Input, units?: string): Promise<void> {
  const { publishedFiles } = await import('../publish/folder.ts');
  const answer = answerOf(found);
  await writeFiles(folder, {
    ...(await publishedFiles({
      caption: captionOf(answer, input, units),
      fileName: input.data.name,
      exportSize: input.config?.presentation?.exportSize,
      ...partsOf(found, input),
    })),
    'result.json': JSON.stringify(answer),
    [`analysis${projectEnding}`]: writeProject(configOf(found, input), input.data),
  });
}

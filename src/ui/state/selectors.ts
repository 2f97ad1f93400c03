import { specDefaults } from '../../analysis/spec/spec.ts';
import type { Publication } from '../../publish/sections.ts';
import {
  backtestInputOf,
  comparisonInputOf,
  fingerprint,
  type AnalysisConfig,
  type DraftSpec,
} from '../../publish/stored/config.ts';
import { formatCount } from '../../publish/text/numbers.ts';
import type { Inputs, State, ContestKind } from './state.ts';

export const specOf = ({ settings, choices }: Inputs): DraftSpec => ({ version: 1, series: choices, ...settings });

export function configOf(state: State): AnalysisConfig {
  const { name, backtestSettings: backtest, compared: entries, edits: presentation } = state;
  return {
    name,
    spec: specOf(state),
    backtest,
    comparison: entries.length > 0 ? { entries } : undefined,
    presentation,
  };
}

export function inputsIn({ spec, backtest, comparison, presentation }: AnalysisConfig): Inputs {
  const { series, model, options, seed, horizon, minIterations, maxIterations, sensitivity, realTime, force } = spec;
  return {
    choices: series,
    settings: { model, options, seed, horizon, minIterations, maxIterations, sensitivity, realTime, force },
    backtestSettings: backtest,
    compared: comparison?.entries ?? [],
    edits: presentation,
  };
}

/** Tells whether a result answers the inputs as they stand. */
export function inputFingerprint(kind: 'fit' | ContestKind, inputs: Inputs): string {
  const { source, backtestSettings, compared } = inputs;
  const spec = specOf(inputs);
  const byKind = {
    fit: spec,
    backtest: backtestSettings && backtestInputOf(spec, backtestSettings),
    comparison: comparisonInputOf(spec, compared),
  };
  return fingerprint([byKind[kind], source?.demo?.sample]);
}

export const isContestStale = (kind: ContestKind, state: State): boolean =>
  state[kind].shown !== undefined && state[kind].shown.asked !== inputFingerprint(kind, state);

/** Only what answers the controls as they stand is published. Undefined if nothing does. */
export function publicationOf(state: State): Publication | undefined {
  const shown = state.isStale ? undefined : state.shown;
  const backtest = isContestStale('backtest', state) ? undefined : state.backtest.shown;
  const comparison = isContestStale('comparison', state) ? undefined : state.comparison.shown;
  const caption = (shown ?? backtest ?? comparison)?.caption;
  if (!caption || !state.source) return undefined;
  return {
    caption,
    fileName: state.source.fileName,
    shown,
    backtest: backtest?.found,
    comparison: comparison?.found,
    exportSize: state.edits?.exportSize,
  };
}

/** What a spec asks for beyond an ordinary fit, in words. */
export function expensiveSettings({
  minIterations = 0,
  maxIterations,
  sensitivity,
  realTime,
  force,
}: DraftSpec): string[] {
  const isLong = minIterations > specDefaults.minIterations || maxIterations > specDefaults.maxIterations;
  return [
    isLong && `up to ${formatCount(Math.max(minIterations, maxIterations))} iterations a chain`,
    force && 'a model that is slow on so long a series',
    sensitivity && 'refits under other priors',
    realTime && 'a refit at each past date',
  ].flatMap((description) => description || []);
}

import type { BacktestInput } from '../../analysis/backtest/types.ts';
import type { ComparisonInput } from '../../analysis/compare/types.ts';
import type { EffectInput } from '../../analysis/effect/types.ts';
import type { ScanInput } from '../../analysis/scan/types.ts';
import { withoutFollowUps, type ScenariosInput } from '../../analysis/scenarios/types.ts';
import { specDefaults } from '../../analysis/spec/spec.ts';
import { showEffect } from '../../publish/effect/shown-effect.ts';
import type { Publication } from '../../publish/sections.ts';
import {
  backtestInputOf,
  comparisonInputOf,
  effectInputOf,
  fingerprint,
  scanInputOf,
  type AnalysisConfig,
  type DraftSpec,
} from '../../publish/stored/config.ts';
import { formatCount } from '../../publish/text/numbers.ts';
import { showsScan, studyKinds, type Inputs, type State, type StudyKind } from './state.ts';

export const specOf = ({ settings, choices }: Inputs): DraftSpec => ({ version: 1, series: choices, ...settings });

export function configOf(state: State): AnalysisConfig {
  const {
    name,
    backtestSettings: backtest,
    compared: entries,
    effectSettings: effect,
    scanSettings: scan,
    namedScenarios,
    edits: presentation,
  } = state;
  return {
    name,
    spec: specOf(state),
    backtest,
    comparison: entries.length > 0 ? { entries } : undefined,
    effect,
    scan,
    scenarios: namedScenarios.length > 0 ? namedScenarios : undefined,
    presentation,
  };
}

export function inputsIn({
  spec,
  backtest,
  comparison,
  effect,
  scan,
  scenarios,
  presentation,
}: AnalysisConfig): Inputs {
  const { series, model, options, seed, horizon, minIterations, maxIterations, sensitivity, realTime, force } = spec;
  const { baiPerron } = spec;
  return {
    choices: series,
    settings: {
      ...{ model, options, seed, horizon, minIterations, maxIterations, sensitivity, realTime, force },
      ...(baiPerron !== undefined && { baiPerron }),
    },
    backtestSettings: backtest,
    compared: comparison?.entries ?? [],
    effectSettings: effect,
    scanSettings: scan,
    namedScenarios: scenarios ?? [],
    edits: presentation,
  };
}

export interface StudyInputs {
  backtest: BacktestInput;
  comparison: ComparisonInput;
  effect: EffectInput;
  scan: ScanInput;
  scenarios: ScenariosInput;
}

/** What each study would be given. Undefined while it has no settings. */
export const studyInputs: { [Kind in StudyKind]: (inputs: Inputs) => StudyInputs[Kind] | undefined } = {
  backtest: (inputs) => inputs.backtestSettings && backtestInputOf(specOf(inputs), inputs.backtestSettings),
  comparison: (inputs) => comparisonInputOf(specOf(inputs), inputs.compared),
  effect: (inputs) => (inputs.effectSettings?.date ? effectInputOf(specOf(inputs), inputs.effectSettings) : undefined),
  scan: (inputs) => inputs.scanSettings && scanInputOf(specOf(inputs), inputs.scanSettings),
  scenarios: (inputs) =>
    inputs.namedScenarios.length > 0
      ? { spec: withoutFollowUps(specOf(inputs)), scenarios: inputs.namedScenarios }
      : undefined,
};

/** Tells whether a result answers the inputs as they stand. */
export function inputFingerprint(kind: 'fit' | StudyKind, inputs: Inputs): string {
  return fingerprint([kind === 'fit' ? specOf(inputs) : studyInputs[kind](inputs), inputs.source?.demo?.sample]);
}

export const isStudyStale = (kind: StudyKind, state: State): boolean =>
  state[kind].shown !== undefined && state[kind].shown.asked !== inputFingerprint(kind, state);

/**
 * Only what answers the controls as they stand is published. Undefined if nothing does.
 * A scan on screen is published alone, or the series that was last open would head its report.
 */
export function publicationOf(state: State): Publication | undefined {
  const isScanAlone = showsScan(state);
  const shown = state.isStale || isScanAlone ? undefined : state.shown;
  const current = <Kind extends StudyKind>(kind: Kind): State[Kind]['shown'] =>
    isStudyStale(kind, state) || (isScanAlone && kind !== 'scan') ? undefined : state[kind].shown;
  const caption = (shown ?? studyKinds.map(current).find(Boolean))?.caption;
  if (!caption || !state.source) return undefined;
  const effect = current('effect');
  return {
    caption,
    fileName: state.source.fileName,
    shown,
    backtest: current('backtest')?.found,
    comparison: current('comparison')?.found,
    effect: effect && showEffect(effect.found, effect.subject, state.edits),
    scan: current('scan')?.found,
    scenarios: current('scenarios')?.found,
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

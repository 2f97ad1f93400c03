// A stored result is shown only if it has the shape that this release draws. Otherwise it is computed again.
// The types make a new field of a result an error here until it is checked too.
import { z } from 'zod';
import type { Backtest } from '../../analysis/backtest/types.ts';
import type { Comparison } from '../../analysis/compare/types.ts';
import type { Effect } from '../../analysis/effect/types.ts';
import type { Scan } from '../../analysis/scan/types.ts';
import type { ScenarioForecasts } from '../../analysis/scenarios/types.ts';
import type { Finding, Result } from '../../analysis/summary/result.ts';
import type { Curve, Exhibit } from '../../models/exhibit.ts';
import { frequencies } from '../../series/series.ts';
import { setRelease, releaseOf } from '../version.ts';
import { backtestShape, scanSettings, storedFormatParser, storedScenario, storedSpec } from './schema.ts';

const [text, number, flag] = [z.string(), z.number(), z.boolean()];
const word = <Word extends string>() => z.custom<Word>((value) => typeof value === 'string');
/** Quicker than a schema for each of a long series' values. */
const listOf = <Item>(fits: (item: unknown) => boolean) =>
  z.custom<Item[]>((value) => Array.isArray(value) && value.every(fits));
const numbers = listOf<number>(Number.isFinite);
const nullableNumbers = listOf<number | null>((item) => item === null || Number.isFinite(item));
const texts = listOf<string>((item) => typeof item === 'string');
const each = <Name extends string, Schema>(schema: Schema, ...names: Name[]) =>
  Object.fromEntries(names.map((name) => [name, schema])) as Record<Name, Schema>;
const rows = <Shape extends z.ZodRawShape>(shape: Shape) => z.array(z.object(shape));

const titled = { ...each(text, 'id', 'title', 'help'), view: word<Exhibit['view']>() };
const exhibits = z.array(
  z.discriminatedUnion('kind', [
    z.object({
      ...titled,
      kind: z.literal('table'),
      columns: rows({ label: text, format: z.enum(['text', 'number', 'percent']) }),
      rows: z.array(z.array(z.union([text, number, z.null()]))),
    }),
    z.object({
      ...titled,
      kind: z.literal('chart'),
      x: z.union([texts, numbers]),
      ...each(text, 'xLabel', 'yLabel'),
      yFormat: z.enum(['number', 'percent']),
      curves: rows({
        name: text,
        style: word<Curve['style']>(),
        y: nullableNumbers,
        ...each(numbers.optional(), 'lower', 'upper'),
      }),
    }),
  ]),
);

const estimate = each(number, 'mean', 'lower', 'upper');
const briefStep = { date: text, median: number, ...estimate };
const steps = rows({
  ...briefStep,
  ...each(number, 'lower70', 'upper70', 'lower50', 'upper50', 'breakChance'),
  ...each(number.optional(), 'lower68', 'upper68', 'lower80', 'upper80', 'lower95', 'upper95'),
  meanIsReliable: flag,
  density: z.object({ start: number, step: number, values: numbers }),
});
const percentiles = rows(each(numbers, 'value', 'highest', 'lowest'));
const datedBreak = { ...each(text, 'date', 'from', 'to'), probability: number };
const foundBreak = { ...datedBreak, changes: rows({ id: text, before: number, after: number }) };
const fitted = {
  isCounts: flag,
  logEvidence: z.object({ value: number, se: number, method: text }).optional(),
  breakProbability: numbers,
  breaks: rows(foundBreak),
};
const common = {
  final: flag,
  headline: text,
  name: text,
  ...each(texts, 'dates', 'notes', 'warnings'),
  seconds: number,
};

const fit: z.ZodType<Result> = z.object({
  ...common,
  ...fitted,
  spec: storedSpec.extend({ minIterations: number }),
  units: text.optional(),
  chosen: z.record(text, number),
  findings: rows({ kind: word<Finding['kind']>(), text }),
  choice: z.object({ model: text, options: backtestShape.entries.element.shape.options, features: texts }).optional(),
  frequency: z.enum(frequencies),
  values: nullableNumbers,
  rowsAffectedByMissing: number,
  allowsBreaks: flag,
  breakTracks: rows({ label: text, probability: numbers }),
  breakCount: numbers,
  episodes: rows({
    ...each(text, 'from', 'to', 'recovery'),
    ...each(number, 'length', 'probability', 'before', 'during', 'after'),
  }).optional(),
  recentBreak: z.object({ since: text, probability: number }),
  outliers: rows({ date: text, value: number, probability: number }),
  paths: rows({
    ...each(text, 'id', 'label', 'help'),
    inSeriesUnits: flag,
    ...each(numbers, 'mean', 'lower', 'upper'),
  }).min(1),
  regimes: rows({ from: text, to: text, length: number, estimates: z.record(text, z.object(estimate)) }),
  parameters: z.record(text, z.object({ label: text, sd: number, ...estimate })),
  sampling: z
    .object({
      chains: number,
      iterations: number,
      converged: flag,
      independent: flag.optional(),
      traces: rows({ id: text, iterations: numbers, chains: z.array(numbers) }),
    })
    .optional(),
  forecast: steps.min(1),
  forecastWithoutBreaks: steps.optional(),
  forecastAssumptions: texts.optional(),
  forecastPercentiles: percentiles.optional(),
  original: z
    .object({
      name: text,
      ...each(texts, 'dates', 'notes'),
      values: nullableNumbers,
      forecast: steps.min(1),
      forecastWithoutBreaks: steps.optional(),
      forecastPercentiles: percentiles,
    })
    .optional(),
  baiPerron: z
    .object({
      breaks: rows({ date: text, ...each(text.nullable(), 'from', 'to'), runsOff: flag, agreesWith: text.nullable() }),
      supF: z.object({ statistic: number, pValue: number, date: text }).nullable(),
      candidates: rows({ dates: texts, rss: number, bic: number }),
      ...each(text, 'response', 'earliest', 'latest', 'verdict'),
      ...each(texts, 'breaking', 'fixed', 'notes'),
      ...each(number, 'rows', 'shortestRegime'),
      robust: flag,
    })
    .optional(),
  baiPerronRefusal: text.optional(),
  forecastScenarios: rows({ label: text, chances: numbers, steps }),
  exhibits,
});

const contestSpec = { version: z.literal(1), series: z.object({}), seed: number, entries: backtestShape.entries };

const comparison: z.ZodType<Comparison> = z.object({
  ...common,
  spec: z.object({ ...contestSpec, ...each(number, 'horizon', 'minIterations', 'maxIterations'), force: flag }),
  fits: rows({ ...fitted, label: text, name: text.optional(), verdict: text, forecast: rows(briefStep) }),
  average: z.object({ breakProbability: numbers, forecast: rows(briefStep) }).optional(),
  exhibits,
});

const scores = each(number, 'count', 'logScore', 'rmsfe', 'mase', 'crps', 'coverage', 'width');
const scored = z.object({ ...each(number, 'point', 'lower', 'upper', 'logScore', 'crps', 'pit'), pointIsMedian: flag });

const backtest: z.ZodType<Backtest> = z.object({
  ...common,
  spec: z.object({ ...backtestShape, ...contestSpec, origin: text }),
  values: nullableNumbers,
  originRows: numbers,
  periodRows: rows({ from: number, to: number }),
  naiveError: number,
  isCounts: flag,
  contestants: rows({
    label: text,
    name: text.optional(),
    forecasts: z.record(text, z.array(scored.nullable())),
    findings: z.array(z.object({ breakRows: numbers, tracked: number, chainsAgreed: flag }).nullable()).optional(),
  }),
  horizons: z.record(text, z.object(scores)),
  standings: rows({
    horizon: number,
    ...each(text, 'from', 'to', 'verdict'),
    rows: rows({ ...scores, label: text, name: text.optional(), logBayesFactor: number }),
  }),
});

const interval = z.object(each(number, 'median', 'lower', 'upper'));
const history = { dates: texts, values: nullableNumbers };
const aboutSeries = { ...history, units: text.optional(), frequency: z.enum(frequencies) };

const effect: z.ZodType<Effect> = z.object({
  ...common,
  ...aboutSeries,
  spec: storedSpec
    .pick({ version: true, series: true, model: true, options: true, seed: true })
    .extend({ date: text, placebos: number })
    .strip(),
  verdict: word<Effect['verdict']>(),
  findings: texts,
  assumption: text,
  change: z.object({ probability: number, nearby: z.object({ date: text, probability: number }).optional() }),
  effect: z.object({
    ...each(text, 'from', 'to'),
    ...each(number, 'periods', 'observed'),
    ...each(interval, 'expected', 'average'),
    ...each(interval.optional(), 'relative', 'cumulative'),
  }),
  counterfactual: rows({
    ...interval.shape,
    date: text,
    observed: number.nullable(),
    ...each(interval.optional(), 'gap', 'cumulative'),
  }),
  controls: rows({ name: text, used: flag, account: text }),
  placebos: rows({ date: text, end: text, average: interval, claimed: flag }),
});

const scenarioSteps = rows({
  ...interval.shape,
  date: text,
  ...each(number, 'lower50', 'lower68', 'lower70', 'lower80', 'lower95'),
  ...each(number, 'upper50', 'upper68', 'upper70', 'upper80', 'upper95'),
}).min(1);

const scenarios: z.ZodType<ScenarioForecasts> = z.object({
  ...aboutSeries,
  ...each(flag, 'final', 'isCounts'),
  spec: storedSpec.extend({ minIterations: number }),
  name: text,
  originalHistory: z.object(history).optional(),
  baseline: z.object({ forecast: scenarioSteps, original: scenarioSteps.optional() }),
  outcomes: rows({
    scenario: storedScenario,
    ...each(scenarioSteps.optional(), 'forecast', 'original'),
    ...each(text.optional(), 'refusal', 'suggestedModel'),
    ...each(texts, 'notes', 'warnings'),
  }),
  notes: texts,
  seconds: number,
});

const scan: z.ZodType<Scan> = z.object({
  spec: scanSettings
    .extend(storedSpec.pick({ version: true, series: true, model: true, options: true, seed: true }).shape)
    .strip(),
  final: flag,
  headline: text,
  frequency: z.enum(frequencies),
  ...each(texts, 'findings', 'dates', 'notes', 'warnings'),
  ...each(number, 'expectedFalse', 'seconds'),
  series: rows({
    name: text,
    ...each(text.optional(), 'units', 'refusal', 'form', 'caveat'),
    status: z.enum(['waiting', 'fitted', 'refused']),
    ...each(number, 'start', 'recentProbability'),
    values: nullableNumbers,
    breakProbability: numbers,
    breaks: rows({ ...foundBreak, what: text, common: number.optional(), ...each(number, 'size', 'probabilityAlone') }),
  }),
  commonProbability: numbers,
  commonBreaks: rows({ ...datedBreak, what: text, members: texts, parts: rows({ probability: number, what: text }) }),
  recent: z.object({ since: text, names: texts, expectedFalse: number }),
});

export interface Results {
  fit: Result;
  comparison: Comparison;
  backtest: Backtest;
  effect: Effect;
  scan: Scan;
  scenarios: ScenarioForecasts;
}

export interface StoredResult<Value> {
  /** The release that computed it. */
  app: string;
  /** The fingerprint of the settings that it answers. */
  asked: string;
  value: Value;
}

const [format, version] = ['breakscope-result', 1];
const schemas = { fit, comparison, backtest, effect, scan, scenarios };
const parse = storedFormatParser(format, 'kept result', { app: text, asked: text, value: z.unknown() }, version);

export const writeResult = (asked: string, value: Results[keyof Results]): unknown => ({
  format,
  version,
  app: releaseOf(value),
  asked,
  value,
});

/** Undefined if it is damaged, or of a shape that this release does not know. */
export function readResult<Kind extends keyof Results>(
  kind: Kind,
  stored: unknown,
): StoredResult<Results[Kind]> | undefined {
  try {
    const kept = parse(stored) as StoredResult<Results[Kind]>;
    schemas[kind].parse(kept.value);
    setRelease(kept.value, kept.app);
    return kept;
  } catch {
    return undefined;
  }
}

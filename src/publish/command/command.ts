import { backtestDefaults, type BacktestInput } from '../../analysis/backtest/types.ts';
import type { ComparisonInput } from '../../analysis/compare/types.ts';
import { effectDefaults, type EffectInput } from '../../analysis/effect/types.ts';
import type { ScanInput } from '../../analysis/scan/types.ts';
import type { Entry } from '../../analysis/spec/entry.ts';
import { specDefaults, type SpecInput } from '../../analysis/spec/spec.ts';
import { defaultModel, models } from '../../models/list.ts';
import type { OptionValues } from '../../models/options/options.ts';
import { seriesFlagWords } from './series-flags.ts';
import { flagText, shellWord } from './shell.ts';

/** `OPTION=VALUE` for each value, and for each entry of a list. */
const settingsOf = (options: OptionValues) =>
  Object.entries(options).flatMap(([name, value]) => {
    const values = [value ?? ''].flat();
    return (values.length ? values : ['']).map((each) => `${name}=${each}`);
  });

export function changedOptions(model: string, options: OptionValues): OptionValues {
  const table = models.find(({ id }) => id === model)?.options;
  return Object.fromEntries(
    Object.entries(options).filter(([name, value]) => JSON.stringify(value) !== JSON.stringify(table?.[name]?.default)),
  );
}

export function modelWords({ model = defaultModel.id, options = {} }: SpecInput): string[] {
  return [
    flagText('model', model),
    ...settingsOf(changedOptions(model, options)).map((setting) => flagText('set', setting)),
  ];
}

const unlessDefault = (name: string, value: string | number | undefined, usual?: string | number) =>
  value === undefined || value === usual ? [] : [flagText(name, value)];

const defaultIterations = (model?: string) =>
  models.find(({ id }) => id === model)?.minIterations ?? specDefaults.minIterations;

const samplingWords = ({ model, horizon, minIterations, maxIterations, force }: SpecInput) => [
  ...unlessDefault('horizon', horizon, specDefaults.horizon),
  ...unlessDefault('min-iterations', minIterations, defaultIterations(model)),
  ...unlessDefault('max-iterations', maxIterations, specDefaults.maxIterations),
  ...(force ? ['--force'] : []),
];

const entrySettings = ({ options, from, label }: Entry) =>
  settingsOf({ ...options, ...(from && { from }), ...(label && { label }) });

const entryWords = (entries: Entry[]) =>
  entries.map((entry) => flagText('against', [entry.model, ...entrySettings(entry)].join(' ')));

/** Flags split their values at “=”, so a few names cannot be written in them. */
function fitsFlags({ series, entries = [] }: SpecInput & { entries?: Entry[] }): boolean {
  const splitsFilter = Object.keys(series?.filter ?? {}).some((name) => name.includes('='));
  return !splitsFilter && !entries.flatMap(entrySettings).some((setting) => /\s[A-Za-z]+=/.test(setting));
}

function commandLine(command: string, file: string, spec: SpecInput, words: string[]): string {
  const { series = {}, seed = specDefaults.seed } = spec;
  const flags = fitsFlags(spec)
    ? [...seriesFlagWords(series), ...words, flagText('seed', seed)]
    : [flagText('spec', JSON.stringify(spec))];
  return ['breakscope', command, shellWord(file.startsWith('-') ? `./${file}` : file), ...flags].join(' ');
}

export function fitCommandLine(file: string, spec: SpecInput): string {
  const followUps = [
    ...(spec.sensitivity ? ['--sensitivity'] : []),
    ...(spec.realTime ? ['--real-time'] : []),
    ...(spec.baiPerron ? [spec.baiPerron === 'robust' ? '--bai-perron-robust' : '--bai-perron'] : []),
  ];
  return commandLine('fit', file, spec, [...modelWords(spec), ...samplingWords(spec), ...followUps]);
}

export function comparisonCommandLine(file: string, spec: ComparisonInput): string {
  return commandLine('compare', file, spec, [...entryWords(spec.entries), ...samplingWords(spec)]);
}

export function backtestCommandLine(file: string, spec: BacktestInput): string {
  return commandLine('backtest', file, spec, [
    ...entryWords(spec.entries),
    ...unlessDefault('origin', spec.origin),
    ...unlessDefault('every', spec.every, backtestDefaults.every),
    ...unlessDefault('horizons', spec.horizons?.join(','), backtestDefaults.horizons.join(',')),
    ...(spec.periods ?? []).map(({ from = '', to = '' }) => flagText('period', `${from}..${to}`)),
    ...unlessDefault('iterations', spec.iterations, backtestDefaults.iterations),
  ]);
}

export function effectCommandLine(file: string, spec: EffectInput): string {
  return commandLine('effect', file, spec, [
    flagText('date', spec.date),
    ...unlessDefault('end', spec.end),
    ...modelWords(spec),
    ...(spec.total === undefined ? [] : [spec.total ? '--total' : '--no-total']),
    ...unlessDefault('placebos', spec.placebos, effectDefaults.placebos),
    ...(spec.force ? ['--force'] : []),
  ]);
}

/** The spec's own column is that of a stacked file's values, and means nothing without `by`. */
export function scanCommandLine(file: string, spec: ScanInput): string {
  const { by, columns = [], series } = spec;
  return commandLine('scan', file, by === undefined ? { ...spec, series: { ...series, column: undefined } } : spec, [
    ...unlessDefault('by', by),
    ...columns.map((name) => flagText('column', name)),
    ...modelWords(spec),
  ]);
}

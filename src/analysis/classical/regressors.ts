// The linear regression that stands for a fitted model.
import { extendBasis } from '../../math/least-squares.ts';
import { mean, range, standardDeviation } from '../../math/summary.ts';
import { onScale } from '../../models/adjusted/transform.ts';
import type { Choice } from '../../models/fit.ts';
import { defaultsOf, type OptionValues } from '../../models/options/options.ts';
import { readPredictors } from '../../models/regression/predictors.ts';
import { trendOnClock } from '../../models/regression/trend.ts';
import { fitStructural } from '../../models/structural/build.ts';
import { structuralOptions, type StructuralOptions } from '../../models/structural/model.ts';
import { sampleOf } from '../../models/structural/sample.ts';
import { readSeasons } from '../../models/structural/seasons/request.ts';
import { columnByRow, harmonicTerm } from '../../models/structural/shared/term.ts';
import { boundsOf } from '../../series/bounds.ts';
import { Refusal } from '../../series/refusal.ts';
import { rawScale, scaleOf, type ScaleId } from '../../series/scales.ts';
import { requireSeason } from '../../series/season.ts';
import type { Column, Series } from '../../series/series.ts';
import { listInWords } from '../../series/words.ts';
import type { Spec } from '../spec/spec.ts';
import { findModel } from '../spec/validate.ts';

export interface FittedModel {
  spec: Spec;
  series: Series;
  choice?: Choice;
  isCounts: boolean;
}

/** What a model's options ask of a regression. */
interface Form {
  scale: ScaleId;
  lags: number;
  trend: boolean;
  /** Of a random walk, the changes are explained, because the theory needs regressors that do not wander. */
  differences: 'none' | 'series' | 'series and predictors';
  seasons: string[];
  options: OptionValues;
}

function namedForm({ model, options: given }: Spec): Form {
  const table = findModel(model).options;
  const options = Object.fromEntries(
    Object.entries(given).filter(([name]) => table[name].appliesWhen?.(given) !== false),
  );
  const walks = model === 'random-walk' || options.unitRoot === true;
  return {
    scale: (options.scale ?? 'raw') as ScaleId,
    lags: Math.max(0, Number(options.lags ?? 0) - Number(walks)),
    trend: options.trend === true,
    differences: walks ? 'series' : 'none',
    seasons: (options.seasons ?? []) as string[],
    options,
  };
}

/** `structural` keeps no record of its leading form, so its forms are weighed again. */
function leadingForm({ spec, series, choice }: FittedModel): Form {
  const context = { horizon: spec.horizon, rowOf: () => 0 };
  const leading = choice ?? fitStructural(series, spec.options as StructuralOptions, context).leading;
  const options = { ...defaultsOf(structuralOptions), ...spec.options, ...leading.options } as StructuralOptions;
  const { family, scale, trend, memory, seasons } = options;
  const ownScale = scale === 'automatic' ? (family === 'counts' && trend === 'straight' ? 'log' : 'raw') : scale;
  return {
    scale: trend === 'linear' ? 'raw' : ownScale,
    lags: Number(memory === 'fading'),
    trend: trend !== 'none' && memory !== 'lasting',
    differences: memory === 'lasting' ? 'series and predictors' : 'none',
    seasons: seasons.filter((season) => season !== 'automatic'),
    options,
  };
}

const lagged = (values: Float64Array, lag: number) => values.map((_, row) => values[row - lag] ?? NaN);
const changes = (values: Float64Array) => values.map((value, row) => value - values[row - 1]);

/** The options of the structural model stand in for those that a model lacks. */
const withDefaults = (options: OptionValues) =>
  ({ ...defaultsOf(structuralOptions), assumeBounds: false, clock: 'rows', ...options }) as StructuralOptions;

function breakingColumns(series: Series, response: Float64Array, form: Form): Column[] {
  const { lags, trend, differences, options } = form;
  const predictors = 'predictorLags' in options ? readPredictors(series, withDefaults(options), 0).lagged : [];
  const { clock } = withDefaults(options);
  return [
    ...(trend ? [{ name: 'a trend', values: trendOnClock(series, { clock, lags }, 0, 0).time.values }] : []),
    ...range(1, lags + 1).map((lag) => ({ name: `lag ${lag}`, values: lagged(response, lag) })),
    ...predictors.map(({ name, lag, values }) =>
      differences === 'series and predictors'
        ? { name: `the change in “${name}” at lag ${lag}`, values: changes(lagged(values, lag)) }
        : { name: `“${name}” at lag ${lag}`, values: lagged(values, lag) },
    ),
  ];
}

/** Each season's columns, by the series' row. */
function seasonColumns(series: Series, { seasons, options }: Form) {
  if (options.seasonal) {
    const { name, labels, phases } = requireSeason(series, options.period as number | null, 0);
    const columns = labels.map((_, phase) => Float64Array.from(phases, (own) => Number(own === phase)));
    return [{ name: `an effect for each ${name}`, columns }];
  }
  if (seasons.every((season) => season === 'none')) return [];
  const { sample } = sampleOf({ ...series, predictors: [] }, withDefaults({ clock: options.clock ?? 'real' }), 0);
  return readSeasons(seasons, sample).cycles.map((cycle) => {
    const term = harmonicTerm(cycle);
    const columns = term.columns.map(({ values }) => {
      const bySeriesRow = new Float64Array(series.values.length);
      columnByRow(term, values, sample.rows).forEach((value, row) => (bySeriesRow[sample.seriesRows[row]] = value));
      return bySeriesRow;
    });
    return { name: cycle.name, columns };
  });
}

/** Undefined for a column that moves by no more than the rounding of numbers of this size. */
function standardised(values: Float64Array, size = Math.abs(mean(values))) {
  const [centre, spread] = [mean(values), standardDeviation(values)];
  return spread > 1e-14 * size ? { values: values.map((value) => (value - centre) / spread), spread } : undefined;
}

function notesOn({ isCounts }: FittedModel, { seasons, differences, options }: Form): string[] {
  return [
    isCounts && 'Least squares treats the counts as ordinary numbers.',
    differences !== 'none' && 'The model is a random walk, so these are breaks in its drift, and not in its level.',
    seasons.includes('holidays') && 'Special days are left out of the regression.',
    options.breaksIn === 'variance' && 'The model lets only the variance break, which least squares does not look for.',
  ].flatMap((note) => note || []);
}

/** On the complete rows, in standard units. `shared` is an orthonormal basis of the seasons. */
export function regressionOf(fitted: FittedModel, requireSize: (rows: number, width: number) => void) {
  const { spec, series, choice } = fitted;
  const form = choice || spec.model === 'structural' ? leadingForm(fitted) : namedForm(spec);
  const scale = scaleOf(form.scale, series.values, boundsOf(series, withDefaults(form.options)).bounds) ?? rawScale;
  const levels = series.values.map((value) => (Number.isNaN(value) ? NaN : scale.forward(value)));
  const explained = form.differences === 'none' ? levels : changes(levels);
  const columns = breakingColumns(series, explained, form);
  const seriesRows = range(0, levels.length).filter(
    (row) => Number.isFinite(explained[row]) && columns.every(({ values }) => Number.isFinite(values[row])),
  );
  requireSize(seriesRows.length, columns.length + 1);
  const complete = (values: Float64Array) => Float64Array.from(seriesRows, (row) => values[row]);
  const name = `${form.differences === 'none' ? '' : 'the change in '}“${series.name}”`;
  const response = standardised(complete(explained), mean(complete(levels).map(Math.abs)));
  if (!response) throw new Refusal(`Bai–Perron has nothing to explain, because ${name} is constant.`);

  const intercept = response.values.map(() => 1);
  const basis: Float64Array[] = [];
  extendBasis(basis, intercept);
  const seasons = seasonColumns(series, form);
  for (const column of seasons.flatMap((season) => season.columns)) extendBasis(basis, complete(column));
  const shared = basis.slice(1);
  const kept = columns.flatMap((column) => {
    const values = standardised(complete(column.values))?.values;
    return values && extendBasis(basis, values) ? { name: column.name, values } : [];
  });
  const dropped = columns.map((column) => column.name).filter((own) => !kept.some((column) => column.name === own));
  return {
    regression: { response: response.values, regressors: [intercept, ...kept.map(({ values }) => values)] },
    shared,
    seriesRows,
    spread: response.spread,
    response: scale.id === 'raw' ? name : `${name} ${onScale(scale)}`,
    breaking: ['an intercept', ...kept.map((column) => column.name)],
    fixed: seasons.map((season) => season.name),
    notes: [
      ...notesOn(fitted, form),
      ...(dropped.length
        ? [`Left out, because the other regressors explain them exactly: ${listInWords(dropped)}.`]
        : []),
    ],
  };
}

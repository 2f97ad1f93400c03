import { range } from '../math/summary.ts';
import { Refusal } from './refusal.ts';
import { rawUnits, standardUnits, toWorking, type Scaling } from './scaling.ts';
import type { Series } from './series.ts';
import { fewestRows, presentValues } from './values.ts';

/** One lag of another column. Its values run on past the sample, as far as the forecast needs. */
export interface LaggedPredictor {
  name: string;
  lag: number;
  values: Float64Array;
  /** What those future values take as given, in sentences. */
  assumptions?: string[];
}

export const assumptionsOf = (predictors: LaggedPredictor[]): string[] => [
  ...new Set(predictors.flatMap(({ assumptions = [] }) => assumptions)),
];

export interface DesignChoices {
  lags: number;
  standardise: boolean;
  predictors?: LaggedPredictor[];
  /** From this row of the series on, the mean is the given value and the regressors are switched off. */
  target?: { row: number; value: number };
}

interface Regressor {
  name: string;
  scaling: Scaling;
  /** The standard deviation of the column, in working units. */
  spread: number;
}

/** A regression in working units. The regressors are the intercept, the series' lags, then the predictors. */
export interface Design {
  /** The series' row that is the first modelled row. */
  firstRow: number;
  rows: number;
  lags: number;
  regressors: Regressor[];
  scaling: Scaling;
  /** The standard deviation of the series, in working units. */
  spread: number;
  /** The whole series. */
  history: Float64Array;
  /** Row by row, the regressors and then the response. A row that lacks any of them is all zero. */
  table: Float64Array;
  observed: Uint8Array;
  observedCount: number;
  /** The regressors at a modelled or future row; NaN where unknown. */
  regressorsAt(row: number): number[];
  /** What is taken as given about the future. */
  assumptions: string[];
  /** By modelled row, in working units. */
  target?: { row: number; value: number };
  /** One-off amounts that are added after the sample and enter no lag: by modelled row, in working units. */
  effectsAhead?: Map<number, number>;
}

// Beyond this, sums of raw squares leave too few digits for a prior of order 1.
const largestRawSquares = 1e13;

function requireModerateUnits(name: string, values: Float64Array): void {
  const squares = presentValues(values).reduce((total, value) => total + value * value, 0);
  if (squares <= largestRawSquares) return;
  throw new Refusal(
    `The paper’s priors are in raw units and suit values near 1; those of “${name}” are too large for them. Use the scaled priors, or change the units.`,
  );
}

export function buildDesign(series: Series, { lags, standardise, predictors = [], target }: DesignChoices): Design {
  const { length } = series.values;
  const describe = (name: string, values: Float64Array): Regressor => {
    const standard = standardUnits(values);
    if (standardise) return { name, scaling: standard, spread: 1 };
    requireModerateUnits(name, values);
    return { name, scaling: rawUnits, spread: standard.scale };
  };
  const own = describe(series.name, series.values);
  const { scaling, spread } = own;
  const history = series.values.map((value) => toWorking(scaling, value));
  const others = predictors.map(({ name, lag, values }) => describe(`${name}, lag ${lag}`, values.subarray(0, length)));
  const ownLags = range(1, lags + 1);
  const regressors = [
    { name: 'intercept', scaling: rawUnits, spread: 1 },
    ...ownLags.map((lag) => ({ ...own, name: `lag ${lag}` })),
    ...others,
  ];
  const firstRow = Math.max(lags, ...predictors.map(({ lag }) => lag));
  const rows = Math.max(0, length - firstRow);
  const workingTarget = target && { row: Math.max(0, target.row - firstRow), value: toWorking(scaling, target.value) };
  const regressorsAt = (row: number) => [
    1,
    ...ownLags.map((lag) => history[firstRow + row - lag] ?? NaN),
    ...predictors.map(({ lag, values }, i) => toWorking(others[i].scaling, values[firstRow + row - lag])),
  ];

  const stride = regressors.length + 1;
  const table = new Float64Array(rows * stride);
  const observed = new Uint8Array(rows);
  let observedCount = 0;
  for (let row = 0; row < rows; row++) {
    const response = history[firstRow + row];
    const entries =
      workingTarget && row >= workingTarget.row
        ? [...regressors.map(() => 0), response - workingTarget.value]
        : [...regressorsAt(row), response];
    if (entries.some(Number.isNaN) || series.unscored?.[firstRow + row]) continue;
    table.set(entries, row * stride);
    observed[row] = 1;
    observedCount++;
  }

  const needed = Math.max(fewestRows - 2, regressors.length + 2);
  if (observedCount < needed) {
    throw new Refusal(
      `With ${firstRow} ${firstRow === 1 ? 'lag' : 'lags'}, “${series.name}” has ${observedCount} complete rows, and this model needs at least ${needed}. Use fewer lags or a longer series.`,
    );
  }
  const data = { history, table, observed, observedCount, assumptions: assumptionsOf(predictors) };
  return { firstRow, rows, lags, regressors, scaling, spread, ...data, regressorsAt, target: workingTarget };
}

/** The first value after the sample is a regression on `regressors`, plus `shift`. Undefined if a regressor is missing. */
export function nextEquation(design: Design): { regressors: number[]; shift: number } | undefined {
  const { rows, target, effectsAhead } = design;
  const [regressors, effect] = [design.regressorsAt(rows), effectsAhead?.get(rows) ?? 0];
  if (target && target.row <= rows) return { regressors: regressors.fill(0), shift: target.value + effect };
  return regressors.some(Number.isNaN) ? undefined : { regressors, shift: effect };
}

/** Coefficients in working units, restated in the user's. */
export function userCoefficients({ regressors, scaling }: Design, working: number[]): number[] {
  const user = regressors.map((regressor, i) => (scaling.scale * working[i]) / regressor.scaling.scale);
  user[0] += scaling.centre;
  for (let i = 1; i < user.length; i++) user[0] -= user[i] * regressors[i].scaling.centre;
  return user;
}

/** What turns a log evidence in working units into one in the user's. */
export function logJacobian({ observedCount, scaling }: Design): number {
  return -observedCount * Math.log(scaling.scale);
}

import { mean, sum } from '../../../../math/summary.ts';
import { place } from '../../../../regimes/continuing.ts';
import type { DrawnRegime, Measures, QuantityId, Interpretation } from '../../form.ts';
import { effectByPhase, effectByRow } from '../../shared/term.ts';
import type { NormalConditional } from './conditional.ts';
import { normalPathSimulator } from './future.ts';
import { deviationsOf, innovationsOf } from './shocks.ts';

/** With a longer memory than this, a series wanders far from its regime's line, and its level is where it stands. */
export const wanderingPersistence = 0.9;
/**
 * The least changes that count as a break: of level in standard deviations of the noise, of a wandering level in shocks,
 * and of volatility as a factor. A long series can prove far smaller ones, which nobody would mark on its chart.
 */
const [leastShift, leastJump, leastSwing] = [0.25, 3, 1.5];
const pointsAveraged = 8;

function standardShocks(conditional: NormalConditional, regimes: DrawnRegime[]): Float64Array {
  const { whitening, weights, variances } = conditional.shocks;
  const { innovations, firsts } = innovationsOf(conditional, whitening, regimes, deviationsOf(conditional, regimes));
  const shocks = new Float64Array(weights.length).fill(NaN);
  whitening.used.forEach((row, i) => {
    if (i > firsts[i] && weights[row] > 0)
      shocks[row] = whitening.shock(innovations, i, firsts[i]) * Math.sqrt(weights[row] / variances[row]);
  });
  return shocks;
}

export function interpretNormal(conditional: NormalConditional, starts: number[]): Interpretation {
  const { data, form, shared, shocks, response } = conditional;
  const { sample, scale, centre, unit, time } = data;
  const { rows, elapsed, bounds, predictors } = sample;
  const { whitening, outliers, degrees } = shocks;
  const { terms, coefficients } = shared;
  const isWandering = form.persistence > wanderingPersistence;
  // Where rows are zero by season, the pattern need not average nothing over the rest.
  const seasons = effectByRow(terms, coefficients, rows, ({ role }) => role === 'season');
  const offset = data.present.length < rows ? mean(data.present.map((row) => seasons[row])) : 0;
  const trend = effectByRow(terms, coefficients, rows, ({ role }) => role !== 'season').map((own) => own + offset);
  const smooth = effectByRow(terms, coefficients, rows, ({ role }) => role === 'trend');
  const places = whitening.placesOf(rows);
  const toUser = (value: number) =>
    Math.max(bounds.lower, Math.min(bounds.upper, scale.inverse(centre + unit * value)));
  /** In the user's units, a small step on the scale from this value. */
  const stepAt = (value: number) =>
    (scale.inverse(centre + unit * (value + 1e-4)) - scale.inverse(centre + unit * (value - 1e-4))) / 2e-4;
  const spread = degrees === Infinity ? 1 : Math.sqrt(degrees / (degrees - 2));
  const isSeasonChanging = form.changing?.role === 'season';

  const straight = ({ parameters }: DrawnRegime, row: number) =>
    parameters[place.intercept] + parameters[place.slope] * time[row];
  function workingLevel(regime: DrawnRegime, row: number): number {
    if (!isWandering)
      return trend[row] + (isSeasonChanging ? straight(regime, row) : conditional.lineAt(regime.parameters, row));
    let at = Math.max(0, places[row + 1] - 1);
    if (shocks.weights[whitening.used[at]] === 0 && regime.start < whitening.used[at]) at--;
    const seen = whitening.used[at];
    const own = isSeasonChanging ? conditional.lineAt(regime.parameters, seen) - straight(regime, seen) : 0;
    return trend[seen] + response[seen] - own;
  }

  function workingSlope({ start, end, parameters }: DrawnRegime): number {
    const from = Math.min(start, rows - 2);
    const to = Math.max(end - 1, from + 1);
    return (smooth[to] - smooth[from]) / (elapsed[to] - elapsed[from]) + parameters[place.slope] / elapsed[rows - 1];
  }

  const rises = terms.flatMap(({ role, columns }) =>
    columns.map(({ values }) => (role === 'trend' ? values[rows - 1] - values[0] : 0)),
  );
  const slopeError = Math.sqrt(shared.varianceOf(rises)) / elapsed[rows - 1];
  const sharedOf = (id?: string) => terms.findIndex((term) => term.id === id);
  function seasonalRange(regime: DrawnRegime, level: number): number {
    if (!form.changing) return 0;
    const common = sharedOf(form.changing.id);
    const own = regime.parameters.slice(place.columns);
    const effect = effectByPhase({ ...form.changing, columns: form.changing.columns.slice(0, own.length) }, own);
    const base = common < 0 ? undefined : sharedPattern;
    const total = effect.subarray(0, -1).map((value, phase) => value + (base?.[phase] ?? 0));
    return toUser(level + Math.max(...total)) - toUser(level + Math.min(...total));
  }
  const changingPlace = sharedOf(form.changing?.id);
  const sharedPattern =
    changingPlace < 0 ? undefined : effectByPhase(terms[changingPlace], coefficients[changingPlace]);

  /** On the scale, each predictor's effect for one of its units. */
  const effects = ({ parameters }: DrawnRegime): [QuantityId, number][] =>
    predictors?.spreads.map((size, j) => {
      const own = form.changing === predictors ? (parameters[place.columns + j] ?? 0) : 0;
      return [`predictor${j + 1}`, (coefficients[sharedOf(predictors.id)][j] + own) / size];
    }) ?? [];

  function measure(regime: DrawnRegime, slopeDeviate = 0): Measures {
    const { start, end, parameters } = regime;
    const count = Math.min(end - start, isWandering ? 3 * pointsAveraged : pointsAveraged);
    let working = 0;
    let level = 0;
    let step = 0;
    for (let i = 0; i < count; i++) {
      const own = workingLevel(regime, start + Math.floor(((i + 0.5) * (end - start)) / count));
      working += own;
      level += toUser(own);
      step += stepAt(own);
    }
    level /= count;
    step /= count;
    const slope = step * (workingSlope(regime) + (parameters[place.slope] ? 0 : slopeDeviate * slopeError));
    const measures: Measures = {
      level,
      slope,
      growth: level > 0 ? 100 * Math.expm1(Math.min(10, slope / level)) : 0,
      volatility: step * spread * Math.sqrt(parameters[place.variance]),
      seasonalRange: isSeasonChanging ? seasonalRange(regime, working / count) : undefined,
    };
    for (const [id, effect] of effects(regime)) measures[id] = step * effect;
    return measures;
  }

  const across: Interpretation['across'] = (old, fresh, random) => {
    const row = Math.min(rows - 1, Math.round((old.end + fresh.start) / 2));
    // A wandering series would have moved by a shock in any case.
    const carriedOn = () =>
      workingLevel(old, old.end - 1) +
      workingSlope(old) +
      spread * Math.sqrt(old.parameters[place.variance]) * random.normal();
    const [from, to] = isWandering
      ? [carriedOn(), workingLevel(fresh, fresh.start)]
      : [old, fresh].map((own) => workingLevel(own, row));
    const bend = fresh.parameters[place.slope] - old.parameters[place.slope];
    const volatility = fresh.parameters[place.variance] - old.parameters[place.variance];
    const signs: Measures = { level: to - from, slope: bend, growth: bend, volatility };
    const earlier = effects(old);
    effects(fresh).forEach(([id, effect], j) => (signs[id] = effect - earlier[j][1]));
    return { before: { ...measure(old), level: toUser(from) }, after: { ...measure(fresh), level: toUser(to) }, signs };
  };

  function differVisibly(old: DrawnRegime, fresh: DrawnRegime): boolean {
    const calm = Math.sqrt(Math.min(old.parameters[place.variance], fresh.parameters[place.variance]));
    const wild = Math.sqrt(Math.max(old.parameters[place.variance], fresh.parameters[place.variance]));
    if (form.changing || wild > leastSwing * calm || old.parameters[place.slope] !== fresh.parameters[place.slope])
      return true;
    if (isWandering)
      return (
        Math.abs(workingLevel(fresh, fresh.start) - workingLevel(old, old.end - 1) - workingSlope(old)) >
        leastJump * calm
      );
    return (
      Math.abs(straight(fresh, fresh.start) - straight(old, fresh.start)) >
      (leastShift * calm) / Math.sqrt(whitening.firstWeight)
    );
  }

  const isGrowth = scale.id === 'log' && form.trend === 'straight' && scale.inverse(-Infinity) === 0;
  const slopes: QuantityId[] = form.trend === 'none' ? [] : [isGrowth ? 'growth' : 'slope'];
  const regimes = conditional.fitted(starts);
  const latest = workingLevel(regimes[regimes.length - 1], rows - 1);
  return {
    quantities: [
      'level',
      ...slopes,
      'volatility',
      ...(isSeasonChanging ? ['seasonalRange' as const] : []),
      ...effects(regimes[0]).map(([id]) => id),
    ],
    wanders: isWandering,
    levelAt: (regime, row) =>
      toUser(
        isWandering && row > regime.start
          ? workingLevel(regime, row - 1) + workingSlope(regime) * (elapsed[row] - elapsed[row - 1])
          : workingLevel(regime, row),
      ),
    measure,
    across,
    differVisibly,
    alteration: isSeasonChanging ? ({ parameters }) => parameters.slice(place.columns) : undefined,
    shocks: standardShocks(conditional, regimes),
    outliers: new Map([...outliers].map(([row, { chance }]) => [row, chance])),
    shared,
    unit,
    effectInUnits: (effect) => toUser(latest + effect - offset) - toUser(latest),
    words: [
      ...(sum(whitening.memory.shortLags.map(Math.abs)) > 0 && form.persistence === 0 ? ['shocks that rebound'] : []),
      ...shocks.words,
      ...(degrees < Infinity ? ['fat tails'] : []),
      ...(outliers.size ? [outliers.size === 1 ? 'one outlier' : 'outliers'] : []),
    ],
    simulatePath: normalPathSimulator(conditional, regimes),
  };
}

import { regressionFuture } from '../../../forecast/regression.ts';
import type { Draw } from '../../../inference/chains/draws.ts';
import { diagonal } from '../../../math/matrix.ts';
import type { Random } from '../../../math/random.ts';
import { range, sum, thinTo } from '../../../math/summary.ts';
import { learnedPrecisions } from '../../../regimes/precision-hyperprior.ts';
import { buildDesign } from '../../../series/design.ts';
import { horizon, tameDraw, type Subject } from '../../../testing/calibration.ts';
import { misfitOf, partitionStatistics, regimeAt, within } from '../../../testing/regimes.ts';
import { seriesOf } from '../../../testing/series.ts';
import { regressionPriors } from '../../regression/priors.ts';
import { toDesign } from '../coordinates.ts';
import { terminalStatesOf } from '../forecast.ts';
import { sharedLaw, type CoefficientLaw } from '../law.ts';
import type { PesaranOptions } from '../model.ts';
import { normalLaw } from '../normal-law.ts';
import { restrictedLaw } from '../restricted-law.ts';
import { pesaranModel } from '../sampler.ts';
import { setUp } from '../setup.ts';
import { fixedStaying, learnedStaying, type Staying } from '../staying.ts';

export interface Variant {
  lags: number;
  law: CoefficientLaw;
  staying: Staying;
  errors: PesaranOptions['errors'];
  shortest: number;
}

function constantsFor(lags: number) {
  const each = (intercept: number, other: number) => [intercept, ...range(0, lags).map(() => other)];
  const centre = { mean: each(0.3, 0.1).with(lags, 0.5), factor: diagonal(each(2, 5)) };
  return { centre, inverseScale: diagonal(each(6, 0.7)), degrees: 10 };
}

const restricted = (lags: number, isDependent = false) =>
  restrictedLaw(
    constantsFor(lags),
    {
      lowest: 0,
      unitRootChance: 0.3,
      hasVagueCentre: lags === 1,
      changes: { mean: range(1, lags).map(() => 0), factor: diagonal(range(1, lags).map(() => 4)) },
    },
    isDependent,
  );
const usual: Variant = {
  lags: 1,
  law: normalLaw(constantsFor(1), false),
  staying: fixedStaying(6, 1),
  errors: 'normal',
  shortest: 1,
};
const learned = learnedStaying([
  { shape: 4, rate: 0.6 },
  { shape: 4, rate: 3 },
]);
const precisions = learnedPrecisions({ shape: { shape: 12, rate: 3 }, rate: { shape: 8, rate: 2 } });
const breaks = 2;

export const variants: Record<string, Variant> = {
  'the unrestricted form': usual,
  'learned staying and a shortest length': { ...usual, staying: learned, shortest: 2 },
  'the restricted form': { ...usual, law: restricted(1) },
  'the restricted form with two lags': { ...usual, lags: 2, law: restricted(2) },
  'dependent regimes': { ...usual, law: normalLaw(constantsFor(1), true) },
  'dependent regimes with unit roots': { ...usual, law: restricted(1, true) },
  'breaks in the variance alone': { ...usual, law: sharedLaw(constantsFor(1).centre) },
  'Student-t shocks': { ...usual, errors: 'student' },
};

export function modelOn({ lags, law, staying, errors, shortest }: Variant, values: number[]) {
  const design = buildDesign(seriesOf(values), { lags, standardise: false });
  const options = { lags, errors, priors: 'paper', form: 'unrestricted', staying: 'fixed', stayA: 6, stayB: 1 };
  const paper = setUp(design, { ...regressionPriors(design, 'paper'), floor: 0 }, options as PesaranOptions);
  const setup = { ...paper, law, precisions, stayingFor: () => staying };
  const layout = { rows: design.rows, breaks, shortest, shortestLast: shortest };
  const future = (draws: Draw[]) =>
    regressionFuture(design, (count) => terminalStatesOf(setup, layout, thinTo(draws, count), false));
  return { ...pesaranModel(setup, layout), future };
}

/** The hidden chain run forwards, and begun again unless all its breaks fall in the sample. It then runs on for `ahead` rows. */
function drawDates({ staying, shortest }: Variant, rows: number, ahead: number, random: Random) {
  for (;;) {
    const free = staying.draw(random);
    const [a, b] = staying.decode(free);
    const drawLength = () => {
      const logStay = -Math.log1p(random.gamma(b, 1) / random.gamma(a, 1));
      return shortest + Math.floor(Math.log(random.uniform()) / logStay);
    };
    const starts = [0];
    while (starts.length <= breaks) starts.push(starts[starts.length - 1] + drawLength());
    if (starts[breaks] > rows - shortest) continue;
    // The last regime is known only to outlast the sample.
    let next = 0;
    while (ahead > 0 && next < rows) next = starts[breaks] + drawLength();
    for (; ahead > 0 && next < rows + ahead; next += drawLength()) starts.push(next);
    return { starts, free };
  }
}

export function drawPrior(variant: Variant, rows: number, random: Random, ahead = 0): Draw {
  const { law, lags, errors } = variant;
  const { starts, free } = drawDates(variant, rows, ahead, random);
  const ofShocks = errors === 'student' ? [Math.log(random.gamma(1, 0.1))] : [];
  const shared = { law: law.draw(random), precisions: precisions.draw(random), shocks: ofShocks, staying: free };
  const { shape, rate } = precisions.decode(shared.precisions);
  let previous: number[] | undefined;
  const regimes = starts.map(() => {
    previous = law.renew(law.decode(shared.law), previous, random);
    return [...toDesign(lags, previous), 1 / random.gamma(shape, rate)];
  });
  return { starts, regimes, shared };
}

export const degreesOf = ({ shared }: Draw): number | undefined =>
  shared.shocks.length ? 2 + Math.exp(shared.shocks[0]) : undefined;

function lawAt(draw: Draw, lags: number, values: number[], row: number) {
  const regime = regimeAt(draw, row);
  const mean = regime[0] + sum(range(1, lags + 1).map((lag) => regime[lag] * values[lags + row - lag]));
  return { mean, spread: Math.sqrt(regime[lags + 1]) };
}

export const shocksOf = (draw: Draw, lags: number, values: number[]) =>
  values.slice(lags).map((value, row) => {
    const { mean, spread } = lawAt(draw, lags, values, row);
    return { spread, z: (value - mean) / spread };
  });

export function drawData(draw: Draw, lags: number, rows: number, random: Random): number[] {
  const [values, degrees] = [range(0, lags).map(() => 0.5), degreesOf(draw)];
  for (const row of range(0, rows)) {
    const { mean, spread } = lawAt(draw, lags, values, row);
    values.push(mean + (spread * random.normal()) / Math.sqrt(degrees ? random.gamma(degrees / 2, degrees / 2) : 1));
  }
  return values;
}

function subjectOf(variant: Variant): Subject {
  const [{ lags }, rows] = [variant, 24];
  return (random) => {
    const { truth, values, outcomes } = tameDraw(() => {
      const truth = drawPrior(variant, rows, random, horizon);
      return { truth, values: drawData(truth, lags, rows + horizon, random) };
    });
    const statistics = (draw: Draw) => ({
      ...partitionStatistics(draw, rows),
      misfit: misfitOf(shocksOf(draw, lags, values)),
    });
    return { ...modelOn(variant, values), truth: statistics(within(truth, rows)), outcomes, statistics };
  };
}

export const subjects = Object.fromEntries(Object.entries(variants).map(([name, own]) => [name, subjectOf(own)]));

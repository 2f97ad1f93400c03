import { range } from '../../../math/summary.ts';
import { ContinuingRegime, place } from '../../../regimes/continuing.ts';
import { noMemory, Whitening } from '../../../regimes/whitening.ts';
import { unbounded } from '../../../series/bounds.ts';
import { rawScale, type Scale } from '../../../series/scales.ts';
import { horizon, tameDraw, type Subject } from '../../../testing/calibration.ts';
import type { Form, Interpretation } from '../form.ts';
import { NormalConditional, type ScaledSample } from '../likelihoods/normal/conditional.ts';
import { normalPathSimulator } from '../likelihoods/normal/future.ts';
import { unfitted } from '../shared/fit.ts';
import { jumps, noise, rise, simulateContinuing, timeOf, type NormalForm } from './continuing-series.ts';
import { drawDates, exactTrial, rows } from './exact-trial.ts';

/**
 * The product's regime and its forecast paths, under the fixed prior. The paths take no further break: there the
 * forecast departs from the model, by capping the new variance and by moving the level instead of the next row.
 */
export function fixedNormal({ persistence, isSloping }: NormalForm, given: number[], present: number[], scale: Scale) {
  const values = Float64Array.from(given);
  const elapsed = Float64Array.from(range(0, rows + horizon));
  const time = elapsed.map(timeOf);
  const whitening = new Whitening(Int32Array.from(present), elapsed, { ...noMemory, persistence });
  const [weights, zeros, variances] = [1, 0, noise].map((value) => new Float64Array(rows).fill(value));
  const regime = new ContinuingRegime(
    values,
    whitening,
    { weights, extraSquares: zeros, logConstants: zeros },
    { noise, jumps, columns: [], slopes: isSloping ? { time, rise } : undefined },
  );
  // Only what the paths read. The conditional model's own regime, whose prior follows the data, is replaced.
  const conditional = new NormalConditional(
    { sample: { rows, elapsed }, scale, centre: 0, unit: 1, present, values, floors: zeros, time } as ScaledSample,
    { persistence, trend: isSloping ? 'straight' : 'none' } as Form,
    unfitted([]),
    {
      whitening,
      outliers: new Map(),
      weights,
      logConstants: zeros,
      variances,
      noise,
      words: [],
      degrees: Infinity,
      logOccam: 0,
    },
    {},
  );
  const paths = normalPathSimulator(Object.assign(conditional, { regime }), conditional.fitted([0]));
  const simulatePath: Interpretation['simulatePath'] = (last, _hazard, outcomes, random) =>
    paths(last, () => 0, outcomes, random);
  return { regime, simulatePath };
}

export const rankedNormal = (parameters: number[]): Record<string, number> => ({
  variance: parameters[place.variance],
  level: parameters[place.intercept] + parameters[place.slope] * timeOf(rows - 1),
});

export function normalSubject(form: NormalForm): Subject {
  const present = range(0, rows);
  return (random) => {
    const { dates, last, values, outcomes } = tameDraw(() => {
      const dates = drawDates(random);
      return { dates, ...simulateContinuing(form, dates.starts, present, random) };
    });
    return exactTrial({
      dates,
      last,
      outcomes,
      ...fixedNormal(form, values, present, rawScale),
      ranked: (parameters) => ({
        ...rankedNormal(parameters),
        ...(form.isSloping && { slope: parameters[place.slope] }),
      }),
      support: { bounds: unbounded, step: 0, origin: 0, isCounts: false },
    });
  };
}

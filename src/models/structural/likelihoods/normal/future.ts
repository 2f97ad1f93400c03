import { LagState } from '../../../../forecast/autoregression.ts';
import { mean, range } from '../../../../math/summary.ts';
import { place, slopeChance } from '../../../../regimes/continuing.ts';
import { drawJump } from '../../../../regimes/jump-law.ts';
import { VarianceMixture } from '../../../../regimes/variance-mixture.ts';
import type { DrawnRegime, Interpretation } from '../../form.ts';
import { forecastErrors, type ForecastErrors } from '../../shared/fit.ts';
import { effectByRow } from '../../shared/term.ts';
import type { NormalConditional } from './conditional.ts';

/** A new regime's variance is at most so many times the typical one. Beyond that the prior has no mean. */
const largestVarianceRatio = 25;

/** How much the shared trend rises in a period, at the end of the sample. */
function sharedSlopeOf({ shared: { terms, coefficients }, data }: NormalConditional): number {
  const { rows, elapsed } = data.sample;
  const trend = effectByRow(terms, coefficients, rows, ({ role }) => role === 'trend');
  return (trend[rows - 1] - trend[rows - 2]) / (elapsed[rows - 1] - elapsed[rows - 2]);
}

/** Given a path's breaks and the size of its shocks, each future value is normal on the scale. */
export function normalPathSimulator(
  conditional: NormalConditional,
  regimes: DrawnRegime[],
): Interpretation['simulatePath'] {
  const { data, form, shared, shocks, response, regime } = conditional;
  const { sample, scale, centre, unit, time } = data;
  const { rows, elapsed } = sample;
  const { whitening, degrees, multiples, noise } = shocks;
  const { persistence, shortLags } = whitening.memory;
  // The autoregression (1 − ρL)(1 − ψ₁L − ψ₂L²), multiplied out, in the places that `LagState` reads.
  const lags = [
    0,
    ...range(0, shortLags.length + 1).map((i) => (shortLags[i] ?? 0) - persistence * (i ? shortLags[i - 1] : -1)),
  ];
  const variances = new VarianceMixture(noise);
  const change = regime.ordinaryChange(persistence);
  const period = 1 / elapsed[rows - 1];
  const ownSlopes = regimes.map(({ parameters }) => parameters[place.slope] ** 2);
  const slopeSpread =
    form.trend === 'none' ? 0 : Math.sqrt((1 + mean(ownSlopes) * regimes.length) / (1 + regimes.length));
  const { start, end } = regimes[regimes.length - 1];
  const recent = { start: Math.max(start, end - 2000), end };
  const lastRows = Array.from(whitening.used.subarray(-lags.length)).reverse();
  let known: { effect: Float64Array; errors: ForecastErrors; slope: number } | undefined;

  return (last, hazardAt, outcomes, random) => {
    known ??= {
      effect: effectByRow(shared.terms, shared.coefficients, elapsed.length),
      slope: sharedSlopeOf(conditional),
      errors: forecastErrors(shared, sample, recent, form.persistence),
    };
    const { parameters } = last;
    const drawnErrors = outcomes.isJoint ? known.errors.draw(random) : undefined;
    const latest = lastRows.filter((row) => row === last.start || (row > last.start && shocks.weights[row] > 0));
    const deviations = latest.map((row) => response[row] - conditional.lineAt(parameters, row));
    const state = new LagState(range(1, lags.length).map((lag) => deviations[lag - 1] ?? deviations.at(-1) ?? 0));
    let [variance, slope] = [parameters[place.variance], parameters[place.slope] * period];
    let level = parameters[place.intercept] + parameters[place.slope] * time[rows - 1];
    // A regime's slope fades over about as long as it has lasted: towards the shared one, but never away from zero.
    const [sharedSlope, whole] = [known.slope, known.slope + slope];
    const lasting = Math.max(Math.min(0, whole), Math.min(Math.max(0, whole), sharedSlope)) - sharedSlope;
    let pace = 1 / (1 + elapsed[rows - 1] - elapsed[last.start]);
    const skipped = Math.round(elapsed[rows] - elapsed[latest[0] ?? rows - 1]) - 1;
    for (let gap = 0; gap < Math.min(skipped, rows); gap++) state.advance(lags, 0, variance);

    for (let step = 0; step < outcomes.horizon; step++) {
      const row = rows + step;
      if (random.uniform() < hazardAt(step)) {
        level += drawJump(regime.prior.jumps, change, random);
        variance = Math.min(largestVarianceRatio * noise, variances.draw(random));
        slope = lasting + (random.uniform() < slopeChance ? slopeSpread * period * random.normal() : 0);
        pace = period * regimes.length;
      }
      level += slope * (elapsed[row] - elapsed[row - 1]);
      slope += (lasting - slope) * Math.min(1, pace);
      const tail = degrees === Infinity ? 1 : random.gamma(degrees / 2, degrees / 2);
      state.advance(lags, 0, (variance * (multiples?.[row] ?? 1)) / tail);
      let value = known.effect[row] + level + state.mean;
      for (let j = 0; form.changing && j < regime.prior.columns.length; j++)
        value += parameters[place.columns + j] * form.changing.columns[j].values[form.changing.phases[row]];
      if (drawnErrors) {
        const shock = Math.sqrt(state.variance) * random.normal();
        state.observe(state.mean + shock);
        value += shock + drawnErrors[step];
      }
      const spread = drawnErrors ? 0 : Math.sqrt(state.variance + known.errors.variances[step]);
      outcomes.addNormal(step, scale, centre + unit * value, unit * spread);
    }
  };
}

import { studentMixture } from '../../forecast/mixtures.ts';
import { breakChancesOf, regressionFuture, type ClosedForms } from '../../forecast/regression.ts';
import { drawStationary } from '../../forecast/stationarity.ts';
import type { Draw } from '../../inference/chains/draws.ts';
import type { WeightedLastRegime } from '../../inference/exact/exact.ts';
import type { Random } from '../../math/random.ts';
import { thinTo } from '../../math/summary.ts';
import { Moments } from '../../regimes/moments.ts';
import { ConjugateRegime } from '../../regimes/regression.ts';
import { logJacobian, nextEquation, type Design } from '../../series/design.ts';
import type { Likelihood } from '../conjugate-fit.ts';
import { regressionFrame } from './frame.ts';
import { fixedCoefficients, type RegressionPriors } from './priors.ts';

export function conjugateRegime({ regressors, observed, table }: Design, floor: number): ConjugateRegime {
  return new ConjugateRegime(new Moments(regressors.length, observed).load(table, floor));
}

/** A regime that begins after the sample, given a way to draw from the regimes' prior. */
export function drawFutureRegime(
  { lags }: Design,
  { stationaryFuture }: RegressionPriors,
  draw: () => number[],
): number[] {
  return stationaryFuture ? drawStationary(lags, draw) : draw();
}

/** Regression regimes under a fixed normal-gamma prior. */
export function regressionLikelihood(design: Design, priors: RegressionPriors): Likelihood {
  const { rows } = design;
  const regime = conjugateRegime(design, priors.floor).setPrior(
    fixedCoefficients(priors, 'conjugate'),
    priors.fixedPrecisions,
  );
  const renew = (_regime: number[], random: Random) =>
    drawFutureRegime(design, priors, () => regime.draw(0, 0, random));

  /** The next value is a mixture of Student-t densities: Maheu and Song (2013), (10). */
  function nextValue(lastRegimes: WeightedLastRegime[]): ClosedForms {
    const equation = nextEquation(design);
    if (!equation) return {};
    const byStart = new Map<number, { now: number; staying: number }>();
    let breaking = 0;
    for (const { prior, ordinal, start, weight } of lastRegimes) {
      const leaving = weight * prior.hazard(ordinal, start, rows);
      const { now, staying } = byStart.get(start) ?? { now: 0, staying: 0 };
      byStart.set(start, { now: now + weight, staying: staying + weight - leaving });
      breaking += leaving;
    }
    const parts = [...byStart]
      .filter(([, { now }]) => now > 1e-10)
      .map(([start, weights]) => ({
        ...regime.predictive(start, rows, equation.regressors, equation.shift),
        ...weights,
      }));
    const fresh = { ...regime.predictive(0, 0, equation.regressors, equation.shift), weight: breaking };
    const restricted = priors.stationaryFuture && design.lags > 0 && breaking > 0;
    const withBreaks = restricted
      ? undefined
      : studentMixture([...parts.map((part) => ({ ...part, weight: part.staying })), fresh]);
    const isAnnounced = lastRegimes[0].prior.announced?.includes(rows);
    return {
      nextValueWithoutBreaks: isAnnounced
        ? withBreaks
        : studentMixture(parts.map((part) => ({ ...part, weight: part.now }))),
      nextValue: withBreaks,
    };
  }

  return {
    frame: regressionFrame(design),
    regime,
    logJacobian: logJacobian(design),
    average: (start, end) => regime.average(start, end),
    future({ lastRegimes, draws, mixture }) {
      const terminalStateOf = ({ starts, regimes, shared }: Draw) => {
        const ordinal = starts.length - 1;
        const track = { prior: mixture.decode(shared.durations), ordinal, start: starts[ordinal], renew };
        return { regime: regimes[ordinal], tracks: [track] };
      };
      const weighted = lastRegimes.map((lastRegime) => ({ tracks: [lastRegime], weight: lastRegime.weight }));
      return regressionFuture(
        design,
        (drawCount) => thinTo(draws, drawCount).map(terminalStateOf),
        (horizon) => ({ breakChances: breakChancesOf(weighted, horizon), ...nextValue(lastRegimes) }),
      );
    },
  };
}

import { dot } from '../math/matrix.ts';
import { logSumExp, normalise } from '../math/special.ts';
import { sum } from '../math/summary.ts';
import { deviationBy } from './score-errors.ts';
import { byMedian, type Scored, type Sketched } from './scores.ts';
import { mixedQuantile, rankedProbabilityScore } from './sketch.ts';

/** Every model's forecast from one origin, or nothing where the outcome is missing. */
export type Round = { forecasts: Sketched[]; outcome: number } | null;

/**
 * A linear pool of the models' distributions. A model's weight is one plus its share of the credit for each outcome
 * known so far, that share being its part in the pool's density there (Smith and Makov 1978). An outcome becomes
 * known `delay` origins after its forecast.
 */
export function poolForecasts(rounds: Round[], delay: number): ({ forecast: Scored; weights: number[] } | null)[] {
  const credit = rounds.find((round) => round)?.forecasts.map(() => 1) ?? [];
  const earned: number[][] = [];
  return rounds.map((round, origin) => {
    earned[origin - delay]?.forEach((share, model) => (credit[model] += share));
    if (!round) return null;
    const { forecasts, outcome } = round;
    const weights = credit.map((own) => own / sum(credit));
    const logParts = forecasts.map(({ logScore }, model) => logScore + Math.log(weights[model]));
    earned[origin] = normalise(logParts);
    const parts = forecasts.map(({ sketch }, model) => ({ sketch, weight: weights[model] }));
    const weighted = (name: 'point' | 'pit') =>
      dot(
        weights,
        forecasts.map((forecast) => forecast[name]),
      );
    const forecast = {
      point: weighted('point'),
      pointIsMedian: false,
      median: mixedQuantile(parts, 0.5),
      lower: mixedQuantile(parts, 0.05),
      upper: mixedQuantile(parts, 0.95),
      lower95: mixedQuantile(parts, 0.025),
      upper95: mixedQuantile(parts, 0.975),
      logScore: logSumExp(logParts),
      crps: rankedProbabilityScore(parts, outcome),
      pit: weighted('pit'),
      // To first order, with the weights taken as known.
      deviation: deviationBy((part) =>
        dot(
          part === 'logScore' ? earned[origin] : weights,
          forecasts.map(({ deviation }) => deviation?.[part] ?? 0),
        ),
      ),
    };
    return { forecast: forecasts.some(({ pointIsMedian }) => pointIsMedian) ? byMedian(forecast) : forecast, weights };
  });
}

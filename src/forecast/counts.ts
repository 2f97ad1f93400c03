import { survivalAhead } from '../durations/prior.ts';
import type { WeightedLastRegime } from '../inference/exact/exact.ts';
import { dot, zeros } from '../math/matrix.ts';
import { logSumExp } from '../math/special.ts';
import { lowerBound, range, sum } from '../math/summary.ts';
import type { CountLaw, CountRegime } from '../regimes/counts.ts';
import { quantilesBy, type Distribution, type Future, type Prediction } from './prediction.ts';

const mostGridPoints = 200;

function memoised<Value>(compute: (key: number) => Value): (key: number) => Value {
  const known = new Map<number, Value>();
  return (key) => {
    const value = known.get(key) ?? compute(key);
    known.set(key, value);
    return value;
  };
}

/** Any weighting of the same laws. */
function mixtureOf(laws: CountLaw[]): (weights: number[]) => Distribution {
  const means = laws.map(({ mean }) => mean);
  const atMost = memoised((count) => laws.map((law) => law.atMost(count)));
  const logMasses = memoised((count) => laws.map((law) => law.logMass(count)));
  return (weights) => {
    const logWeights = weights.map(Math.log);
    const below = (value: number) => (value < 0 ? 0 : dot(weights, atMost(Math.floor(value))));
    return {
      mean: dot(weights, means),
      meanError: 0,
      below,
      quantile: (probability) => firstCountThat((count) => below(count) >= probability),
      logDensity: (count) => logSumExp(logMasses(count).map((logMass, i) => logMass + logWeights[i])),
    };
  };
}

function firstCountThat(reaches: (count: number) => boolean): number {
  let high = 1;
  while (!reaches(high - 1) && high < Number.MAX_SAFE_INTEGER / 2) high *= 2;
  let low = high >= 2 ? high / 2 : 0;
  for (high--; low < high;) {
    const middle = Math.floor((low + high) / 2);
    if (reaches(middle)) high = middle;
    else low = middle + 1;
  }
  return high;
}

function predictCount({ mean, quantile, logDensity }: Distribution, breakChance: number): Prediction {
  const start = quantile(0.001);
  const span = quantile(0.999) - start + 1;
  const step = Math.ceil(span / mostGridPoints);
  const values = range(0, Math.ceil(span / step)).map((i) => Math.exp(logDensity(start + i * step)));
  return { mean, meanIsReliable: true, ...quantilesBy(quantile), breakChance, density: { start, step, values } };
}

/**
 * The exact predictive of counts: Koop and Potter (2004), appendix. Each possible last regime gives a negative
 * binomial while it lasts, and after any new break the rate is a fresh draw from its prior.
 */
export function countFuture(
  regime: CountRegime,
  lastRegimes: WeightedLastRegime[],
  exposureAt: (row: number) => number,
): Future {
  const { rows } = lastRegimes[0].prior;
  const total = sum(lastRegimes.map(({ weight }) => weight));
  const starts = [...new Set(lastRegimes.map(({ start }) => start))];
  const columnOf = new Map(starts.map((start, column) => [start, column]));
  const mixAt = memoised((exposure) =>
    mixtureOf([...starts.map((start) => regime.predictive(start, rows, exposure)), regime.predictive(0, 0, exposure)]),
  );
  const mix = (weights: number[], step: number) => mixAt(exposureAt(rows + step - 1))(weights);

  /** The weights now, and then at each step ahead. The last is that of a new regime. */
  function weightsTo(horizon: number): number[][] {
    const weights = range(0, horizon + 1).map(() => zeros(starts.length + 1));
    for (const lastRegime of lastRegimes) {
      const column = columnOf.get(lastRegime.start) ?? 0;
      const share = lastRegime.weight / total;
      const survivals = survivalAhead(lastRegime, horizon);
      weights[0][column] += share;
      for (let step = 1; step <= horizon; step++) {
        weights[step][column] += share * survivals[step - 1];
        weights[step][starts.length] += share * (1 - survivals[step - 1]);
      }
    }
    return weights;
  }

  return {
    forecast(horizon) {
      const [now, ...ahead] = weightsTo(horizon);
      const continuing = memoised((exposure) => predictCount(mixAt(exposure)(now), 0));
      const withoutBreaks = ahead.map((_, step) => continuing(exposureAt(rows + step)));
      if (ahead[horizon - 1][starts.length] === 0) return { steps: withoutBreaks };
      const steps = ahead.map((weights, step) =>
        predictCount(mix(weights, step + 1), Math.min(1, weights[starts.length])),
      );
      return { steps, withoutBreaks };
    },
    distributions(steps, mayBreak) {
      const weights = weightsTo(Math.max(...steps));
      return steps.map((step) => mix(weights[mayBreak ? step : 0], step));
    },
    paths(horizon, mayBreak, drawCount, random) {
      let held = 0;
      const cumulative = lastRegimes.map(({ weight }) => (held += weight));
      return range(0, drawCount).map(() => {
        const last = lastRegimes[lowerBound(cumulative, random.uniform() * held)];
        let { ordinal, start } = last;
        let [rate] = regime.draw(start, rows, random);
        return new Float64Array(horizon).map((_, step) => {
          if (mayBreak && random.uniform() < last.prior.hazard(ordinal, start, rows + step)) {
            [rate] = regime.draw(0, 0, random);
            start = rows + step;
            ordinal++;
          }
          return regime.drawCount(rate, exposureAt(rows + step), random);
        });
      });
    },
  };
}

import type { Random } from '../../../math/random.ts';
import { range } from '../../../math/summary.ts';
import { horizon } from '../../../testing/calibration.ts';
import { rows } from './exact-trial.ts';

// The continuing normal regime, from its equations. The constants are written out, so a change to the prior shows here.

export const [noise, rise] = [0.5, 6];
export const jumps = { ordinary: 0.3, wander: 1.5, spread: 8 };
export const timeOf = (row: number): number => row / (rows - 1) - 0.5;

export interface NormalForm {
  persistence: number;
  isSloping: boolean;
}

function simulateJump(change: number, random: Random): number {
  const unit = Math.max(change, Math.min(jumps.wander, 4 * change));
  const kind = random.uniform();
  if (kind < jumps.ordinary) return change * random.normal();
  if (kind < (1 + jumps.ordinary) / 2) return unit * (2.2 * Math.sign(random.normal()) + 1.3 * random.normal());
  const studentT = (Math.sqrt(3) * random.normal()) / Math.hypot(random.normal(), random.normal(), random.normal());
  return Math.max(5 * unit, jumps.spread) * studentT;
}

/**
 * Values at the `present` rows, and then those that follow if there is no further break. `last` is the last regime's
 * variance, intercept and slope.
 */
export function simulateContinuing(
  { persistence, isSloping }: NormalForm,
  starts: number[],
  present: number[],
  random: Random,
) {
  const stationary = 1 / (1 - persistence ** 2);
  const values = Array<number>(rows).fill(0);
  let [variance, intercept, slope, deviation, previous] = [noise, 0, 0, 0, -1];
  starts.forEach((start, i) => {
    const end = starts[i + 1] ?? rows;
    const own = present.filter((row) => row >= start && row < end);
    if (own.length === 0) {
      // A regime with no value of its own stays at the one before.
      [variance, intercept, slope, deviation] = [noise, values[previous] ?? 0, 0, 0];
      return;
    }
    variance = noise / (random.uniform() < 0.7 ? random.gamma(12, 12) : random.gamma(0.8, 0.4));
    const span = timeOf(end - 1) - timeOf(start) + 1 / rows;
    slope = isSloping && random.uniform() < 0.5 ? (rise / span) * Math.sqrt(variance / noise) * random.normal() : 0;
    for (const row of own) {
      const carried = previous < 0 ? 0 : persistence ** (row - previous);
      if (row === own[0]) {
        const change = Math.sqrt(2 * noise * stationary * (1 - carried));
        const first = previous < 0 ? 0 : values[previous] + simulateJump(change, random);
        deviation = Math.sqrt(variance * stationary) * random.normal();
        intercept = first - deviation - slope * timeOf(row);
      } else deviation = carried * deviation + Math.sqrt(variance * stationary * (1 - carried ** 2)) * random.normal();
      values[row] = intercept + slope * timeOf(row) + deviation;
      previous = row;
    }
  });
  // Beyond the sample a slope fades by one part in the regime's length each period, as the forecast means it to.
  const kept = 1 - 1 / (rows - starts[starts.length - 1]);
  let line = intercept + slope * timeOf(rows - 1);
  const ahead = range(0, horizon).map((step) => {
    line += (slope / (rows - 1)) * kept ** step;
    deviation = persistence * deviation + Math.sqrt(variance) * random.normal();
    return line + deviation;
  });
  return { values: [...values, ...ahead], last: [variance, intercept, slope] };
}

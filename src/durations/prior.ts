import { zeros } from '../math/matrix.ts';
import type { Random } from '../math/random.ts';

/**
 * A prior over where breaks fall, as a product over regimes. A break at a row makes that row the first of a new
 * regime. A regime's ordinal is the number of breaks before it.
 */
export interface DurationWeights {
  readonly rows: number;
  /** Infinity when every regime has the same law, whatever its ordinal. */
  readonly mostBreaks: number;
  /** Whether a regime's hazard never falls with age. A start that a later one has overtaken can then be dropped for good. */
  readonly wearsOut: boolean;
  /** The log chance that a regime begun at `start` is followed by one at `end`; with `end` = rows, that it lasts the sample. */
  logWeight(ordinal: number, start: number, end: number): number;
}

/** Weights that sum to one, and so can be run forwards. */
export interface DurationPrior extends DurationWeights {
  /** The rows after the sample at which a break is certain. */
  readonly announced?: number[];
  /** The chance of a break at `row`, inside or after the sample, if the regime begun at `start` has lasted until then. */
  hazard(ordinal: number, start: number, row: number): number;
}

/** The log prior of the partition whose regimes begin at `starts`, the first of which is 0. */
export function logPriorOfStarts(prior: DurationWeights, starts: number[]): number {
  if (starts.length - 1 > prior.mostBreaks) return -Infinity;
  let total = 0;
  for (let i = 0; i < starts.length; i++) total += prior.logWeight(i, starts[i], starts[i + 1] ?? prior.rows);
  return total;
}

/** A partition from the prior. `onHazard` sees the chance of a break at each row along the way. */
export function drawStarts(
  prior: DurationPrior,
  random: Random,
  onHazard?: (row: number, hazard: number) => void,
): number[] {
  const starts = [0];
  let survival = 1;
  let threshold = random.uniform();
  for (let row = 1; row < prior.rows; row++) {
    const hazard = prior.hazard(starts.length - 1, starts[starts.length - 1], row);
    onHazard?.(row, hazard);
    survival *= 1 - hazard;
    if (survival >= threshold) continue;
    starts.push(row);
    survival = 1;
    threshold = random.uniform();
  }
  return starts;
}

/** The regime in force when the sample ends. */
export interface LastRegime {
  prior: DurationPrior;
  ordinal: number;
  start: number;
}

/** For each step ahead, the chance that the last regime is still in force. */
export function survivalAhead({ prior, ordinal, start }: LastRegime, horizon: number): number[] {
  const chances = zeros(horizon);
  for (let step = 0, survival = 1; step < horizon; step++) {
    if (survival > 0) survival *= 1 - prior.hazard(ordinal, start, prior.rows + step);
    chances[step] = survival;
  }
  return chances;
}

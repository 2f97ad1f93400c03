import type { DurationWeights } from '../../durations/prior.ts';
import type { Random } from '../../math/random.ts';
import { negligibleLog } from '../../math/special.ts';
import type { SegmentEvidence } from '../../regimes/regime.ts';

// Moves of one break at a time, with the regimes' parameters integrated out.

/** A symmetric shift for a break whose neighbours are `span` apart, with reaches on every scale. */
export function drawSlide(span: number, random: Random): number {
  const side = 2 * random.uniform() - 1;
  return Math.sign(side) * Math.floor((span / 2) ** Math.abs(side));
}

/** A Metropolis step for each break between its neighbours. */
export function slideBreaks(starts: number[], regime: SegmentEvidence, prior: DurationWeights, random: Random): void {
  for (let i = 1; i < starts.length; i++) {
    const before = starts[i - 1];
    const after = starts[i + 1] ?? prior.rows;
    const logWeight = (row: number) =>
      prior.logWeight(i - 1, before, row) +
      prior.logWeight(i, row, after) +
      regime.logEvidence(before, row) +
      regime.logEvidence(row, after);
    const row = starts[i] + drawSlide(after - before, random);
    if (row <= before || row >= after) continue;
    if (Math.log(random.uniform()) < logWeight(row) - logWeight(starts[i])) starts[i] = row;
  }
}

/** A Metropolis step at each row in turn, which adds or removes a break there. For priors that treat all regimes alike. */
export function toggleBreaks(
  starts: number[],
  regime: SegmentEvidence,
  prior: DurationWeights,
  random: Random,
): number[] {
  const toggled = [0];
  const edges = [...starts, prior.rows];
  let [before, next] = [0, 1];
  let undivided = prior.logWeight(0, 0, edges[1]) + regime.logEvidence(0, edges[1]);
  for (let row = 1; row < prior.rows; row++) {
    const wasBreak = row === edges[next];
    const after = edges[wasBreak ? ++next : next];
    if (wasBreak) undivided = prior.logWeight(0, before, after) + regime.logEvidence(before, after);
    const left = prior.logWeight(0, before, row);
    let right = prior.logWeight(0, row, after);
    if (left + right === -Infinity) continue;
    right += regime.logEvidence(row, after);
    const gain = left + regime.logEvidence(before, row) + right - undivided;
    const logOdds = wasBreak ? -gain : gain;
    const flips = logOdds >= 0 || (logOdds > -negligibleLog && random.uniform() < Math.exp(logOdds));
    if (flips === wasBreak) continue;
    toggled.push((before = row));
    undivided = right;
  }
  return toggled;
}

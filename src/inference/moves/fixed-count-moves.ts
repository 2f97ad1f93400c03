import { logPriorOfStarts, type DurationWeights } from '../../durations/prior.ts';
import { zeros } from '../../math/matrix.ts';
import { drawIndex, type Random } from '../../math/random.ts';
import { drawSlide } from './local-moves.ts';
import { temperatures, type PartitionSampler, type ProposedPartition } from './partition-sampler.ts';

/** A partition, and those of its regimes' parameters that are not integrated out. */
export interface Partition {
  starts: number[];
  regimes: number[][];
}

export interface RegimeProposal {
  draw(random: Random): number[];
  logDensity(regime: number[]): number;
}

/** A model with a fixed number of breaks, given whatever its regimes share. */
export interface FixedCountTarget {
  weights: DurationWeights;
  /** log p(data, regimes | dates). */
  logJoint(partition: Partition): number;
  /** Close to the posterior of a regime on rows [start, end). */
  proposalFor(start: number, end: number): RegimeProposal;
}

const slidesPerStep = 3;

const endOf = (starts: number[], i: number, rows: number) => (i + 1 < starts.length ? starts[i + 1] : rows);

/** Where `starts` has the regime that is the ith of `other`; −1 if it does not. */
function placeOf(starts: number[], other: number[], i: number, rows: number): number {
  const place = starts.indexOf(other[i]);
  return place >= 0 && endOf(starts, place, rows) === endOf(other, i, rows) ? place : -1;
}

/** A partition that Metropolis–Hastings proposals move, under one target. */
class Mover {
  private logCurrent: number;
  /** For each present regime, the log density of proposing its parameters; NaN until that is needed. */
  private logReturns: number[];

  constructor(
    private readonly state: Partition,
    private readonly target: FixedCountTarget,
    private readonly random: Random,
  ) {
    this.logCurrent = logPriorOfStarts(target.weights, state.starts) + target.logJoint(state);
    this.logReturns = zeros(state.starts.length).fill(NaN);
  }

  /** A regime whose rows are unchanged keeps its parameters; the others get fresh ones. */
  jump({ starts, logRatio }: ProposedPartition): void {
    const { state, target, random } = this;
    const { rows } = target.weights;
    if (starts.every((row, i) => row === state.starts[i])) return;
    const logPrior = logPriorOfStarts(target.weights, starts);
    if (logPrior === -Infinity) return;
    const regimes: number[][] = [];
    const logReturns = zeros(starts.length);
    for (let i = 0; i < starts.length; i++)
      if (placeOf(starts, state.starts, i, rows) < 0) logRatio += this.logReturn(i);
    for (let i = 0; i < starts.length; i++) {
      const old = placeOf(state.starts, starts, i, rows);
      if (old >= 0) {
        regimes.push(state.regimes[old]);
        logReturns[i] = this.logReturns[old];
        continue;
      }
      const proposal = target.proposalFor(starts[i], endOf(starts, i, rows));
      regimes.push(proposal.draw(random));
      logRatio -= logReturns[i] = proposal.logDensity(regimes[i]);
    }
    if (this.accepts({ starts, regimes }, logPrior, logRatio)) this.logReturns = logReturns;
  }

  /** One break moves a little, and no parameter does. */
  slide(): void {
    const { state, target, random } = this;
    const i = 1 + drawIndex(state.starts.length - 1, random);
    const by = drawSlide(endOf(state.starts, i, target.weights.rows) - state.starts[i - 1], random);
    const starts = state.starts.with(i, state.starts[i] + by);
    const logPrior = logPriorOfStarts(target.weights, starts);
    if (logPrior > -Infinity && this.accepts({ starts, regimes: state.regimes }, logPrior, 0))
      this.logReturns.fill(NaN, i - 1, i + 1);
  }

  private logReturn(i: number): number {
    const { state, target, logReturns } = this;
    if (Number.isNaN(logReturns[i])) {
      const proposal = target.proposalFor(state.starts[i], endOf(state.starts, i, target.weights.rows));
      logReturns[i] = proposal.logDensity(state.regimes[i]);
    }
    return logReturns[i];
  }

  private accepts(proposed: Partition, logPrior: number, logRatio: number): boolean {
    const logProposed = logPrior + this.target.logJoint(proposed);
    if (!(Math.log(this.random.uniform()) < logProposed - this.logCurrent + logRatio)) return false;
    this.state.starts = proposed.starts;
    this.state.regimes = proposed.regimes;
    this.logCurrent = logProposed;
    return true;
  }
}

/** Moves the dates: all at once, one to anywhere, and as many as `slides` nearby. */
export function moveDates(
  state: Partition,
  target: FixedCountTarget,
  proposers: PartitionSampler[],
  random: Random,
  slides = slidesPerStep,
): void {
  const breaks = state.starts.length - 1;
  if (breaks === 0) return;
  const mover = new Mover(state, target, random);
  // Jumps between modes are what mix slowest, and a lift that finds none costs almost nothing.
  for (let move = 0; move <= breaks; move++) {
    const temperature = random.uniform() < 0.8 ? 0 : 1 + drawIndex(temperatures.length - 1, random);
    const proposer = proposers[drawIndex(proposers.length, random)];
    const proposal =
      move === 0
        ? proposer.whole(state.starts, temperature, random)
        : proposer.relocate(state.starts, temperature, random, move > 1);
    if (proposal) mover.jump(proposal);
  }
  for (let slide = 0; slide < Math.min(breaks, slides); slide++) mover.slide();
}

/** A dispersed start. The grid may be too coarse to give an allowed one, and then `fallback` does. */
export function initialStarts(
  weights: DurationWeights,
  proposers: PartitionSampler[],
  fallback: number[],
  random: Random,
): number[] {
  if (weights.mostBreaks === 0) return [0];
  const starts = proposers[drawIndex(proposers.length, random)].draw(temperatures.length - 1, random);
  return logPriorOfStarts(weights, starts) > -Infinity ? starts : fallback;
}

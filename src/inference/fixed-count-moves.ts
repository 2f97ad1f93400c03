import { logPriorOfStarts, type DurationWeights } from '../durations/prior.ts';
import { drawIndex, type Random } from '../math/random.ts';
import { heats, type Guide, type Proposal } from './guide.ts';
import { drawSlide } from './local-moves.ts';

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

/** Metropolis–Hastings moves of the dates: all at once, one to anywhere, and a few nearby. */
export function moveDates(state: Partition, target: FixedCountTarget, guides: Guide[], random: Random): void {
  const { weights } = target;
  const breaks = state.starts.length - 1;
  if (breaks === 0) return;
  const endOf = (starts: number[], i: number) => starts[i + 1] ?? weights.rows;
  let logCurrent = logPriorOfStarts(weights, state.starts) + target.logJoint(state);

  const consider = (starts: number[], complete: () => { regimes: number[][]; logRatio: number }) => {
    const logPrior = logPriorOfStarts(weights, starts);
    if (logPrior === -Infinity || starts.every((row, i) => row === state.starts[i])) return;
    const { regimes, logRatio } = complete();
    const logProposed = logPrior + target.logJoint({ starts, regimes });
    if (!(Math.log(random.uniform()) < logProposed - logCurrent + logRatio)) return;
    [state.starts, state.regimes, logCurrent] = [starts, regimes, logProposed];
  };

  /** A regime whose rows are unchanged keeps its parameters; the others get fresh ones. */
  const withFreshRegimes = ({ starts, logRatio }: Proposal) => {
    const kept = new Set<number>();
    const regimes = starts.map((start, i) => {
      const old = state.starts.indexOf(start);
      if (old >= 0 && endOf(state.starts, old) === endOf(starts, i)) {
        kept.add(old);
        return state.regimes[old];
      }
      const proposal = target.proposalFor(start, endOf(starts, i));
      const regime = proposal.draw(random);
      logRatio -= proposal.logDensity(regime);
      return regime;
    });
    state.starts.forEach((start, i) => {
      if (!kept.has(i)) logRatio += target.proposalFor(start, endOf(state.starts, i)).logDensity(state.regimes[i]);
    });
    return { regimes, logRatio };
  };

  const guided = (move: (guide: Guide, heat: number) => Proposal | undefined) => {
    const heat = random.uniform() < 0.8 ? 0 : 1 + drawIndex(heats.length - 1, random);
    const proposal = move(guides[drawIndex(guides.length, random)], heat);
    if (proposal) consider(proposal.starts, () => withFreshRegimes(proposal));
  };

  guided((guide, heat) => guide.whole(state.starts, heat, random));
  // Jumps between modes are what mix slowest, and a lift that finds none costs almost nothing.
  for (let lift = 0; lift < breaks; lift++) guided((guide, heat) => guide.lift(state.starts, heat, random, lift > 0));
  for (let slide = 0; slide < Math.min(breaks, slidesPerStep); slide++) {
    const i = 1 + drawIndex(breaks, random);
    const row = state.starts[i] + drawSlide(endOf(state.starts, i) - state.starts[i - 1], random);
    consider(state.starts.with(i, row), () => ({ regimes: state.regimes, logRatio: 0 }));
  }
}

/** A dispersed start. The grid may be too coarse to give an allowed one, and then `fallback` does. */
export function initialStarts(weights: DurationWeights, guides: Guide[], fallback: number[], random: Random): number[] {
  if (weights.mostBreaks === 0) return [0];
  const starts = guides[drawIndex(guides.length, random)].draw(heats.length - 1, random);
  return logPriorOfStarts(weights, starts) > -Infinity ? starts : fallback;
}

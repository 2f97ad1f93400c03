import { createRandom, type Random } from '../../math/random.ts';
import type { IterationCounter } from '../moves/date-moves.ts';
import { DrawPacker, type Draw, type PackedDraws } from './draws.ts';
import { blockLength, streams } from './schedule.ts';

/** A Markov chain. Its state is plain data, so that any worker can carry it on. */
export interface Sampler<State = unknown> {
  /** In place of the usual length, in whole blocks. */
  warmUp?: number;
  init(random: Random): State;
  /** A start for this model's chain from its state on fewer of the same rows, which saves a backtest most of each warm-up. */
  resume?(state: State, random: Random): State;
  /** Moves the state, and returns the draw that it now stands for. */
  step(state: State, random: Random, counter: IterationCounter): Draw;
}

export interface Chain {
  index: number;
  /** The next iteration; negative during warm-up. */
  iteration: number;
  state?: unknown;
}

export interface ChainSegment {
  seed: number;
  /** The iteration to stop before. */
  until: number;
  thin: number;
}

/**
 * Runs a chain towards `until`, in whole blocks, for as long as `keepGoing` allows. Each block has its own
 * random stream, so where the run is cut changes no number.
 */
export function advanceChain(
  sampler: Sampler,
  chain: Chain,
  { seed, until, thin }: ChainSegment,
  keepGoing: () => boolean = () => true,
): { chain: Chain; draws: PackedDraws } {
  const { index } = chain;
  const state = chain.state ?? sampler.init(createRandom(seed, streams.start, index));
  const counter = { iteration: chain.iteration };
  const kept = new DrawPacker();
  do {
    const random = createRandom(seed, streams.chain, index, counter.iteration >>> 0);
    for (const end = Math.min(until, counter.iteration + blockLength); counter.iteration < end; counter.iteration++) {
      const draw = sampler.step(state, random, counter);
      if (counter.iteration >= 0 && counter.iteration % thin === 0) kept.add(counter.iteration, draw);
    }
  } while (counter.iteration < until && keepGoing());
  return { chain: { index, iteration: counter.iteration, state }, draws: kept.packed() };
}

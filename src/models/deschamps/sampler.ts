import type { Draw } from '../../inference/chains/draws.ts';
import type { Sampler } from '../../inference/chains/sampler.ts';
import { diagonal, zeros } from '../../math/matrix.ts';
import { drawIndex, type Random } from '../../math/random.ts';
import { sum } from '../../math/summary.ts';
import { decodeNormal, encodeNormal } from '../../regimes/coefficient-hyperprior.ts';
import type { Design } from '../../series/design.ts';
import { Allocator, dropEmpty, type MixtureState } from './allocate.ts';
import { ComponentPosteriors } from './components.ts';
import { Densities } from './densities.ts';
import { updateBase, updateConcentration } from './hyperparameters.ts';
import type { MixturePriors } from './priors.ts';
import { WeightMoves } from './weight-moves.ts';

/** Allocations are as long as the series, so ever fewer draws keep them. Thinning, by powers of two, keeps those. */
const keepsAllocations = (iteration: number) =>
  iteration % 2 ** Math.max(4, Math.ceil(Math.log2(Math.abs(iteration) / 128))) === 0;
const mostAtStart = 8;
/** The weight moves reallocate nearly every row, so the paper's sweep is needed only for the lightest components. */
const sweepEvery = 4;

/** `allocations` is empty in most draws. */
type MixtureDraw = Draw<'concentration' | 'sizes' | 'base' | 'allocations'>;

/** Its one regime is the average of the components. */
function drawOf({ allocations, components, sizes, base, concentration }: MixtureState, iteration: number): MixtureDraw {
  const average = zeros(components[0].length);
  const rows = sum(sizes);
  components.forEach((component, own) => {
    for (let i = 0; i < average.length; i++) average[i] += (sizes[own] / rows) * component[i];
  });
  const kept = keepsAllocations(iteration) ? Array.from(allocations) : [];
  return {
    starts: [0],
    regimes: [average],
    shared: { concentration: [concentration], sizes, base: encodeNormal(base), allocations: kept },
    components,
  };
}

export const concentrationOf = ({ shared }: MixtureDraw): number => shared.concentration[0];
export const sizesOf = ({ shared }: MixtureDraw): number[] => shared.sizes;
export const baseOf = ({ shared, regimes }: MixtureDraw) => decodeNormal(shared.base, regimes[0].length - 1);
export const allocationsOf = ({ shared }: MixtureDraw): number[] => shared.allocations;
/** A copy, which the caller may add to. */
export const componentsOf = ({ components = [] }: MixtureDraw): number[][] => [...components];

/** The Gibbs sampler of section 3, with added moves for what it changes slowly. */
export function mixtureSampler(design: Design, priors: MixturePriors): Sampler<MixtureState> {
  const { observed, observedCount } = design;
  const posteriors = new ComponentPosteriors(design, priors.precisions);
  const densities = new Densities(design);
  const allocator = new Allocator(design, priors.precisions, posteriors, densities);
  const weightMoves = new WeightMoves(design, priors.precisions, densities);

  /** `componentAt` is asked about each observed row, with the number of those before it. */
  function allocated(componentAt: (row: number, rank: number) => number) {
    const sizes: number[] = [];
    let rank = 0;
    const allocations = Int32Array.from(observed, (present, row) => (present ? componentAt(row, rank++) : -1));
    for (const own of allocations) if (own >= 0) sizes[own] = (sizes[own] ?? 0) + 1;
    return { allocations, sizes };
  }

  function moveComponents(state: MixtureState, random: Random, sweeps: boolean): void {
    state.components = posteriors.drawAll(state.sizes, state.components, random);
    densities.fillAll(state.components);
    if (sweeps) allocator.sweep(state, random);
    weightMoves.update(state, random);
    dropEmpty(state);
  }

  return {
    warmUp: 300,

    /** Chains begin apart, with the sample cut into different numbers of stretches. */
    init(random) {
      const count = 1 + drawIndex(Math.min(mostAtStart, observedCount), random);
      const { inverseScale, degrees } = priors.closeness;
      return {
        ...allocated((_, rank) => Math.floor((rank * count) / observedCount)),
        components: [],
        base: { mean: priors.centre.mean, factor: diagonal(inverseScale.map((entry) => Math.sqrt(degrees / entry))) },
        concentration: random.gamma(priors.concentration.shape, priors.concentration.rate),
      };
    },

    resume(state) {
      const largest = state.sizes.indexOf(Math.max(...state.sizes));
      return { ...state, ...allocated((row) => (state.allocations[row] >= 0 ? state.allocations[row] : largest)) };
    },

    step(state, random, { iteration }) {
      posteriors.setAllocations(state.allocations, state.sizes);
      const mean = posteriors.shiftTogether(state.base.mean, state.components, priors.centre, random);
      posteriors.setBase((state.base = { ...state.base, mean }));
      moveComponents(state, random, iteration % sweepEvery === 0);
      // Components and allocations hold each other back more than the rest do, so they get half as many turns again.
      if (iteration % 2 !== 0) {
        posteriors.setAllocations(state.allocations, state.sizes);
        moveComponents(state, random, false);
      }
      state.base = updateBase(state.base.mean, state.components, priors, random);
      const count = state.sizes.length;
      state.concentration = updateConcentration(
        state.concentration,
        count,
        observedCount,
        priors.concentration,
        random,
      );
      return drawOf(state, iteration);
    },
  };
}

import type { Constraints } from '../../durations/constraints.ts';
import type { Hyperprior } from '../../math/hyperprior.ts';
import { drawStudentT, fitStudentT, logStudentTDensity, type StudentT } from '../../math/multivariate.ts';
import type { Random } from '../../math/random.ts';
import { thinTo } from '../../math/summary.ts';
import { flattenShared, unflattenShared, type Draw, type Shared } from '../chains/draws.ts';
import { likelyPoints, logOfMean, mostBridgeDraws, splitHalves, type EvidenceMethod } from './evidence.ts';

export interface SharedModel<Summary> {
  /** By the name of its block in a draw's `shared`. */
  hyperpriors: Record<string, Hyperprior<unknown>>;
  /** Each set of breaks that the model has, and how to read it from a draw. */
  tracks: { constraints: Constraints; startsOf(draw: Draw): number[] }[];
  /** Anything that `logLikelihood` needs from the posterior. Plain data. */
  summarise(draws: Draw[]): Summary;
  /**
   * log p(data, breaks among each track's points | shared). Where that has no closed form, an importance weight
   * whose mean it is: of `draw` when one is given, else of a fresh proposal.
   */
  logLikelihood(shared: Shared, points: number[][], summary: Summary, random: Random, draw?: Draw): number;
  logJacobian: number;
}

interface Detail<Summary> {
  proposal: StudentT;
  points: number[][];
  summary: Summary;
}

/** The evidence of a hierarchical model: a bridge between its few shared parameters and a Student-t fitted to them. */
export function sharedBridge<Summary>(model: SharedModel<Summary>): EvidenceMethod<Detail<Summary>> {
  const { tracks } = model;
  const hyperpriors = Object.entries(model.hyperpriors);
  return {
    method: 'bridge sampling of the shared parameters, with the dates summed',

    plan(chains) {
      const { choosing, judging } = splitHalves(chains);
      const points = tracks.map(({ constraints, startsOf }) => likelyPoints(choosing.map(startsOf), constraints));
      const allowed = points.map((rows) => new Set(rows));
      const isWithin = (draw: Draw) =>
        tracks.every(({ startsOf }, i) => startsOf(draw).every((row) => allowed[i].has(row)));
      const share = logOfMean(judging.map((chain) => Float64Array.from(chain, (draw) => Number(isWithin(draw)))));
      const proposal = fitStudentT(choosing.map(({ shared }) => flattenShared(shared)));
      return {
        base: { value: model.logJacobian - share.value, se: share.se },
        draws: thinTo(judging.flat().filter(isWithin), mostBridgeDraws),
        detail: { proposal, points, summary: model.summarise(thinTo(choosing, 1000)) },
      };
    },

    ratios({ proposal, points, summary }, draws, random) {
      const ratio = (shared: Shared, draw?: Draw) => {
        const logPrior = hyperpriors.reduce((total, [block, prior]) => total + prior.logDensity(shared[block]), 0);
        const logTarget = logPrior + model.logLikelihood(shared, points, summary, random, draw);
        return Number.isFinite(logTarget) ? logTarget - logStudentTDensity(proposal, flattenShared(shared)) : -Infinity;
      };
      const propose = ({ shared }: Draw) => ratio(unflattenShared(drawStudentT(proposal, random), shared));
      return { atPosterior: draws.map((draw) => ratio(draw.shared, draw)), atProposal: draws.map(propose) };
    },
  };
}

import type { Constraints } from '../../durations/constraints.ts';
import type { Hyperprior } from '../../math/hyperprior.ts';
import { drawStudentT, fitStudentT, logStudentTDensity, type StudentT } from '../../math/multivariate.ts';
import type { Random } from '../../math/random.ts';
import { thinTo } from '../../math/summary.ts';
import type { Draw } from '../chains/draws.ts';
import { likelyPoints, logOfMean, mostBridgeDraws, reshape, splitHalves, type EvidenceMethod } from './evidence.ts';

export interface SharedModel<Summary> {
  /** In the order of a draw's `shared`. */
  hyperpriors: Hyperprior<unknown>[];
  /** Each set of breaks that the model has, and how to read it from a draw. */
  tracks: { constraints: Constraints; startsOf(draw: Draw): number[] }[];
  /** Anything that `logLikelihood` needs from the posterior. Plain data. */
  summarise(draws: Draw[]): Summary;
  /**
   * log p(data, breaks among each track's points | shared). Where that has no closed form, an importance weight
   * whose mean it is: of `draw` when one is given, else of a fresh proposal.
   */
  logLikelihood(shared: number[][], points: number[][], summary: Summary, random: Random, draw?: Draw): number;
  logJacobian: number;
}

interface Detail<Summary> {
  proposal: StudentT;
  points: number[][];
  summary: Summary;
}

/** The evidence of a hierarchical model: a bridge between its few shared parameters and a Student-t fitted to them. */
export function sharedBridge<Summary>(model: SharedModel<Summary>): EvidenceMethod<Detail<Summary>> {
  const { hyperpriors, tracks } = model;
  return {
    method: 'bridge sampling of the shared parameters, with the dates summed',

    plan(chains) {
      const { choosing, judging } = splitHalves(chains);
      const points = tracks.map(({ constraints, startsOf }) => likelyPoints(choosing.map(startsOf), constraints));
      const allowed = points.map((rows) => new Set(rows));
      const isWithin = (draw: Draw) =>
        tracks.every(({ startsOf }, i) => startsOf(draw).every((row) => allowed[i].has(row)));
      const share = logOfMean(judging.map((chain) => Float64Array.from(chain, (draw) => Number(isWithin(draw)))));
      const proposal = fitStudentT(choosing.map(({ shared }) => shared.flat()));
      return {
        base: { value: model.logJacobian - share.value, se: share.se },
        draws: thinTo(judging.flat().filter(isWithin), mostBridgeDraws),
        detail: { proposal, points, summary: model.summarise(thinTo(choosing, 1000)) },
      };
    },

    ratios({ proposal, points, summary }, draws, random) {
      const ratio = (shared: number[][], draw?: Draw) => {
        const logPrior = hyperpriors.reduce((total, hyperprior, i) => total + hyperprior.logDensity(shared[i]), 0);
        const logTarget = logPrior + model.logLikelihood(shared, points, summary, random, draw);
        return Number.isFinite(logTarget) ? logTarget - logStudentTDensity(proposal, shared.flat()) : -Infinity;
      };
      const propose = ({ shared }: Draw) => ratio(reshape(drawStudentT(proposal, random), shared));
      return { atPosterior: draws.map((draw) => ratio(draw.shared, draw)), atProposal: draws.map(propose) };
    },
  };
}

import { logPriorOfStarts } from '../../durations/prior.ts';
import { drawStudentT, fitStudentT, logStudentTDensity, type StudentT } from '../../math/multivariate.ts';
import { thinTo } from '../../math/summary.ts';
import { flattenShared, unflattenShared, type Draw, type Shared } from '../chains/draws.ts';
import type { FixedCountTarget } from '../moves/fixed-count-moves.ts';
import { drawDates, fitDateProposal, logDateDensity, type DateProposal } from './date-proposal.ts';
import { mostBridgeDraws, splitHalves, type EvidenceMethod, type LogEstimate } from './evidence.ts';

export interface FixedCountModel {
  rows: number;
  /** The log prior density of a draw's `shared`. */
  logHyperprior(shared: Shared): number;
  targetAt(shared: Shared): FixedCountTarget;
  /** A draw's regimes as the target takes them. */
  regimesOf(draw: Draw): number[][];
  /** What the target leaves out: the normaliser of its date weights, and the change of units. */
  logConstant(): LogEstimate;
}

/** A bridge to a proposal for everything at once: dates and shared parameters fitted to the draws, and regimes given those. */
export function fixedCountBridge(model: FixedCountModel): EvidenceMethod<{ dates: DateProposal; shared: StudentT }> {
  return {
    method: 'bridge sampling of the dates and the parameters',

    plan(chains) {
      const { choosing, judging } = splitHalves(chains);
      const dates = fitDateProposal(
        choosing.map(({ starts }) => starts),
        model.rows,
      );
      const shared = fitStudentT(choosing.map((draw) => flattenShared(draw.shared)));
      return { base: model.logConstant(), draws: thinTo(judging.flat(), mostBridgeDraws), detail: { dates, shared } };
    },

    ratios(proposal, draws, random) {
      const ratio = (starts: number[], shared: Shared, given?: number[][]) => {
        const logHyperprior = model.logHyperprior(shared);
        if (!Number.isFinite(logHyperprior)) return -Infinity;
        const target = model.targetAt(shared);
        const logPrior = logHyperprior + logPriorOfStarts(target.weights, starts);
        if (!Number.isFinite(logPrior)) return -Infinity;
        const proposals = starts.map((start, i) => target.proposalFor(start, starts[i + 1] ?? model.rows));
        const regimes = given ?? proposals.map((own) => own.draw(random));
        const logProposal = proposals.reduce(
          (total, own, i) => total + own.logDensity(regimes[i]),
          logDateDensity(proposal.dates, starts) + logStudentTDensity(proposal.shared, flattenShared(shared)),
        );
        const logRatio = logPrior + target.logJoint({ starts, regimes }) - logProposal;
        return Number.isNaN(logRatio) ? -Infinity : logRatio;
      };
      return {
        atPosterior: draws.map((draw) => ratio(draw.starts, draw.shared, model.regimesOf(draw))),
        atProposal: draws.map(({ shared }) =>
          ratio(drawDates(proposal.dates, random), unflattenShared(drawStudentT(proposal.shared, random), shared)),
        ),
      };
    },
  };
}

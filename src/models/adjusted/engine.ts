import type { EvidenceMethod } from '../../inference/evidence/evidence.ts';
import type { ExactEngine, Fit, SampledEngine } from '../fit.ts';
import { posteriorInUnits, type WayBack } from './posterior.ts';

/** The same engine, with its posteriors in the user's units and `logShift` added to each log evidence. */
export function engineInUnits(engine: Fit['engine'], wayBack: WayBack, logShift: number): Fit['engine'] {
  const described = (method: string) =>
    wayBack.pattern ? `${method}, with an approximate Occam factor for the seasons` : method;

  const shifted = (evidence: EvidenceMethod): EvidenceMethod => ({
    ...evidence,
    method: described(evidence.method),
    plan(chains) {
      const plan = evidence.plan(chains);
      return { ...plan, base: { ...plan.base, value: plan.base.value + logShift } };
    },
  });

  const sampled = <Engine extends SampledEngine>(own: Engine): Engine => ({
    ...own,
    evidence: own.evidence && shifted(own.evidence),
    posterior: (draws) => posteriorInUnits(own.posterior(draws), wayBack),
  });

  const exact = ({ solve, sketch, method = 'exact', ...rest }: ExactEngine): ExactEngine => ({
    ...rest,
    method: described(method),
    solve(drawCount, random) {
      const solved = posteriorInUnits(solve(drawCount, random), wayBack);
      return solved.logEvidence === undefined ? solved : { ...solved, logEvidence: solved.logEvidence + logShift };
    },
    sketch: sketch && ((drawCount, random) => posteriorInUnits(sketch(drawCount, random), wayBack)),
  });

  if (engine.kind === 'averaged') return { ...engine, members: engine.members.map(sampled) };
  return engine.kind === 'exact' ? exact(engine) : sampled(engine);
}

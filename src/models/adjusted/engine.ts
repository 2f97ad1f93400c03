import { restoredFuture, type Restoration } from '../../forecast/restored.ts';
import type { EvidenceMethod } from '../../inference/evidence/evidence.ts';
import type { Exhibit } from '../exhibit.ts';
import type { ExactEngine, Fit, Posterior, SampledEngine } from '../fit.ts';
import type { SeasonalPattern } from './seasons.ts';
import { onScale } from './transform.ts';

/** The same engine, with its posteriors in the user's units and `logShift` added to each log evidence. */
export function engineInUnits(engine: Fit['engine'], backTransform: BackTransform, logShift: number): Fit['engine'] {
  const described = (method: string) =>
    backTransform.pattern ? `${method}, with an approximate Occam factor for the seasons` : method;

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
    posterior: (draws) => posteriorInUnits(own.posterior(draws), backTransform),
  });

  const exact = ({ solve, approximate, method = 'exact', ...rest }: ExactEngine): ExactEngine => ({
    ...rest,
    method: described(method),
    solve(drawCount, random) {
      const solved = posteriorInUnits(solve(drawCount, random), backTransform);
      return solved.logEvidence === undefined ? solved : { ...solved, logEvidence: solved.logEvidence + logShift };
    },
    approximate:
      approximate && ((drawCount, random) => posteriorInUnits(approximate(drawCount, random), backTransform)),
  });

  if (engine.kind === 'averaged') return { ...engine, members: engine.members.map(sampled) };
  return engine.kind === 'exact' ? exact(engine) : sampled(engine);
}

export interface BackTransform extends Restoration {
  /** Absent on the raw scale. */
  levelInUnits?: (level: number) => number;
  pattern?: SeasonalPattern;
}

/** A model's own tables and charts of values describe the series that it was given, and say so. */
function captioned(exhibit: Exhibit, { scale, pattern }: BackTransform): Exhibit {
  const { view, title } = exhibit;
  const formats = exhibit.kind === 'chart' ? [exhibit.yFormat] : exhibit.columns.map(({ format }) => format);
  if (view === 'breaks' || view === 'diagnostics' || !formats.includes('number')) return exhibit;
  const captions = [scale.id !== 'raw' && onScale(scale), pattern && view === 'forecast' && 'without the seasons'];
  return { ...exhibit, title: [title, ...captions.filter(Boolean)].join(', ') };
}

function posteriorInUnits<Given extends Posterior>(posterior: Given, backTransform: BackTransform): Given {
  const { levelInUnits, pattern } = backTransform;
  const { future, curves, exhibits } = posterior;
  const restored: Given = {
    ...posterior,
    future: restoredFuture(future, backTransform),
    exhibits: (labelsTo, random) => [
      ...(pattern?.exhibits ?? []),
      ...(exhibits?.(labelsTo, random) ?? []).map((exhibit) => captioned(exhibit, backTransform)),
    ],
  };
  if (!levelInUnits) return restored;
  // A mean on the scale is not a mean in the user's units, so the draws must give it.
  restored.average = undefined;
  restored.curves =
    curves &&
    ((count) => {
      const { level, ...others } = curves(count);
      return level ? { ...others, level: level.map((curve) => curve.map(levelInUnits)) } : others;
    });
  return restored;
}

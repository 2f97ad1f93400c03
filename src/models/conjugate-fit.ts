import { coarsened, type DurationMixture } from '../durations/families.ts';
import type { Future } from '../forecast/prediction.ts';
import type { Draw } from '../inference/chains/draws.ts';
import { mixtureEvidence, mixtureSampler, orderedDatingOfDraws } from '../inference/chains/mixture-chain.ts';
import {
  isExactAffordable,
  solveExactly,
  type WeightedLastRegime,
  type OrderedDating,
} from '../inference/exact/exact.ts';
import { zeros } from '../math/matrix.ts';
import type { RegimeKind } from '../regimes/regime.ts';
import type { Exhibit } from './exhibit.ts';
import { monitorsAt, type ExactEngine, type Frame, type Posterior, type SampledEngine } from './fit.ts';

/** Regimes with a fixed conjugate prior. */
export interface Likelihood {
  frame: Frame;
  regime: RegimeKind;
  logJacobian: number;
  /** Modelled rows left out as outliers. */
  setAside?: number[];
  average(start: number, end: number): number[];
  future(known: { lastRegimes: WeightedLastRegime[]; draws: Draw[]; mixture: DurationMixture }): Future;
}

export type DatingExhibits = (dating: OrderedDating, labelsTo: (count: number) => string[]) => Exhibit[];

const componentsInApproximation = 3;

/** Exact sums where they are affordable, and otherwise a chain on the same posterior. */
export function conjugateEngine(
  likelihood: Likelihood,
  mixture: DurationMixture,
  exhibits?: DatingExhibits,
): ExactEngine | SampledEngine {
  const { frame, regime, logJacobian, average, setAside } = likelihood;
  const posterior = (dating: OrderedDating, draws: Draw[], durations = mixture): Posterior => ({
    dating,
    draws,
    average,
    outlierChances:
      setAside && (() => setAside.reduce((chances, row) => chances.fill(1, row, row + 1), zeros(frame.rows))),
    future: likelihood.future({ lastRegimes: dating.lastRegimes, draws, mixture: durations }),
    exhibits: exhibits && ((labelsTo) => exhibits(dating, labelsTo)),
  });

  if (!isExactAffordable(mixture)) {
    return {
      kind: 'sampled',
      sampler: mixtureSampler(regime, mixture),
      monitors: monitorsAt('durations', mixture.reported),
      evidence: mixtureEvidence(regime, mixture, logJacobian),
      posterior: (draws) => posterior(orderedDatingOfDraws(draws, mixture), draws),
    };
  }
  const approximate: ExactEngine['approximate'] = (drawCount, random) => {
    const coarse = coarsened(mixture, componentsInApproximation);
    const exact = solveExactly(regime, coarse);
    return posterior(exact, exact.draw(drawCount, random), coarse);
  };
  return {
    kind: 'exact',
    approximate: mixture.components.length > 4 * componentsInApproximation ? approximate : undefined,
    solve(drawCount, random) {
      const exact = solveExactly(regime, mixture);
      const weights = exact.components;
      return {
        ...posterior(exact, exact.draw(drawCount, random)),
        logEvidence: exact.logEvidence + logJacobian,
        tabulated: mixture.reported.map(({ id, label, of }) => ({
          id,
          label,
          weights,
          values: weights.map((_, i) => of([i])),
        })),
      };
    },
  };
}

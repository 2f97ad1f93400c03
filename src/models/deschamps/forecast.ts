import { blend, normalMixture, studentMixture, type Mixture } from '../../forecast/mixtures.ts';
import type { TerminalState } from '../../forecast/paths.ts';
import type { Future } from '../../forecast/prediction.ts';
import { regressionFuture } from '../../forecast/regression.ts';
import type { Draw } from '../../inference/chains/draws.ts';
import { dot } from '../../math/matrix.ts';
import { drawWeighted } from '../../math/random.ts';
import { mean, thinTo } from '../../math/summary.ts';
import type { GammaPrior } from '../../regimes/regime.ts';
import type { Design } from '../../series/design.ts';
import { nextRegressors } from '../regression/moving-parameters.ts';
import { basePredictive, drawFromBase } from './hyperparameters.ts';
import { baseOf, componentsOf, concentrationOf, sizesOf } from './sampler.ts';

const mostDraws = 2000;
/** The Student terms weigh little and cost much, so fewer draws supply them. */
const drawsPerStudent = 16;

/** The next value's density, (4.4), averaged over draws. Absent when one of its regressors is missing. */
export function nextValueOf(design: Design, precisions: GammaPrior, allDraws: Draw[]): Mixture | undefined {
  const regressors = nextRegressors(design);
  if (!regressors) return undefined;
  const draws = thinTo(allDraws, mostDraws);
  const perRow = (draw: Draw) => 1 / (concentrationOf(draw) + design.observedCount);
  const chanceOfNew = (draw: Draw) => concentrationOf(draw) * perRow(draw);
  const components = draws.flatMap(componentsOf);
  const existing = normalMixture(
    new Float64Array(components.map((component) => dot(regressors, component))),
    new Float64Array(components.map((component) => Math.sqrt(component[regressors.length]))),
    new Float64Array(draws.flatMap((draw) => sizesOf(draw).map((size) => size * perRow(draw)))),
  );
  const fresh = thinTo(draws, Math.ceil(draws.length / drawsPerStudent)).map((draw) => ({
    ...basePredictive(baseOf(draw), precisions, regressors),
    weight: chanceOfNew(draw),
  }));
  return blend(existing, studentMixture(fresh), mean(draws.map(chanceOfNew)));
}

/** Each future period takes its component from the Pólya urn (2.8), and then joins that urn. */
export function terminalStateOf(draw: Draw, precisions: GammaPrior): TerminalState {
  return {
    regime: draw.regimes[0],
    tracks: [],
    evolve(random) {
      const components = componentsOf(draw);
      const weights = [concentrationOf(draw), ...sizesOf(draw)];
      return () => {
        let chosen = drawWeighted(weights, random);
        if (chosen === 0) chosen = components.push(drawFromBase(baseOf(draw), precisions, random));
        weights[chosen] = (weights[chosen] ?? 0) + 1;
        return components[chosen - 1];
      };
    },
  };
}

export function mixtureFuture(
  design: Design,
  precisions: GammaPrior,
  draws: Draw[],
  nextValue = nextValueOf(design, precisions, draws),
): Future {
  return regressionFuture(
    design,
    (count) => thinTo(draws, count).map((draw) => terminalStateOf(draw, precisions)),
    () => ({ nextValue, nextValueWithoutBreaks: nextValue }),
  );
}

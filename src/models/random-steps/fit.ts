import type { TerminalState } from '../../forecast/paths.ts';
import type { Future } from '../../forecast/prediction.ts';
import { regressionFuture } from '../../forecast/regression.ts';
import type { Draw } from '../../inference/chains/draws.ts';
import { datingOfDraws, simulatePrior } from '../../inference/dating.ts';
import type { EvidenceMethod } from '../../inference/evidence/evidence.ts';
import type { Random } from '../../math/random.ts';
import { thinTo } from '../../math/summary.ts';
import type { Design } from '../../series/design.ts';
import { monitorsAt, type Fit } from '../fit.ts';
import { regressionFrame } from '../regression/frame.ts';
import { explosionDamper, noEvidenceNote } from '../regression/moving-parameters.ts';
import { lastRegimeMonitors } from '../regression/plain-regression.ts';
import type { RegressionSetup } from '../regression/setup.ts';
import { lastRegimeOf } from '../steps/priors.ts';
import type { StepPriors } from './regimes.ts';
import { stepSampler } from './sampler.ts';

/** A model whose log variance, and perhaps its coefficients, take a step at each break. */
export function steppingFit(
  { design, notes, warnings }: RegressionSetup,
  priors: StepPriors,
  evidence?: EvidenceMethod,
): Fit {
  const { dates } = priors;
  return {
    frame: regressionFrame(design),
    engine: {
      kind: 'sampled',
      sampler: stepSampler(design, priors),
      monitors: [...monitorsAt('durations', dates.reported), ...lastRegimeMonitors(design)],
      evidence,
      posterior: (draws) => ({
        dating: datingOfDraws(draws, design.rows),
        draws,
        future: steppingFuture(design, priors, draws),
      }),
    },
    prior: (random) => simulatePrior([dates], random),
    chosen: {},
    notes: evidence ? notes : [...notes, noEvidenceNote],
    warnings,
  };
}

export function steppingFuture(design: Design, { dates, steps }: StepPriors, draws: Draw[]): Future {
  const width = design.regressors.length;
  const damp = steps[0] === 0 ? (regime: number[]) => regime : explosionDamper(design);

  function terminalStateOf(draw: Draw): TerminalState {
    const stepOf = (i: number, random: Random) => Math.sqrt(draw.shared.stepVariances[i]) * random.normal();
    const renew = (regime: number[], random: Random) =>
      damp(regime.map((value, i) => (i < width ? value + stepOf(i, random) : value * Math.exp(stepOf(i, random)))));
    return { regime: damp(draw.regimes[draw.regimes.length - 1]), tracks: [{ ...lastRegimeOf(dates, draw), renew }] };
  }

  return regressionFuture(design, (count) => thinTo(draws, count).map(terminalStateOf));
}

import type { Outlook } from '../../forecast/paths.ts';
import { regressionFuture } from '../../forecast/regression.ts';
import { datingOfDraws } from '../../inference/dating.ts';
import type { Draw } from '../../inference/draws.ts';
import { simulatePrior } from '../../inference/prior-dating.ts';
import type { Random } from '../../math/random.ts';
import { thinTo } from '../../math/summary.ts';
import { explosionDamper, noEvidenceNote } from '../common/moving-parameters.ts';
import { lastRegimeMonitors } from '../common/plain-regression.ts';
import { regressionFrame } from '../common/regression-frame.ts';
import type { RegressionSetup } from '../common/regression-setup.ts';
import { lastRegimeOf } from '../common/step-dates.ts';
import { monitorsAt, type Fit } from '../fit.ts';
import type { StepPriors } from './regimes.ts';
import { stepSampler } from './sampler.ts';

/** A model whose log variance, and perhaps its coefficients, take a step at each break. */
export function steppingFit({ design, notes, warnings }: RegressionSetup, priors: StepPriors): Fit {
  const { dates, steps } = priors;
  const width = design.regressors.length;
  const damp = steps[0] === 0 ? (regime: number[]) => regime : explosionDamper(design);

  function outlookOf(draw: Draw): Outlook {
    const stepOf = (i: number, random: Random) => Math.sqrt(draw.shared[1][i]) * random.normal();
    const renew = (regime: number[], random: Random) =>
      damp(regime.map((value, i) => (i < width ? value + stepOf(i, random) : value * Math.exp(stepOf(i, random)))));
    return { regime: damp(draw.regimes[draw.regimes.length - 1]), tracks: [{ ...lastRegimeOf(dates, draw), renew }] };
  }

  return {
    frame: regressionFrame(design),
    engine: {
      kind: 'sampled',
      sampler: stepSampler(design, priors),
      monitors: [...monitorsAt(0, dates.reported), ...lastRegimeMonitors(design)],
      posterior: (draws) => ({
        dating: datingOfDraws(draws, design.rows),
        draws,
        future: regressionFuture(design, (count) => thinTo(draws, count).map(outlookOf)),
      }),
    },
    prior: (random) => simulatePrior([dates], random),
    chosen: {},
    notes: [...notes, noEvidenceNote],
    warnings,
  };
}

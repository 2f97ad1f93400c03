import type { Draw } from '../../inference/chains/draws.ts';
import { breakFrequencies } from '../../inference/dating.ts';
import type { EvidenceMethod } from '../../inference/evidence/evidence.ts';
import { sharedBridge } from '../../inference/evidence/shared-bridge.ts';
import type { Hyperprior } from '../../math/hyperprior.ts';
import { logGammaDensityOfLog } from '../../math/special.ts';
import { range, sum, thinTo } from '../../math/summary.ts';
import type { GammaPrior } from '../../regimes/regime.ts';
import { logJacobian, type Design } from '../../series/design.ts';
import { filteredLogLikelihood, type FilterSettings } from './particle-filter.ts';
import type { StepPriors } from './regimes.ts';

/** The filter's error grows with the number of regimes, and falls with the number of particles. */
const [particlesPerRegime, fewestParticles, mostParticles] = [8, 40, 400];
/** The bridge takes as many draws as this many updates of a particle allow on each of its sides, but at least 100. */
const [mostUpdates, fewestDraws] = [2e7, 100];

/** The variances of the steps, stored as their logs. */
function stepsHyperprior(steps: GammaPrior[]): Hyperprior<number[]> {
  return {
    decode: (logs) => logs.map(Math.exp),
    logDensity: (logs) => sum(steps.map(({ shape, rate }, i) => logGammaDensityOfLog(-logs[i], shape, rate))),
    draw: (random) => steps.map(({ shape, rate }) => -Math.log(random.gamma(shape, rate))),
  };
}

function logVariancesOf({ starts, regimes }: Draw, rows: number): Float64Array {
  const byRow = new Float64Array(rows);
  regimes.forEach((regime, i) => byRow.fill(Math.log(regime[regime.length - 1]), starts[i]));
  return byRow;
}

/** A bridge over the shared parameters, in which a particle filter stands for the sum over regimes. */
export function steppingEvidence(design: Design, priors: StepPriors & { steps: GammaPrior[] }): EvidenceMethod {
  const { rows } = design;
  const steps = stepsHyperprior(priors.steps);
  const bridge = sharedBridge<Pick<FilterSettings, 'leastChances' | 'particleCount'>>({
    hyperpriors: { durations: priors.dates, logStepVariances: steps },
    tracks: [],
    summarise(draws) {
      const frequencies = breakFrequencies(
        draws.map(({ starts }) => starts),
        rows,
      );
      const wanted = Math.round(particlesPerRegime * (1 + sum(frequencies)));
      return {
        leastChances: frequencies.map((frequency) => frequency / 2),
        particleCount: Math.max(fewestParticles, Math.min(mostParticles, wanted)),
      };
    },
    logLikelihood(shared, _points, summary, random, draw) {
      const dates = priors.dates.decode(shared.durations);
      const settings = {
        ...summary,
        stepVariances: steps.decode(shared.logStepVariances),
        hazards: range(0, rows).map((age) => dates.hazard(0, 0, age)),
        reference: draw && logVariancesOf(draw, rows),
      };
      return filteredLogLikelihood(design, priors, settings, random);
    },
    logJacobian: logJacobian(design),
  });
  const inLogs = ({ shared: { durations, stepVariances }, ...rest }: Draw): Draw => ({
    ...rest,
    shared: { durations, logStepVariances: stepVariances.map(Math.log) },
  });
  return {
    ...bridge,
    method: 'bridge sampling of the shared parameters, with a particle filter over the regimes',
    plan(chains) {
      const plan = bridge.plan(chains.map((draws) => draws.map(inLogs)));
      const affordable = Math.floor(mostUpdates / (rows * plan.detail.summary.particleCount));
      return { ...plan, draws: thinTo(plan.draws, Math.max(fewestDraws, affordable)) };
    },
  };
}

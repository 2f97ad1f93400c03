import type { SimulatedModel } from '../../../testing/simulated-model.ts';
import { constantHazard } from '../../common/step-dates.ts';
import type { StepState } from '../../random-steps/sampler.ts';
import { simulatedSteps, tightPriors } from '../../random-steps/testing/simulation.ts';

export function simulatedVarianceShifts(rows = 14): SimulatedModel<StepState> {
  return simulatedSteps(rows, { ...tightPriors(rows), steps: [0, 0, 1], dates: constantHazard(2, 10, rows) });
}

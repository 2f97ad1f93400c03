import type { StepPriors } from '../../random-steps/regimes.ts';
import { simulatedSteps, subjectUnder, tightPriors } from '../../random-steps/testing/simulation.ts';
import { constantHazard } from '../../steps/priors.ts';

const priorsOf = (rows: number): StepPriors => ({
  ...tightPriors(rows),
  steps: [0, 0, 1],
  dates: constantHazard(2, 10, rows),
});

export const simulatedVarianceShifts = (rows = 14) => simulatedSteps(rows, priorsOf(rows));

export const subjects = { 'one lag': subjectUnder(priorsOf) };

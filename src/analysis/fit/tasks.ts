import { tabulateDraws } from './posterior-draws.ts';
import { priorChanges, refit } from './refit.ts';
import { roughResult, roughResultBeforePlan } from './rough-result.ts';

/** What a worker does for a fit, before and after solving it. */
export const fitTasks = { roughResult, roughResultBeforePlan, priorChanges, refit, tabulateDraws };

import type { baiPerron as Estimator } from '../classical/bai-perron.ts';
import { tabulateDraws } from './posterior-draws.ts';
import { priorChanges, refit } from './refit.ts';
import { roughResult, roughResultBeforePlan } from './rough-result.ts';

const baiPerron = async (input: Parameters<typeof Estimator>[0]) =>
  (await import('../classical/bai-perron.ts')).baiPerron(input);

/** What a worker does for a fit, before and after solving it. */
export const fitTasks = { roughResult, roughResultBeforePlan, priorChanges, refit, tabulateDraws, baiPerron };

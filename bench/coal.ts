import { finalResult } from '../src/analysis/fit/analyse.ts';
import { buildFit } from '../src/analysis/run/job.ts';
import { localRunner } from '../src/analysis/run/tasks.ts';
import { completeSpec } from '../src/analysis/spec/validate.ts';
import { createRandom } from '../src/math/random.ts';
import { mcmcpackSeconds } from './host.ts';
import { demo, medianSeconds, report } from './measure.ts';

export async function benchCoal(): Promise<void> {
  const series = await demo('coal-mining');
  const spec = completeSpec({ model: 'koop-potter', options: { priors: 'paper', durations: 'chib', breaks: 2 } });
  const exact = await medianSeconds(51, async () => {
    const { engine } = await buildFit(spec, series);
    if (engine.kind === 'exact') engine.solve(0, createRandom(1));
  });
  report('Exact posterior of the dates, with evidence', 1000 * exact, 'ms');
  const whole = await medianSeconds(11, () => finalResult(localRunner, spec, series));
  report('The whole result: also bands, forecast and prior', 1000 * whole, 'ms');
  const peer = await mcmcpackSeconds(
    series.values,
    'MCMCpoissonChange(y ~ 1, m = 2, c0 = 3, d0 = 1, a = 5, b = 0.1, burnin = 1000, mcmc = 6000, marginal.likelihood = "Chib95")',
  );
  if (!peer) return;
  report('MCMCpoissonChange, 7,000 sweeps, with evidence', 1000 * peer, 'ms');
  report('Speed-up, posterior and evidence', peer / exact, '×', { atLeast: 250 });
  report('Speed-up, whole result', peer / whole, '×');
}

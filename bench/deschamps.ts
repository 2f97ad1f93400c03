import { finalBacktest } from '../src/analysis/backtest/backtest.ts';
import { buildFit, engineOf } from '../src/analysis/run/job.ts';
import { specOfEntry } from '../src/analysis/spec/validate.ts';
import { createRandom } from '../src/math/random.ts';
import { demo, medianSeconds, report, withPool } from './measure.ts';

const entry = { model: 'deschamps', options: { priors: 'paper', lags: 12, smoothing: 100 } };
const sweepsTimed = 1000;

export async function benchDeschamps(): Promise<void> {
  const series = await demo('us-real-rate-monthly', { column: 'real_rate', to: '2015-12' });
  const fit = await buildFit(specOfEntry(entry, { seed: 1, horizon: 1 }), series);
  const { sampler } = engineOf(fit, 'sampled');
  const random = createRandom(1);
  const state = sampler.init(random);
  const sweep = () => {
    for (let iteration = 0; iteration < sweepsTimed; iteration++) sampler.step(state, random, { iteration });
  };
  sweep();
  const milliseconds = (1000 * (await medianSeconds(5, sweep))) / sweepsTimed;
  report(`One iteration on ${fit.frame.rows} rows, one core`, milliseconds, 'ms', { atMost: 0.6 });

  const spec = { entries: [entry], origin: '1959-12', horizons: [1] };
  const { seconds, contestants } = await withPool((pool) => finalBacktest(pool, spec, series), 2);
  report('The backtest from 672 origins, two workers', seconds, 's', { atMost: 60 });
  const { findings = [] } = contestants[0];
  const disagreeing = findings.filter((finding) => !finding?.chainsAgreed).length;
  report('Origins at which its chains disagree', (100 * disagreeing) / findings.length, '%', { atMost: 5 });
}

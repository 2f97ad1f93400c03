import { finalResult } from '../src/analysis/analyse.ts';
import type { Result } from '../src/analysis/result.ts';
import { runChains } from '../src/analysis/run-chains.ts';
import type { Run } from '../src/analysis/run.ts';
import { range, sum } from '../src/math/summary.ts';
import type { OptionValues } from '../src/models/options.ts';
import { demo, mcmcpackSeconds, report, timed, withPool } from './measure.ts';

const billRate = () => demo('us-tbill', { column: 'tbill', to: '2002-12' });
const specWith = (options: OptionValues, seed = 1) => ({
  model: 'pesaran-pettenuzzo-timmermann',
  options: { priors: 'paper', ...options },
  seed,
});
const verdict = ({ sampling }: Result) => (sampling?.converged ? 'converged' : 'NOT CONVERGED');

export async function benchBillRate(): Promise<void> {
  const series = await billRate();
  // The peer's call computes no evidence, so ours is timed up to the converged posterior, and again with evidence.
  const six = await withPool(async (pool) => {
    const id = 'six breaks';
    const { spec, rows } = await pool.run('plan', { id, spec: specWith({ breaks: 6 }), series });
    const task: Run['task'] = (name, input) => pool.run(name, input);
    const summaries = runChains({ job: { id, spec, series }, rows, streams: false, task, report: () => {} });
    const posterior = await timed(() => summaries.next());
    return { ...posterior, forEvidence: (await timed(() => summaries.next())).seconds };
  });
  report(`Six breaks, ${verdict(six.value.value.result)}, with forecasts`, six.seconds, 's');
  report('The same with evidence', six.seconds + six.forEvidence, 's');
  const peer = mcmcpackSeconds(
    series.values,
    'MCMCregressChange(y[-1] ~ y[-length(y)], m = 6, b0 = 0, B0 = 0.001, c0 = 2, d0 = 0.2, burnin = 1000, mcmc = 5000)',
  );
  if (peer) {
    report('MCMCregressChange, 6,000 sweeps', peer, 's');
    report('Speed-up', peer / six.seconds, '×', { atLeast: 3 });
  }
  for (const priors of ['paper', 'scaled']) {
    const result = await withPool((pool) => finalResult(pool, specWith({ priors }), series));
    report(`0 to 8 breaks with evidence, ${priors} priors, ${verdict(result)}`, result.seconds, 's', { atMost: 20 });
  }
}

export async function studySeeds(): Promise<void> {
  const series = await billRate();
  const tenRuns = (breaks: number) =>
    withPool((pool) => Promise.all(range(1, 11).map((seed) => finalResult(pool, specWith({ breaks }, seed), series))));
  const six = await tenRuns(6);
  const gaps = six[0].dates.map((_, row) => {
    const chances = six.map(({ breakProbability }) => breakProbability[row]);
    return Math.max(...chances) - Math.min(...chances);
  });
  report('Six breaks: widest gap between seeds at any date', Math.max(...gaps), '', { atMost: 0.1 });
  const shares = (await tenRuns(2)).map(({ dates, breakProbability }) =>
    sum(breakProbability.filter((_, row) => dates[row].startsWith('1982'))),
  );
  report('Two breaks: least weight of the 1979 and 1982 mode', Math.min(...shares), '', { atLeast: 0.1 });
  report('Two breaks: most weight of that mode', Math.max(...shares), '', { atMost: 0.9 });
}

import { finalResult } from '../src/analysis/fit/analyse.ts';
import type { TaskRunner } from '../src/analysis/run/tasks.ts';
import type { Result } from '../src/analysis/summary/result.ts';
import { range, sum } from '../src/math/summary.ts';
import type { OptionValues } from '../src/models/options/options.ts';
import { mcmcpackSeconds } from './host.ts';
import { demo, report, withPool } from './measure.ts';

const billRate = () => demo('us-tbill', { column: 'tbill', to: '2002-12' });
const specWith = (options: OptionValues, seed = 1) => ({
  model: 'pesaran-pettenuzzo-timmermann',
  options: { priors: 'paper', ...options },
  seed,
});
const verdict = ({ sampling }: Result) => (sampling?.converged ? 'converged' : 'NOT CONVERGED');

export async function benchBillRate(): Promise<void> {
  const series = await billRate();
  // The peer's call computes no evidence or forecast, so the clock stops when the chains are judged to have converged.
  const [fresh, warm] = await withPool(async (pool) => {
    const converge = async () => {
      let judged = 0;
      const run: TaskRunner['run'] = (name, input, signal) =>
        pool.run(name, input, signal).finally(() => {
          if (name === 'judge') judged = performance.now();
        });
      const began = performance.now();
      const result = await finalResult({ run }, specWith({ breaks: 6 }), series);
      return { result, seconds: (judged - began) / 1000 };
    };
    return [await converge(), await converge()];
  });
  report(`Six breaks, ${verdict(fresh.result)}, in fresh workers`, fresh.seconds, 's');
  report('The same with evidence and forecasts', fresh.result.seconds, 's');
  report('Six breaks again, in the same workers', warm.seconds, 's');
  const peer = await mcmcpackSeconds(
    series.values,
    'MCMCregressChange(y[-1] ~ y[-length(y)], m = 6, b0 = 0, B0 = 0.001, c0 = 2, d0 = 0.2, burnin = 1000, mcmc = 5000)',
  );
  if (peer) {
    report('MCMCregressChange, 6,000 sweeps', peer, 's');
    report('Speed-up, fresh workers', peer / fresh.seconds, '×', { atLeast: 4 });
    report('Speed-up, used workers', peer / warm.seconds, '×', { atLeast: 4 });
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

import { finalResult } from '../src/analysis/fit/analyse.ts';
import type { SpecInput } from '../src/analysis/spec/spec.ts';
import { range } from '../src/math/summary.ts';
import { fitApart } from './host.ts';
import { demo, report, withPool } from './measure.ts';

const usual: { name: string; column: string; spec: SpecInput }[] = [
  { name: 'coal-mining', column: 'disasters', spec: { model: 'koop-potter' } },
  { name: 'us-inflation', column: 'inflation', spec: { model: 'maheu-song', options: { lags: 2 } } },
  { name: 'us-tbill', column: 'tbill', spec: { model: 'pesaran-pettenuzzo-timmermann', options: { breaks: 6 } } },
  { name: 'us-real-gdp', column: 'log_real_gdp', spec: { model: 'wang-zivot', options: { lags: 2, breaks: 2 } } },
  { name: 'us-real-rate-monthly', column: 'real_rate', spec: { model: 'deschamps', options: { lags: 12 } } },
];

/** The same iterations at every size, so that only the cost of a step and of the summary can grow. */
const fixedEffort = { minIterations: 2500, maxIterations: 2500 };

export async function benchWorkers(): Promise<void> {
  for (const { name, column, spec } of usual.slice(1)) {
    const series = await demo(name, { column });
    const secondsWith = async (workers: number) =>
      (await withPool((pool) => finalResult(pool, { ...spec, ...fixedEffort }, series), workers)).seconds;
    const [one, two] = [await secondsWith(1), await secondsWith(2)];
    report(`${spec.model}: ${one.toFixed(1)} s with one, ${two.toFixed(1)} s with two`, one / two, '×');
  }
}

export async function benchSize(): Promise<void> {
  for (const { name, column, spec } of usual) {
    const { values } = await demo(name, { column });
    for (const copies of [1, 10]) {
      const repeated = range(0, copies).flatMap(() => Array.from(values));
      const { result, megabytes } = await fitApart(repeated, { ...spec, ...fixedEffort, force: true });
      report(`${spec.model}, ${repeated.length} rows, ${Math.round(megabytes)} MB`, result.seconds, 's');
    }
  }
}

import { drawsOf, type Draw, type PackedDraws } from '../../inference/chains/draws.ts';
import { range } from '../../math/summary.ts';
import type { Fit, Posterior } from '../../models/fit.ts';
import { engineOf, fitOf, type Job } from '../run/job.ts';
import { monitorsOf } from '../summary/convergence.ts';
import { drawsUsed } from '../summary/summarise.ts';
import { solveExact } from './solve.ts';

/** Chain after chain, all of one length. */
export interface DrawTable {
  chains: number;
  columns: { name: string; values: number[] }[];
}

/** What regimes have that means the same in every draw: the last regime, and the breaks where their number is fixed. */
function regimeColumns({ frame }: Fit, { draws, curves }: Posterior): DrawTable['columns'] {
  const moving = curves?.(1) ?? {};
  const last = draws.map(({ starts, regimes }) =>
    frame.measure(starts[starts.length - 1], frame.rows, regimes[regimes.length - 1]),
  );
  const quantities = frame.quantities.flatMap(({ id }, place) =>
    id in moving ? [] : [{ name: `last_${id}`, values: last.map((values) => values[place]) }],
  );
  const { length } = draws[0].starts;
  const fixed = draws.every(({ starts }) => starts.length === length) ? range(1, length) : [];
  const breaks = fixed.map((number) => ({
    name: `breakRow[${number}]`,
    values: draws.map(({ starts }) => frame.firstRow + starts[number] + 1),
  }));
  return [...quantities, ...breaks];
}

/** The kept draws of a sampler's chains or, with none, independent draws from an exact posterior. */
export async function tabulateDraws({ job, chains }: { job: Job; chains?: PackedDraws[] }): Promise<DrawTable> {
  const fit = await fitOf(job);
  const sampled = chains && drawsOf(chains).flat();
  const posterior = sampled ? engineOf(fit, 'sampled').posterior(sampled) : solveExact(job, fit, drawsUsed.full);
  const draws: Draw[] = sampled ?? posterior.draws;
  const columns = [
    ...monitorsOf(fit).map(({ id, of }) => ({ name: id, values: draws.map(of) })),
    ...regimeColumns(fit, posterior),
  ];
  const isWhole = ({ values }: (typeof columns)[number]) =>
    values.length === draws.length && values.every(Number.isFinite);
  return { chains: chains?.length ?? 1, columns: columns.filter(isWhole) };
}

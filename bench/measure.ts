import type { SeriesChoices } from '../src/import/choices.ts';
import { readSeries } from '../src/import/read.ts';
import { createWorkerPool } from '../src/library/pool.ts';
import { quantile } from '../src/math/summary.ts';
import type { Series } from '../src/series/series.ts';
import type { Pool } from '../workers/pool.ts';
import { readBytes } from './host.ts';

export async function demo(name: string, choices: SeriesChoices = {}, folder = 'public/demos'): Promise<Series> {
  const { series, problem } = await readSeries(await readBytes(`${folder}/${name}.csv`), choices);
  if (!series) throw new Error(problem?.message);
  return series;
}

/** A series dated by row number. */
export function numbered(values: ArrayLike<number>): Series {
  const times = Float64Array.from(values, (_, row) => row + 1);
  return { name: 'value', frequency: 'none', times, values: Float64Array.from(values), predictors: [], notes: [] };
}

export async function timed<Value>(work: () => Value | Promise<Value>): Promise<{ seconds: number; value: Value }> {
  const began = performance.now();
  const value = await work();
  return { seconds: (performance.now() - began) / 1000, value };
}

export async function medianSeconds(repeats: number, work: () => unknown): Promise<number> {
  const times: number[] = [];
  for (let i = 0; i < repeats; i++) times.push((await timed(work)).seconds);
  return quantile(times, 0.5);
}

/** Fresh workers, loaded but not yet warm, as the command has them. */
export async function withPool<Value>(work: (pool: Pool) => Promise<Value>, size?: number): Promise<Value> {
  const pool = createWorkerPool(size);
  try {
    await pool.warmUp();
    return await work(pool);
  } finally {
    pool.close();
  }
}

export function report(
  label: string,
  value: number,
  unit: string,
  target?: { atLeast: number } | { atMost: number },
): void {
  const met = target && ('atLeast' in target ? value >= target.atLeast : value <= target.atMost);
  const verdict = target
    ? `  target ${'atLeast' in target ? `≥ ${target.atLeast}` : `≤ ${target.atMost}`}: ${met ? 'met' : 'MISSED'}`
    : '';
  console.log(`  ${label.padEnd(58)}${String(Number(value.toPrecision(3))).padStart(8)} ${unit}${verdict}`);
}

import { existsSync, readFileSync } from 'node:fs';
import { join } from 'node:path';
import { withPool } from '../bench/measure.ts';
import { finalBacktest } from '../src/analysis/backtest/backtest.ts';
import { finalResult } from '../src/analysis/fit/analyse.ts';
import type { SeriesChoices } from '../src/import/choices.ts';
import { readSeries } from '../src/import/read.ts';
import { judge } from './comparison.ts';
import type { Paper } from './papers/paper.ts';

/** A paper's figures beside ours, those outside their bounds, and the files that were wanted and not found. */
export async function paperTable(paper: Paper, dataFolder?: string) {
  const folders = ['public/demos', ...(dataFolder ? [dataFolder] : [])];
  const absent = new Set<string>();
  async function read(file: string, choices: SeriesChoices) {
    const path = folders.map((folder) => join(folder, file)).find((own) => existsSync(own));
    if (!path) return void absent.add(file);
    const { series, problem } = await readSeries(readFileSync(path), choices);
    if (!series) throw new Error(`${path}: ${problem?.message}`);
    return series;
  }
  const rows = await withPool((pool) =>
    paper(
      async (file, choices, model, options, settings) => {
        const series = await read(file, choices);
        const spec = { model, options: { priors: 'paper', ...options }, horizon: 1, ...settings };
        return series && finalResult(pool, spec, series);
      },
      async (file, choices, spec) => {
        const series = await read(file, choices);
        return series && finalBacktest(pool, spec, series);
      },
    ),
  );
  return { ...judge(rows), absent: [...absent] };
}

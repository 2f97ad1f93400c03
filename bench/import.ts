import { readSeries } from '../src/import/read.ts';

const DAY = 86_400_000;

/** A daily file with eight columns of prices: about 100 bytes a row. */
function dailyFile(rows: number): Uint8Array {
  const lines = Array.from({ length: rows }, (_, row) => {
    const prices = Array.from({ length: 8 }, (_, column) => (1000 + 500 * Math.sin(row + column)).toFixed(6));
    return [new Date(Date.UTC(1200) + row * DAY).toISOString().slice(0, 10), ...prices].join();
  });
  return new TextEncoder().encode(['date,a,b,c,d,e,f,g,h', ...lines].join('\n'));
}

async function timed(bytes: Uint8Array, column: string, rows: number): Promise<number> {
  const started = performance.now();
  const { series, problem } = await readSeries(bytes, { column });
  if (series?.values.length !== rows) throw new Error(`The benchmark's file was misread. ${problem?.message ?? ''}`);
  return (performance.now() - started) / 1000;
}

/** Prints the time and memory of reading files of growing size. Linear growth shows as a steady cost per megabyte. */
export async function benchImport(): Promise<void> {
  await timed(dailyFile(5000), 'a', 5000);
  const results = [];
  for (const rows of [50_000, 100_000, 200_000, 500_000]) {
    const bytes = dailyFile(rows);
    const megabytes = bytes.length / 2 ** 20;
    // Without --expose-gc the memory also counts garbage.
    globalThis.gc?.();
    const before = process.memoryUsage().heapUsed;
    const seconds = await timed(bytes, 'a', rows);
    globalThis.gc?.();
    const heap = (process.memoryUsage().heapUsed - before) / 2 ** 20;
    results.push({
      rows,
      'file MB': +megabytes.toFixed(1),
      'read, s': +seconds.toFixed(2),
      's per MB': +(seconds / megabytes).toFixed(3),
      'another column, s': +(await timed(bytes, 'b', rows)).toFixed(2),
      'heap MB': Math.round(heap),
    });
  }
  console.log('Reading a CSV file');
  console.table(results);
}

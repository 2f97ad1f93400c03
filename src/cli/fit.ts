import { parseArgs } from 'node:util';
import { finalResult } from '../analysis/analyse.ts';
import { fitFlags, idleOptionWarnings, readSpecFile, specFromFlags } from './model-flags.ts';
import { textReport } from './report.ts';
import { seriesFlags } from './series-flags.ts';
import { onlyFile, runFlags, withWorkbench } from './workbench.ts';

export async function fitCommand(args: string[], workerScript: URL): Promise<void> {
  const options = { ...seriesFlags, ...fitFlags, ...runFlags };
  const { values: flags, positionals } = parseArgs({ args, options, allowPositionals: true });
  const file = onlyFile('fit', positionals);
  const given = specFromFlags(flags, await readSpecFile(flags.spec));
  const idle = idleOptionWarnings(given);
  const found = await withWorkbench(
    { file, flags, base: given.series, workerScript },
    ({ pool, series, choices, show }) =>
      finalResult(pool, { ...given, series: choices }, series, {
        onProgress: ({ stage, fraction }) => show(`${stage} ${Math.round(100 * fraction)}%`),
      }),
  );
  const result = { ...found, warnings: [...found.warnings, ...idle] };
  console.log(flags.json ? JSON.stringify(result) : textReport(result));
}

import { cpus } from 'node:os';
import { benchCoal } from './coal.ts';
import { benchImport } from './import.ts';
import { benchMixing, benchVariants } from './maheu-song.ts';

const benchmarks: Record<string, [string, () => Promise<void>]> = {
  coal: ['Coal-mining counts, two breaks, Chib’s prior, one core', benchCoal],
  mixing: ['Hierarchical SB-LSV, AR(2), the paper’s priors, US inflation 1961-Q2 to 2012-Q2, one core', benchMixing],
  variants: ['Each Maheu–Song variant on the inflation demo, with evidence and forecast, all cores', benchVariants],
  import: ['Reading files', benchImport],
};

const named = process.argv.slice(2);
const unknown = named.find((name) => !Object.hasOwn(benchmarks, name));
if (unknown) {
  console.error(`There is no benchmark “${unknown}”. They are: ${Object.keys(benchmarks).join(', ')}.`);
  process.exit(2);
}
console.log(`${cpus().length} × ${cpus()[0].model}, Node ${process.version}`);
for (const name of named.length ? named : Object.keys(benchmarks)) {
  const [title, run] = benchmarks[name];
  console.log(`\n${name}: ${title}`);
  await run();
}

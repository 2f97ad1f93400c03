import { parseArgs } from 'node:util';
import { subjects } from '../src/models/testing/subjects.ts';
import { calibrationTable } from './calibration.ts';
import { paperTable } from './paper-table.ts';
import { deschamps } from './papers/deschamps.ts';
import { koopPotter } from './papers/koop-potter.ts';
import { maheuSong } from './papers/maheu-song.ts';
import type { Paper } from './papers/paper.ts';
import { pesaran } from './papers/pesaran.ts';
import { wangZivot } from './papers/wang-zivot.ts';
import { markdownOf, writeTable, type Table } from './table.ts';

const replications = 500;
const papers: Record<string, Paper> = {
  'koop-potter': koopPotter,
  'maheu-song': maheuSong,
  'pesaran-pettenuzzo-timmermann': pesaran,
  'wang-zivot': wangZivot,
  deschamps,
};

const { values: flags, positionals: named } = parseArgs({
  allowPositionals: true,
  options: { data: { type: 'string' }, write: { type: 'boolean' } },
});

interface Outcome {
  table: Table;
  faults?: string[];
  absent?: string[];
}

const parts: [string, () => Outcome | Promise<Outcome>][] = [
  ...Object.entries(papers).map(([id, paper]): (typeof parts)[number] => [
    `paper/${id}`,
    () => paperTable(paper, flags.data),
  ]),
  ...Object.entries(subjects).map(([id, variants]): (typeof parts)[number] => [
    `calibration/${id}`,
    () => calibrationTable(variants, replications),
  ]),
];

const unknown = named.find((start) => !parts.some(([name]) => name.startsWith(start)));
if (unknown) {
  console.error(`No part begins with “${unknown}”. They are: ${parts.map(([name]) => name).join(', ')}.`);
  process.exit(2);
}

for (const [name, run] of parts) {
  if (named.length > 0 && !named.some((start) => name.startsWith(start))) continue;
  console.log(`\n${name}\n`);
  const { table, faults = [], absent = [] } = await run();
  console.log(markdownOf(table));
  for (const fault of faults) console.log(`FAILED: ${fault}`);
  if (faults.length > 0) process.exitCode = 1;
  if (absent.length > 0) console.log(`Skipped the rows that need ${absent.join(' or ')}. Give their folder as --data.`);
  else if (flags.write) await writeTable(name, table);
}

import { parseArgs } from 'node:util';
import { findSubjects } from '../src/models/testing/subjects.ts';
import { calibrationTable, scanCalibrationTable } from './calibration.ts';
import { paperTable } from './paper-table.ts';
import { deschamps } from './papers/deschamps.ts';
import { koopPotter } from './papers/koop-potter.ts';
import { maheuSongRankings } from './papers/maheu-song-rankings.ts';
import { maheuSong } from './papers/maheu-song.ts';
import type { Paper } from './papers/paper.ts';
import { pesaran } from './papers/pesaran.ts';
import { wangZivot } from './papers/wang-zivot.ts';
import { markdownOf, writeTable, type Table } from './table.ts';

const replications = 500;
const papers: Record<string, Paper> = {
  'koop-potter': koopPotter,
  'maheu-song': maheuSong,
  'maheu-song-rankings': maheuSongRankings,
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
  faults: string[];
  absent?: string[];
}

interface Part {
  name: string;
  /** The marked table of the validation page that it belongs to. */
  place: string;
  run(): Outcome | Promise<Outcome>;
}

const parts: Part[] = [
  ...Object.entries(papers).map(([id, paper]) => ({
    name: `paper/${id}`,
    place: `paper/${id}`,
    run: () => paperTable(paper, flags.data),
  })),
  ...Object.entries(await findSubjects()).map(([id, variants]) => ({
    name: `calibration/${id}`,
    place: 'calibration',
    run: () => calibrationTable(id, variants, replications),
  })),
  { name: 'scan', place: 'scan', run: () => scanCalibrationTable(4 * replications) },
];

const unknown = named.find((start) => !parts.some(({ name }) => name.startsWith(start)));
if (unknown) {
  console.error(`No part begins with “${unknown}”. They are: ${parts.map(({ name }) => name).join(', ')}.`);
  process.exit(2);
}

const completed = new Map<Part, Table>();
for (const part of parts) {
  if (named.length > 0 && !named.some((start) => part.name.startsWith(start))) continue;
  console.log(`\n${part.name}\n`);
  const { table, faults, absent = [] } = await part.run();
  console.log(markdownOf(table));
  for (const fault of faults) console.log(`FAILED: ${fault}`);
  if (faults.length > 0) process.exitCode = 1;
  if (absent.length > 0) console.log(`Skipped the rows that need ${absent.join(' or ')}. Give their folder as --data.`);
  else completed.set(part, table);
}

for (const place of new Set(flags.write ? [...completed.keys()].map((part) => part.place) : [])) {
  const tables = parts.filter((part) => part.place === place).map((part) => completed.get(part));
  if (!tables.every((table) => table !== undefined))
    console.log(`To write the table “${place}”, run all of its parts.`);
  else await writeTable(place, [tables[0][0], ...tables.flatMap((table) => table.slice(1))]);
}

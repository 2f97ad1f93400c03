// Many series as plain data, which is how programs give and take them.
import { z } from 'zod';
import type { Panel } from '../../series/panel.ts';
import { isRefusal, Refusal } from '../../series/refusal.ts';
import { panelChoicesSchema, parsePanelChoices } from '../choices-schema.ts';
import type { SeriesChoices } from '../choices.ts';
import { groupBy } from '../collections.ts';
import { seriesOfData } from '../given-series.ts';
import { limits } from '../limits.ts';
import { explainToProgram, listOf, quote } from '../problem.ts';
import type { PanelChoices } from '../reading.ts';
import { dataOf, type SeriesData } from '../series-data.ts';
import { distinctNames, gatherPanel, renamed } from './gather.ts';
import { readPanel } from './read-panel.ts';

/** What `readPanel` made of a file. */
export interface PanelData {
  /** In the file's order. One that could not be read has the reason in place of its rows. */
  series: (
    | (SeriesData & {
        /** What it measures, such as "sales", where its name is only a label. */
        quantity?: string;
        /** They read it alone. */
        choices: SeriesChoices;
      })
    | { name: string; refusal: string }
  )[];
  /** What was assumed in reading them. */
  notes: string[];
  /** They go into the `spec` of every scan of these series. */
  choices: PanelChoices;
}

export async function readPanelData(file: Uint8Array, given: unknown): Promise<PanelData> {
  const isRecord = given instanceof Object && !Array.isArray(given);
  const { columns, by: label, ...ofEach }: PanelChoices = isRecord ? given : {};
  const choices = parsePanelChoices({ series: isRecord ? ofEach : given, columns, by: label });
  const { panel, problem, by, choices: own } = await readPanel(file, choices);
  if (!panel) throw new Refusal(problem && explainToProgram(problem));
  const series = panel.series.map((member, index) =>
    'refusal' in member
      ? member
      : { ...dataOf(member), ...(member.quantity && { quantity: member.quantity }), choices: own[index] },
  );
  return { series, notes: panel.notes, choices: { ...choices, by } };
}

/** What is looked at in a member before it is checked as a series. */
const labelSchema = z
  .object({
    name: z.string(),
    quantity: z.string(),
    refusal: z.string(),
    choices: z.object({ filter: z.record(z.string(), z.string()).optional() }),
  })
  .partial()
  .catch({});

const panelSchema = z.object({
  series: z.array(z.unknown()),
  notes: z.array(z.string()).default([]),
  choices: panelChoicesSchema.optional(),
});

function parsePanel(input: unknown): z.infer<typeof panelSchema> {
  const parsed = panelSchema.safeParse(Array.isArray(input) ? { series: input } : input);
  const members = parsed.data?.series ?? [];
  if (!parsed.success || !members.some((member) => member instanceof Object))
    throw new Refusal(
      'A scan takes a list of series, such as [{ name, dates, values }, ...], or what readPanel returns. For one series, use fit.',
    );
  if (members.length > limits.series)
    throw new Refusal(`A scan takes up to ${limits.series} series, not ${members.length}. Give fewer.`);
  return parsed.data;
}

/** Series that were filtered from one column go by their labels. */
function namesOf(labels: z.infer<typeof labelSchema>[]): string[] {
  const namesakes = groupBy(labels, ({ name }) => name);
  return distinctNames(
    labels.map(({ name, choices }, index) => {
      const filtered = namesakes.get(name)?.length !== 1 && Object.values(choices?.filter ?? {}).join(', ');
      return filtered || name || `series ${index + 1}`;
    }),
  );
}

function chosenPlaces(names: string[], wanted: string[] | undefined): number[] {
  const [known, chosen] = [new Set(names), new Set(wanted ?? names)];
  const unknown = wanted?.find((name) => !known.has(name));
  if (unknown !== undefined)
    throw new Refusal(`No series is called ${quote(unknown)}. Choose from ${listOf(names, quote, 12)}.`);
  if (!chosen.size) throw new Refusal('No series is chosen. Choose at least one.');
  return [...names.keys()].filter((place) => chosen.has(names[place]));
}

/** What a program gave as many series, checked and prepared, with all the choices that led to them. */
export async function panelOfData(input: unknown, given: unknown): Promise<[Panel, PanelChoices]> {
  const asked = parsePanelChoices(given);
  const { series: items, notes, choices: made } = parsePanel(input);
  if (asked.by !== undefined && asked.by !== made?.by)
    throw new Refusal('The setting “by” splits a file. Give it to readPanel instead.');
  const labels = items.map((item) => labelSchema.parse(item));
  const names = namesOf(labels);
  const isAsRead = JSON.stringify(asked.columns) === JSON.stringify(made?.columns);
  const members: Panel['series'] = [];
  for (const place of chosenPlaces(names, isAsRead ? undefined : asked.columns)) {
    const [name, { quantity, refusal }] = [names[place], labels[place]];
    try {
      if (refusal !== undefined) throw new Refusal(refusal);
      const item = made ? { ...(items[place] as object), choices: made.series ?? {} } : items[place];
      const [series] = await seriesOfData(item, asked.series ?? {});
      members.push({ ...renamed(series, name), ...(quantity && { quantity }) });
    } catch (error) {
      if (!isRefusal(error)) throw error;
      members.push({ name, refusal: error.message });
    }
  }
  const series = { ...made?.series, ...asked.series };
  return [gatherPanel(members, notes), { series, columns: asked.columns ?? made?.columns, by: made?.by }];
}
